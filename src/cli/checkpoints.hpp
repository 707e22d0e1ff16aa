// The checkpoint file of one job.
#pragma once

#include <exception>
#include <optional>
#include <string>

#include "run/run_state.hpp"

namespace tevjet {

class Checkpoints {
 public:
  /// An InputError if the file could not be written now, or is to be resumed and cannot be.
  Checkpoints(const std::string& stem, const Settings& settings, bool resume);

  /// What was resumed, or last given to `save`.
  const RunState& state() const { return state_; }

  /// A failure is only reported, since the run may yet end well.
  void save(const RunState& state);
  /// Throws if the last `save` failed.
  void require_saved() const;

 private:
  std::string path_;
  const Settings& settings_;
  RunState state_;
  bool replaces_long_run_ = false;
  std::exception_ptr failure_;
};

}  // namespace tevjet
