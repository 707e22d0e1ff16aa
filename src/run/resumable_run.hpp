#pragma once

#include <ctime>

#include "run/run.hpp"

namespace tevjet {

/// Takes a run through its stages, from a saved state if there is one, and saves its own states.
class ResumableRun {
 public:
  /// The job's CPU time counts from `started`.
  ResumableRun(const Channels& channels, const RunOptions& options, std::clock_t started);

  Result finish();

 private:
  double cpu_seconds() const;
  void save();
  std::vector<std::string> resuming_warnings(const Tally& tally) const;

  const Channels& channels_;
  const RunOptions& options_;
  std::clock_t started_;
  RunState state_;
  double earlier_cpu_seconds_;
  std::uint64_t earlier_points_;
};

}  // namespace tevjet
