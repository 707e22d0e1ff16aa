// One thread's running sums of weights, one a slot.
#pragma once

#include <span>
#include <vector>

#include "integrand/batch.hpp"
#include "weights/event_weights.hpp"

namespace tevjet {

class HistogramSums {
 public:
  HistogramSums(const Slots& slots, int variations);

  /// Adds a weighed pack.
  void add(Batch& batch, int pack, int sub_events, EventWeights& weigher);
  /// For adaptation: adds the central weights, and the square of each point's total in each bin.
  /// Returns each point's score, the sum over bins of min(importance * square, cap).
  Pack add_and_score(Batch& batch, int pack, int sub_events, EventWeights& weigher,
                     std::span<const double> importance, double cap);

  // Each of these returns its sums and clears them.
  std::vector<double> take_sums();
  std::vector<double> take_squares();
  /// For each slot in turn, one sum a variation.
  std::vector<double> take_variations();

 private:
  void add_central(std::span<const Fill> fills, const Pack& weight, std::vector<Pack>& sums) const;
  void add_variations(std::span<const Fill> fills, const Mask& passed,
                      std::span<const Pack> weights);

  const Slots& slots_;
  int variations_, row_;  // The variations of a slot fill `row_` packs.
  // Each lane has its own sums, so that no two additions wait for each other.
  std::vector<Pack> sums_, squares_, point_totals_;
  std::vector<Pack> variation_sums_, by_lane_;
};

}  // namespace tevjet
