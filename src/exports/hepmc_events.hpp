// Weighted events and their counter-events in HepMC3's text format. docs/production.md describes
// it.
#pragma once

#include <atomic>
#include <cstdint>
#include <string>

#include "sampling/running_sums.hpp"

namespace tevjet {

/// An InputError if the program was built without HepMC3.
void require_hepmc();

/// Writes the events of `sample_events` as `write_file` would, and returns the number of groups.
/// It throws, and leaves any earlier file as it was, once `interrupt` is true.
std::uint64_t write_hepmc_events(const std::string& path, const RunningSums& sums,
                                 const Channels& channels, std::uint64_t points,
                                 const std::atomic<bool>& interrupt);

}  // namespace tevjet
