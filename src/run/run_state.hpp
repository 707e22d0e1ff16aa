// All that a later job needs to continue a run.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sampling/running_sums.hpp"

namespace tevjet {

struct RunState {
  /// Absent until adaptation is over; that is short, and is repeated instead of saved.
  std::optional<RunningSums> production = {};
  /// The weight of a few fixed points in each channel. Blocks may be averaged only if they sample
  /// the same integrand, which other densities or another version of the program would change.
  std::vector<double> fingerprint = {};
  double cpu_seconds = 0;
  std::string origin = {};  ///< The file that it was read from, for messages.
};

std::vector<double> fingerprint_of(const RunningSums& production, const Channels& channels);

/// An InputError unless the state's production can be continued with these channels.
void require_continuable(const RunState& state, const Channels& channels);

}  // namespace tevjet
