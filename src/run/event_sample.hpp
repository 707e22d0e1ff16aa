// Weighted events from the grids of a finished run.
#pragma once

#include <cstdint>
#include <functional>

#include "sampling/running_sums.hpp"

namespace tevjet {

/// Evaluates about this many points, shared between the channels as
/// the run's were. `receive` gets each point's events that passed the cuts, with weights that sum
/// to the cross section in pb. Returns the number of points. Each call gives the same events.
std::uint64_t sample_events(const RunningSums& sums, const Channels& channels, std::uint64_t points,
                            const std::function<void(const EventGroup&)>& receive);

}  // namespace tevjet
