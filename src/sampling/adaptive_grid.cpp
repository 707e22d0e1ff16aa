#include "sampling/adaptive_grid.hpp"

#include <algorithm>

namespace tevjet {

AdaptiveGrid::Table::Table(const AdaptiveAxis& axis) {
  const std::array<AdaptiveAxis, terms> all = {axis, axis.flattened(), AdaptiveAxis()};
  const auto width = [&](int term, int i) { return all[term].cells_of_step()[i]; };
  for (int term = 0; term < terms; ++term) {
    for (int i = 0, first = 0; i < AdaptiveAxis::steps; first += width(term, i++)) {
      std::fill_n(&step_of_cell[term * AdaptiveAxis::cells + first], width(term, i), i);
      steps[term * AdaptiveAxis::steps + i] = {
          static_cast<float>(i * width(term, i) - first), static_cast<float>(width(term, i)),
          static_cast<float>(width(learned, i)), static_cast<float>(width(flattened, i))};
    }
  }
}

AdaptiveGrid::AdaptiveGrid(std::vector<AdaptiveAxis> axes)
    : axes_(std::move(axes)), tables_(axes_.begin(), axes_.end()) {}

AdaptiveGrid AdaptiveGrid::uniform(int dimensions) {
  return AdaptiveGrid(std::vector<AdaptiveAxis>(dimensions));
}

// The last Sobol coordinate chooses the term of the mixture, so each term's points are evenly
// spread too, and any leading points of a block are unbiased.
void AdaptiveGrid::draw(const SobolPoints& sobol, std::uint32_t run, const tuning::Caution& caution,
                        std::span<Values> coordinates, Values& jacobians) const {
  constexpr int points = SobolPoints::run_length;
  constexpr double cells = AdaptiveAxis::cells, steps = AdaptiveAxis::steps;
  const double trusting = 1 - caution.flattened - caution.uniform;
  alignas(Pack) Values random, by_learned, by_flattened;
  alignas(Pack) std::array<int, points> first_cell, first_step, cell;
  alignas(Pack) std::array<Table::Step, points> found;
  sobol.coordinates(dimensions(), run, random);
  for (int n = 0; n < points; ++n) {
    const int term = (random[n] >= trusting ? 1 : 0) + (random[n] >= 1 - caution.uniform ? 1 : 0);
    first_cell[n] = term * AdaptiveAxis::cells;
    first_step[n] = term * AdaptiveAxis::steps;
  }
  by_learned.fill(trusting);
  by_flattened.fill(caution.flattened);
  for (int axis = 0; axis < dimensions(); ++axis) {
    const Table& table = tables_[axis];
    sobol.coordinates(axis, run, random);
    // The look-ups have loops of their own, so that the others become vector code.
    for (int n = 0; n < points; ++n) cell[n] = first_cell[n] + static_cast<int>(random[n] * cells);
#pragma GCC unroll 8
    for (int n = 0; n < points; ++n) cell[n] = table.step_of_cell[cell[n]];
    for (int n = 0; n < points; ++n) cell[n] += first_step[n];
#pragma GCC unroll 8
    for (int n = 0; n < points; ++n) found[n] = table.steps[cell[n]];
    for (int n = 0; n < points; ++n) {
      random[n] = (found[n].shift + random[n] * cells) / (steps * found[n].width);
      by_learned[n] *= found[n].learned * (steps / cells);
      by_flattened[n] *= found[n].flattened * (steps / cells);
    }
    coordinates[axis] = random;
  }
  for (int n = 0; n < points; ++n)
    jacobians[n] = 1 / (by_learned[n] + by_flattened[n] + caution.uniform);
}

}  // namespace tevjet
