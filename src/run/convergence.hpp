#pragma once

#include <optional>

#include "run/run_state.hpp"

namespace tevjet {

/// How near a run is to the points or the precision of its stop rule.
class Convergence {
 public:
  Convergence(const SamplerState& state, const Channels& channels, const StopRule& stop);

  /// To be called after each block.
  void update();

  std::uint64_t points() const;
  /// The largest relative error of a bin, at the run's order.
  std::optional<double> worst_error() const { return worst_error_; }
  /// Of this stage's work.
  double fraction() const;
  bool is_reached() const;

 private:
  const SamplerState& state_;
  const Channels& channels_;
  const StopRule& stop_;
  std::optional<double> worst_error_;
  bool waits_for_a_flag_ = false;
  double next_look_ = 0;
};

}  // namespace tevjet
