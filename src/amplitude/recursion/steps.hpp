// The steps from which a tree kernel is made, and the loop that carries them out.
//
// A step adds c * op(a, b) to a sum that stays in registers. Sums of the same shape follow each
// other in a run, which is one tight loop. The objects, with their lengths in real numbers:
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

namespace tevjet::inline recursion {

/// Grouped by the type of the result.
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
  complex_inverse,
  conjugate,
  bracket,
  vector_dot,           ///< 2 a . b
  vector_momentum_dot,  ///< 2 a . b

  add_four,  ///< A spinor or a momentum.
  weyl_spinor,
  conjugate_spinor,
  complex_times_spinor,
  vector_on_undotted,
  vector_on_dotted,
  momentum_on_undotted,
  momentum_on_dotted,

  add_vector,
  real_times_vector,
  complex_times_vector,
  complex_times_momentum,
  spinor_product,  ///< |a>[b|

  gather,  ///< No sum: the complex terms c * a are stored side by side.
};

constexpr int result_size(Op op) {
  return op < Op::add_complex ? 1 : op < Op::add_four ? 2 : op < Op::add_vector ? 4 : 8;
}

/// Places are counted in bytes from the start of the workspace.
struct Step {
  std::uint32_t a, b;
  std::uint32_t out, scale;  ///< Of the whole sum; they are read from its first step.
  double c;
};

/// What the sums of one run have in common.
struct Shape {
  enum class Start : std::uint8_t {
    unit,      ///< The first step has c = 1.
    zero,      ///< It has any c.
    previous,  ///< The sum is added to what is stored at `out`.
  };

  Op op;
  Start start = Start::zero;
  bool is_scaled = false;    ///< The sum is multiplied by the real number at `scale`.
  std::uint32_t terms = 1;   ///< The steps in each sum.
  std::uint32_t length = 0;  ///< Of an overlap.

  friend bool operator==(const Shape&, const Shape&) = default;
};

struct StepRun {
  Shape shape;
  std::uint32_t sums;
};

/// Carries out runs of steps on a pack of points, or one run on one point.
void execute(std::span<const StepRun> runs, const Step* steps, Pack* workspace);
void execute(const StepRun& run, const Step* steps, double* workspace);

/// The real additions and multiplications in a run, for one point.
double floating_point_operations(const StepRun& run);

}  // namespace tevjet::inline recursion
