// Learns each channel's grid and its share of the work, from points that never enter a result.
//
// The aim is the least sum over bins of importance * variance. With a precision to reach, a bin's
// importance is 1 / value^2, which favours the worst bins. Otherwise it is 1 / variance, which
// gives the least geometric mean of the errors. Under- and overflows, which may diverge, have none.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "run/sampler_pool.hpp"

namespace tevjet {

class Adaptation {
 public:
  struct LearnedChannel {
    AdaptiveGrid grid;
    double cost = 1;   ///< Work for one point.
    double share = 0;  ///< Of all work.
    /// In each slot, from the last round: the mean, and the variance of one point.
    std::vector<double> mean = {}, variance = {};
    /// The variance of whole blocks over that of as many independent points.
    double quasi_random_gain = 1;
  };

  explicit Adaptation(const Channels& channels);

  /// Evaluates one more round, larger than the last. `keep_going` is asked after each block.
  void run_round(SamplerPool& pool, const std::function<bool()>& keep_going);

  const std::vector<LearnedChannel>& channels() const { return channels_; }
  int rounds() const { return rounds_; }
  std::uint64_t points() const { return points_; }
  double work() const { return work_; }
  double next_work() const { return next_work_; }
  /// Whether some point has given a bin a weight.
  bool has_found_events() const { return has_found_events_; }

  // Forecasts at the present grids and shares.
  double work_for_points(double points) const;
  double work_for_precision(double precision) const;

 private:
  struct RoundSums;

  std::vector<Block> plan_round() const;
  void learn(LearnedChannel& channel, const RoundSums& sums) const;
  void share_out();
  /// In each slot, the variance of the whole result after one unit of work.
  std::vector<double> unit_variances() const;
  /// In each slot, the greater of the LO and NLO magnitudes.
  std::vector<double> magnitudes() const;

  const Channels& list_;
  std::vector<LearnedChannel> channels_;
  std::vector<double> importance_;
  int rounds_ = 0;
  std::uint64_t points_ = 0;
  double work_ = 0, next_work_ = 0;
  bool has_found_events_ = false;
};

}  // namespace tevjet
