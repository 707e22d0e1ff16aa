#include "sampling/adaptive_grid.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace tevjet {
namespace {

using Steps = std::array<double, AdaptiveAxis::steps>;

AdaptiveAxis::Cells uniform_cells() {
  AdaptiveAxis::Cells cells;
  cells.fill(AdaptiveAxis::cells / AdaptiveAxis::steps);
  return cells;
}

// The mean of a score over the points near each step. "Near" is within `window` of probability,
// so steps that hold many points are smoothed least.
Steps local_means(const Steps& sums, const AdaptiveAxis::Cells& cells, double window) {
  Steps centres, means;
  double below = 0;
  for (int i = 0; i < AdaptiveAxis::steps; ++i) {
    centres[i] = (below + 0.5 * cells[i]) / AdaptiveAxis::cells;
    below += cells[i];
  }
  for (int i = 0; i < AdaptiveAxis::steps; ++i) {
    double sum = sums[i], weight = cells[i];
    for (const int direction : {-1, 1}) {
      for (int j = i + direction; j >= 0 && j < AdaptiveAxis::steps; j += direction) {
        const double nearness = 1 - std::abs(centres[j] - centres[i]) / window;
        if (nearness <= 0) break;
        sum += nearness * sums[j];
        weight += nearness * cells[j];
      }
    }
    means[i] = sum / weight;
  }
  return means;
}

// Shares out the cells in proportion to `wanted`, giving each step at least one.
AdaptiveAxis::Cells apportion(const Steps& wanted) {
  const double total = std::accumulate(wanted.begin(), wanted.end(), 0.0);
  Steps above_one;
  for (int i = 0; i < AdaptiveAxis::steps; ++i) {
    above_one[i] = std::max(0.0, wanted[i] / total * AdaptiveAxis::cells - 1);
  }
  const double scale = (AdaptiveAxis::cells - AdaptiveAxis::steps) /
                       std::accumulate(above_one.begin(), above_one.end(), 0.0);
  AdaptiveAxis::Cells cells;
  double running = 0;
  for (int i = 0; i < AdaptiveAxis::steps; ++i) {
    const long before = std::lround(running);
    running += above_one[i] * scale;
    cells[i] = 1 + static_cast<int>(std::lround(running) - before);
  }
  return cells;
}

}  // namespace

AdaptiveAxis::Scores& AdaptiveAxis::Scores::operator+=(const Scores& other) {
  for (int i = 0; i < steps; ++i) {
    sum[i] += other.sum[i];
    sum_of_roots[i] += other.sum_of_roots[i];
  }
  return *this;
}

AdaptiveAxis::AdaptiveAxis() : AdaptiveAxis(uniform_cells()) {}

AdaptiveAxis::AdaptiveAxis(const Cells& cells_of_step) : cells_(cells_of_step) {
  int first = 0;
  for (int i = 0; i < steps; ++i) {
    std::fill_n(step_of_cell_.begin() + first, cells_[i], i);
    const double slope = static_cast<double>(cells) / (steps * cells_[i]);
    lines_[i] = {static_cast<double>(i) / steps - slope * first / cells, slope};
    first += cells_[i];
  }
}

void AdaptiveAxis::map(std::span<double> values, std::span<double> jacobians) const {
  for (std::size_t n = 0; n < values.size(); ++n) {
    const Line line = lines_[step_of_cell_[static_cast<int>(values[n] * cells)]];
    values[n] = line.offset + line.slope * values[n];
    jacobians[n] *= line.slope;
  }
}

// The variance is least when the root mean square weight is the same in every step. The mean
// modulus aims at nearly the same density and is far less noisy, so the two are blended.
AdaptiveAxis AdaptiveAxis::refined(const Scores& scores, double effective_points) const {
  const double window = std::min(0.5, 2 / std::sqrt(effective_points));
  const Steps squares = local_means(scores.sum, cells_, window);
  const Steps moduli = local_means(scores.sum_of_roots, cells_, window);
  constexpr double rms_share = 0.6, damping = 0.6;
  Steps gains, wanted;
  double mean_gain = 0;
  for (int i = 0; i < steps; ++i) {
    gains[i] = std::pow(squares[i], 0.5 * rms_share * damping) *
               std::pow(moduli[i], (1 - rms_share) * damping);
    mean_gain += gains[i] * cells_[i] / cells;
  }
  constexpr double least_gain = 0.2;  // A step without points may just have been unlucky.
  for (int i = 0; i < steps; ++i)
    wanted[i] = cells_[i] * std::max(gains[i] / mean_gain, least_gain);
  return AdaptiveAxis(apportion(wanted));
}

}  // namespace tevjet
