// Cubic Hermite interpolation in the logarithm of a variable, by LHAPDF's rule: the slope at a knot
// is the plain mean of the secants on its two sides, and one-sided at the end of a subgrid.
// The result is linear in the values, so it is a weighted sum over four neighbouring knots.
#pragma once

#include <cstdint>
#include <vector>

#include "numerics/pack.hpp"

namespace tevjet {

/// The point lies between `knot` and the next. The weights are those of knot - 1 to knot + 2; a
/// knot outside the subgrid has weight zero.
struct Stencil {
  Pack knot;
  std::array<Pack, 4> weights;
  Mask is_linear;  ///< The subgrid has only two knots.
};

class KnotAxis {
 public:
  /// Two or more positive knots in rising order. A repeated knot starts a new subgrid, and belongs
  /// to it.
  explicit KnotAxis(std::vector<double> knots);

  const std::vector<double>& knots() const { return knots_; }
  Mask holds(const Pack& value) const {
    return (value >= Pack(knots_.front())) & (value <= Pack(knots_.back()));
  }
  /// The nearest end for a value outside, and the first knot for a NaN.
  Pack clamped(const Pack& value) const {
    return select(value >= Pack(knots_.front()), min(value, Pack(knots_.back())),
                  Pack(knots_.front()));
  }

  /// For any value, as if clamped. The chosen lanes get a straight line.
  Stencil stencil(const Pack& value, const Mask& linear) const;

 private:
  // In the logarithm. `before` and `after` are half the width over the neighbour's, or 0.
  enum Field { knot, start, inverse_width, before, after, fields };
  using Interval = std::array<double, 8>;  // The fields, padded to whole packs.

  // The leading bits of a positive double rise with its logarithm, and are at hand much sooner.
  std::uint64_t cell_of(double value) const {
    return std::bit_cast<std::uint64_t>(value) >> shift_;
  }
  void build_cells();
  std::array<Pack, 8> interval_fields(const Pack& value) const;

  std::vector<double> knots_;
  std::vector<Interval> intervals_;
  std::vector<double> ends_;  // Of the intervals; the last is infinite.
  // From the interval where a cell starts, a value's own is at most `steps_` further on.
  std::vector<int> first_in_cell_;
  std::uint64_t first_cell_ = 0;
  int shift_ = 0, steps_ = 0;
};

/// Whether the knots rise by steps that are wide enough to interpolate in; none may repeat.
bool rises_clearly(const std::vector<double>& knots);

}  // namespace tevjet
