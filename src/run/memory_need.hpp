// The memory that a run will take beyond its plan, known before the first point.
#pragma once

#include "files/system_limits.hpp"
#include "sampling/sampler.hpp"

namespace tevjet {

/// In bytes.
struct MemoryNeed {
  double each_thread;   ///< Its batches and sums.
  double grids;         ///< Of all channels, whose number grows factorially with the jets.
  double running_sums;  ///< Of all channels.
  double result;        ///< With its JSON file. The threads are gone by then.

  double peak(int threads, double reserved_by_a_thread = 0) const;
};

MemoryNeed memory_need(const Channels& channels);

/// A run that cannot fit is an InputError that names what to reduce.
void require_room_for_run(const Channels& channels, int threads,
                          const MemoryRoom& room = memory_room());

}  // namespace tevjet
