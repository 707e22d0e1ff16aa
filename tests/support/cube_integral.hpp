// Integrals over the unit cube to a few per mille, without the engine's own sampling.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

#include "numerics/pack.hpp"
#include "numerics/sobol.hpp"
#include "result/result.hpp"

namespace tevjet::testing {

/// Steps of equal probability that learn where the integrand is large, as in Lepage's VEGAS.
class LearningAxis {
 public:
  static constexpr int steps = 64;

  LearningAxis() {
    for (int n = 0; n <= steps; ++n) edges_[n] = static_cast<double>(n) / steps;
  }

  double map(double r, double& jacobian) const {
    const int n = static_cast<int>(r * steps);
    const double width = edges_[n + 1] - edges_[n];
    jacobian *= steps * width;
    return edges_[n] + (r * steps - n) * width;
  }

  void record(double r, double weight) { sums_[static_cast<int>(r * steps)] += std::abs(weight); }

  /// Gives each step the same share of the recorded weight, to which a uniform floor is added.
  void refine() {
    const double floor = 0.3 * std::reduce(sums_.begin(), sums_.end());
    for (int n = 0; n < steps; ++n) sums_[n] += floor * (edges_[n + 1] - edges_[n]);
    const double share = std::reduce(sums_.begin(), sums_.end()) / steps;
    const auto old = edges_;
    double below = 0;
    for (int n = 1, step = 0; n < steps; ++n) {
      while (below + sums_[step] < n * share) below += sums_[step++];
      edges_[n] = std::lerp(old[step], old[step + 1], (n * share - below) / sums_[step]);
    }
    sums_ = {};
  }

 private:
  std::array<double, steps + 1> edges_;
  std::array<double, steps> sums_ = {};
};

/// `function` takes a pointer to one pack for each dimension. The error is the spread between
/// scrambles of `runs` runs of Sobol points each, after a few more that teach the axes.
template <class Function>
Estimate cube_integral(int dimensions, int runs, const Function& function) {
  constexpr int teaching = 4, scrambles = 16, run_length = SobolPoints::run_length;
  SobolPoints sobol(dimensions);
  std::vector<LearningAxis> axes(dimensions);
  std::vector<std::array<double, run_length>> r(dimensions);
  std::vector<Pack> point(dimensions);
  double sum = 0, squares = 0;
  for (std::uint64_t scramble = 0; scramble < teaching + scrambles; ++scramble) {
    sobol.scramble({7, 0, 0, scramble});
    double estimate = 0;
    for (int run = 0; run < runs; ++run) {
      for (int axis = 0; axis < dimensions; ++axis) sobol.coordinates(axis, run, r[axis]);
      for (int first = 0; first < run_length; first += lanes) {
        std::array<double, lanes> weights;
        weights.fill(1);
        for (int axis = 0; axis < dimensions; ++axis)
          point[axis] =
              make_pack([&](int i) { return axes[axis].map(r[axis][first + i], weights[i]); });
        const Pack weight = Pack::load_unaligned(weights.data()) * function(point.data());
        estimate += hadd(weight) / (runs * run_length);
        weights = to_array(weight);
        for (int axis = 0; axis < dimensions && scramble < teaching; ++axis) {
          for (int i = 0; i < lanes; ++i) axes[axis].record(r[axis][first + i], weights[i]);
        }
      }
    }
    if (scramble < teaching) {
      for (LearningAxis& axis : axes) axis.refine();
      continue;
    }
    sum += estimate;
    squares += square(estimate);
  }
  const double mean = sum / scrambles;
  return {mean, std::sqrt(std::max(0.0, squares / scrambles - mean * mean) / (scrambles - 1))};
}

}  // namespace tevjet::testing
