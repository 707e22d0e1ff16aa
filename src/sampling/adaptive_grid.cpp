#include "sampling/adaptive_grid.hpp"

#include <algorithm>

namespace tevjet {

AdaptiveGrid::Table::Table(const AdaptiveAxis& axis) {
  constexpr double step_count = AdaptiveAxis::steps, cell_count = AdaptiveAxis::cells;
  int first = 0;
  for (int i = 0; i < AdaptiveAxis::steps; ++i) {
    const int cells = axis.cells_of_step()[i];
    std::fill_n(step_of_cell.begin() + first, cells, i);
    const double slope = cell_count / (step_count * cells);
    steps[i] = {i / step_count - slope * first / cell_count, slope, 1 / slope, 0};
    first += cells;
  }
}

AdaptiveGrid::AdaptiveGrid(std::vector<AdaptiveAxis> axes) : axes_(std::move(axes)) {
  learned_.reserve(axes_.size());
  flattened_.reserve(axes_.size());
  for (const AdaptiveAxis& axis : axes_) {
    learned_.emplace_back(axis);
    flattened_.emplace_back(axis.flattened());
    for (int i = 0; i < AdaptiveAxis::steps; ++i)
      learned_.back().steps[i].flattened_density = flattened_.back().steps[i].density;
  }
}

AdaptiveGrid AdaptiveGrid::uniform(int dimensions) {
  return AdaptiveGrid(std::vector<AdaptiveAxis>(dimensions));
}

// The last Sobol coordinate chooses the term of the mixture, so each term's points are evenly
// spread too, and any leading points of a block are unbiased.
void AdaptiveGrid::draw(const SobolPoints& sobol, std::uint32_t run, const tuning::Caution& caution,
                        std::span<Values> coordinates, Values& jacobians) const {
  constexpr int points = SobolPoints::run_length;
  const double trusting = 1 - caution.flattened - caution.uniform;
  Values choices, learned, flattened, uniform;
  sobol.coordinates(dimensions(), run, choices);
  std::array<int, points> cautious;
  int cautious_count = 0;
  for (int n = 0; n < points; ++n) {
    cautious[cautious_count] = n;
    cautious_count += choices[n] >= trusting ? 1 : 0;
  }
  learned.fill(trusting);
  flattened.fill(caution.flattened);
  for (int axis = 0; axis < dimensions(); ++axis) {
    const Table &own = learned_[axis], &flat = flattened_[axis];
    Values& values = coordinates[axis];
    sobol.coordinates(axis, run, uniform);
    // A cautious point is given the random number with which the learned axis would draw it.
    for (const int n : std::span(cautious).first(cautious_count)) {
      const double x = choices[n] < 1 - caution.uniform
                           ? flat.step_at(uniform[n]).sample(uniform[n])
                           : uniform[n];
      const Table::Step& step = own.steps[AdaptiveAxis::step_of(x)];
      uniform[n] = (x - step.offset) * step.density;
    }
    for (int n = 0; n < points; ++n) {
      const Table::Step& step = own.step_at(uniform[n]);
      values[n] = step.sample(uniform[n]);
      learned[n] *= step.density;
      flattened[n] *= step.flattened_density;
    }
  }
  for (int n = 0; n < points; ++n) jacobians[n] = 1 / (learned[n] + flattened[n] + caution.uniform);
}

}  // namespace tevjet
