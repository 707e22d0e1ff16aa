#include "run/convergence.hpp"

#include <algorithm>
#include <cmath>

#include "result/summary.hpp"
#include "run/outcome.hpp"

namespace tevjet {

Convergence::Convergence(const SamplerState& state, const Channels& channels, const StopRule& stop)
    : state_(state), channels_(channels), stop_(stop) {
  update();
}

std::uint64_t Convergence::points() const {
  return state_.earlier.points.all_used() + state_.sums.counts.all_used();
}

// A bin compatible with zero has no relative error. It counts, as a flag does, until the run is
// long enough to accept it.
void Convergence::update() {
  constexpr double work_between_looks = 1.02, errors_from_zero = 3;
  const RunningSums& sums = state_.sums;
  const bool has_tally = sums.work > 0 ? sums.has_estimate() : !state_.earlier.slots.empty();
  if (!has_tally || sums.work < next_look_) return;
  next_look_ = work_between_looks * sums.work;
  const bool accepts_zero =
      points() > tuning::points_to_accept_zero || sums.work > tuning::work_to_accept_zero;
  worst_error_ = 0;
  waits_for_a_flag_ = false;
  for (const HistogramResult& histogram : result_of(state_.tally(false), channels_).histograms) {
    for (const Prediction& bin : histogram.bins) {
      const auto [value, error] = estimate_at(bin, channels_.settings.order);
      const bool has_outlier = std::ranges::count(bin.flags, BinFlag::heavy_tail) > 0;
      if (accepts_zero && !has_outlier && std::abs(value) <= errors_from_zero * error) continue;
      waits_for_a_flag_ = waits_for_a_flag_ || !bin.flags.empty();
      if (error > 0)
        worst_error_ = std::max(*worst_error_, error / std::max(std::abs(value), error));
    }
  }
}

double Convergence::fraction() const {
  constexpr double with_a_flag = 0.9;
  const RunningSums& sums = state_.sums;
  double fraction = 0;
  if (stop_.points) {
    const auto wanted = static_cast<double>(*stop_.points) - state_.earlier.points.all_used();
    fraction = wanted > 0 ? sums.counts.all_used() / wanted : 1;
  }
  if (stop_.precision && worst_error_) {
    double reached = *worst_error_ > 0 ? square(*stop_.precision / *worst_error_) : HUGE_VAL;
    if (waits_for_a_flag_) reached = std::min(reached, with_a_flag);
    if (state_.earlier.slots.empty() && sums.work < tuning::work_for_a_precision) {
      reached = std::min(
          reached, static_cast<double>(sums.fewest_blocks()) / tuning::blocks_for_a_precision);
    }
    fraction = std::max(fraction, reached);
  }
  return fraction;
}

bool Convergence::is_reached() const {
  return fraction() >= 1 && (state_.sums.work == 0 || state_.sums.has_estimate());
}

}  // namespace tevjet
