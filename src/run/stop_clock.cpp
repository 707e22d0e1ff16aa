#include "run/stop_clock.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tevjet {

bool StopClock::is_long_up() const {
  const double now = seconds();
  if (is_interrupted() && interrupted_at_ > now) interrupted_at_ = now;
  return now > std::min(limit_.value_or(HUGE_VAL), interrupted_at_.load()) + grace_seconds;
}

InputError StopClock::too_early(const std::string& when) const {
  if (is_interrupted())
    return InputError(fmt::format("interrupted {}, so there is no result", when));
  return InputError(fmt::format(
      "the {:g} seconds were over {}, so there is no result; this process needs more time",
      limit_.value_or(0), when));
}

PlanningWatch::PlanningWatch(const StopClock& clock, const RunOptions& options) {
  if (!options.abandon) return;
  thread_ = std::jthread([&](const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (!stop.stop_requested()) {
      if (clock.is_long_up())
        return options.abandon(clock.too_early("during planning, before any adaptation"));
      sleep_.wait_for(lock, stop, std::chrono::milliseconds(50), [] { return false; });
    }
  });
}

}  // namespace tevjet
