// The reasons to stop that come from outside the numbers: a signal, and the limit on seconds.
#pragma once

#include <chrono>
#include <cmath>
#include <condition_variable>
#include <mutex>
#include <thread>

#include "run/integrate.hpp"

namespace tevjet {

/// Any thread may ask it.
class StopClock {
 public:
  /// What is left of the two seconds in which a stop takes effect, after writing the files.
  static constexpr double grace_seconds = 1.3;

  StopClock(const StopRule& stop, const RunOptions& options)
      : limit_(stop.seconds), start_(options.start), interrupt_(options.interrupt) {}

  double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }
  bool is_interrupted() const { return interrupt_ != nullptr && interrupt_->load(); }
  bool is_up() const { return is_interrupted() || (limit_ && seconds() >= *limit_); }
  /// Whether the grace has passed too, counted from the limit or from the first call after a
  /// signal.
  bool is_long_up() const;

  /// The error of a run that has to stop before it has a number, `when` it did.
  InputError too_early(const std::string& when) const;

 private:
  std::optional<double> limit_;
  std::chrono::steady_clock::time_point start_;
  const std::atomic<bool>* interrupt_;
  mutable std::atomic<double> interrupted_at_ = HUGE_VAL;
};

/// Planning has no place to stop at, and nothing to save. While this object lives, it calls
/// RunOptions::abandon if the clock is long up.
class PlanningWatch {
 public:
  PlanningWatch(const StopClock& clock, const RunOptions& options);

 private:
  std::mutex mutex_;
  std::condition_variable_any sleep_;
  std::jthread thread_;
};

}  // namespace tevjet
