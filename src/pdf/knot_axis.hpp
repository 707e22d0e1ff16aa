// Cubic Hermite interpolation in the logarithm of a variable, by LHAPDF's rule: the slope at a knot
// is the plain mean of the secants on its two sides, and one-sided at the end of a subgrid.
// The result is linear in the values, so it is a weighted sum over four neighbouring knots.
#pragma once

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
  Pack cell_of(const Pack& position) const {
    return max((position - start_.front()) * cells_per_unit_, Pack(0.0));
  }
  void build_cells();

  std::vector<double> knots_;
  // For each interval. `before` and `after` are half its width over its neighbour's, or 0.
  std::vector<double> start_, end_, inverse_width_, before_, after_;
  // Equal cells in the logarithm lead to the interval in a fixed number of steps.
  std::vector<double> first_in_cell_;
  double cells_per_unit_ = 0;
  int steps_ = 0;
};

/// Whether the knots rise by steps that are wide enough to interpolate in; none may repeat.
bool rises_clearly(const std::vector<double>& knots);

}  // namespace tevjet
