// One run of a plan: adaptation, then production, until the stop rule is met.
#pragma once

#include "run/integrate.hpp"
#include "sampling/running_sums.hpp"

namespace tevjet {

class Run {
 public:
  Run(const Channels& channels, const StopRule& stop, const RunOptions& options);

  /// Adapts for a small part of the run, and returns a production without points.
  RunningSums adapt();
  /// Adds blocks until the stop rule is met or the run is interrupted.
  /// `save` is called between two blocks, every Settings::checkpoint_seconds.
  void produce(RunningSums& production, const std::function<void()>& save = {});
  /// A stand-in for a production that was interrupted before it had an estimate: the same grids,
  /// with blocks so short that all of them take the time of one of its own.
  RunningSums estimate_briefly(const RunningSums& production);

  bool is_interrupted() const {
    return options_.interrupt != nullptr && options_.interrupt->load();
  }

 private:
  double seconds() const;
  bool is_out_of_time() const {
    return is_interrupted() || (stop_.seconds && seconds() >= *stop_.seconds);
  }
  double expected_work(const Adaptation& adaptation, double started) const;
  void report(Progress progress);

  const Channels& channels_;
  const RunOptions& options_;
  StopRule stop_;
  SamplerPool pool_;
  double last_report_ = -1;
};

}  // namespace tevjet
