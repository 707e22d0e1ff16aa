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
  void add(Batch& batch, int pack, int sub_events, EventWeights& event_weights);
  /// For adaptation: adds the central weights, and the square of each point's total in each bin.
  /// Returns each point's score, the sum over bins of min(importance * square, cap).
  Pack add_and_score(Batch& batch, int pack, int sub_events, EventWeights& event_weights,
                     std::span<const double> importance, double cap);

  // Each of these returns its sums and clears them.
  std::vector<double> take_sums();
  std::vector<double> take_squares();
  /// For each slot in turn, one sum a variation.
  std::vector<double> take_variations();

 private:
  /// Calls function(fill, first slot of its histogram, its scale) for each fill that a lane makes.
  template <class Function>
  void for_each_fill(Batch& batch, int pack, int sub_event, Function&& function) const;
  void add_central(Batch& batch, int pack, int sub_event, EventWeights& event_weights,
                   std::vector<Pack>& sums) const;
  void add_variations(Batch& batch, int pack, int sub_event, int scale,
                      EventWeights& event_weights);

  const Slots& slots_;
  int variations_, row_;  // The variations of a slot fill `row_` packs.
  // Each lane has its own sums, so that no two additions wait for each other.
  std::vector<Pack> sums_, squares_, point_totals_;
  std::vector<Pack> variation_sums_, by_lane_;
};

}  // namespace tevjet
