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
    steps[i] = {i / step_count - slope * first / cell_count, slope, 1 / slope};
    first += cells;
  }
}

AdaptiveGrid::AdaptiveGrid(std::vector<AdaptiveAxis> axes) : axes_(std::move(axes)) {
  learned_.reserve(axes_.size());
  flattened_.reserve(axes_.size());
  for (const AdaptiveAxis& axis : axes_) {
    learned_.emplace_back(axis);
    flattened_.emplace_back(axis.flattened());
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
    const auto sample = [](const Table& table, double r) {
      const Table::Step& step =
          table.steps[table.step_of_cell[static_cast<int>(r * AdaptiveAxis::cells)]];
      return step.offset + step.slope * r;
    };
    Values& values = coordinates[axis];
    sobol.coordinates(axis, run, uniform);
    for (int n = 0; n < points; ++n) values[n] = sample(learned_[axis], uniform[n]);
    for (const int n : std::span(cautious).first(cautious_count)) {
      values[n] =
          choices[n] < 1 - caution.uniform ? sample(flattened_[axis], uniform[n]) : uniform[n];
    }
    for (int n = 0; n < points; ++n) {
      const int step = AdaptiveAxis::step_of(values[n]);
      learned[n] *= learned_[axis].steps[step].density;
      flattened[n] *= flattened_[axis].steps[step].density;
    }
  }
  for (int n = 0; n < points; ++n) jacobians[n] = 1 / (learned[n] + flattened[n] + caution.uniform);
}

}  // namespace tevjet
