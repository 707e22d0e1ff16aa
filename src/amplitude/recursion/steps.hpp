// The steps from which a tree kernel is made, and the loop that carries them out.
//
// A step adds c * f(a, b) to an accumulator that stays in registers, and the last step of a sum
// moves it to memory. The objects, with their lengths in real numbers:
//   real 1, complex 2, Weyl spinor 4,
//   vector 8: the complex matrix V = v0 + v . sigma, so that det V = v^2,
//   momentum 4: (E + pz, E - pz, px, py), which is a hermitian such matrix.
// With <a b> = a0 b1 - a1 b0 for undotted spinors, and [a b] likewise for dotted ones, a light-like
// V is |a>[a|, 2 v . w = <a b>[a b], V-slash |s> = |a] <a s> and V-slash |s] = -|a> [a s].
#pragma once

#include <cstdint>
#include <span>

#include "numerics/complex.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

/// Grouped by the type of the result. A `rescale` multiplies the accumulator by the real a.
enum class Op : std::uint16_t {
  add_real,
  real_product,
  inverse,
  inverse_root,
  momentum_dot,     ///< 2 a . b
  bracket_squared,  ///< |<a b>|^2
  overlap_re,       ///< Re sum of conj(a[k]) b[k], over `length` complex numbers
  overlap_im,

  add_complex,
  add_real_part,
  add_imaginary_part,
  complex_product,
  bracket,
  vector_dot,           ///< 2 a . b
  vector_momentum_dot,  ///< 2 a . b
  rescale_complex,

  add_four,  ///< A spinor or a momentum.
  weyl_spinor,
  conjugate_spinor,
  complex_times_spinor,
  vector_on_undotted,
  vector_on_dotted,
  momentum_on_undotted,
  momentum_on_dotted,
  rescale_four,

  add_vector,
  real_times_vector,
  complex_times_vector,
  complex_times_momentum,
  spinor_product,  ///< |a>[b|
  rescale_vector,
};

constexpr int result_size(Op op) {
  return op < Op::add_complex ? 1 : op < Op::add_four ? 2 : op < Op::add_vector ? 4 : 8;
}

struct Step {
  static constexpr std::uint32_t keep = 0;  ///< As `out`: more terms follow.

  Op op;
  std::uint16_t length;
  std::uint32_t a, b, out;  ///< Places in the workspace.
  double c;
};

/// Carries out the steps on a pack of points, or on one point.
void execute(std::span<const Step> steps, Pack* workspace);
void execute(std::span<const Step> steps, double* workspace);

/// The real additions and multiplications in a step, for one point.
int floating_point_operations(const Step& step);

}  // namespace tevjet
