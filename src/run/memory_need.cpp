#include "run/memory_need.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tevjet {
namespace {

// Measured on runs of 10^5 bins with up to 100 variations.
constexpr double sums_of_a_slot = 6;       // In each channel, beside one for each variation.
constexpr double copies_of_the_sums = 3;   // Saving a checkpoint encodes them, and copies that.
constexpr double blocks_in_flight = 4;     // For each thread: evaluated, and waiting their turn.
constexpr double bytes_of_a_result = 400;  // For one slot and variation, as numbers and as text.

double batch_bytes(const BatchShape& shape) {
  const double sub_events = static_cast<double>(Batch::packs) * shape.sub_events;
  return sizeof(Batch) + static_cast<double>(shape.workspace * sizeof(Pack)) +
         sub_events * static_cast<double>(shape.fills.size() * sizeof(Fill) +
                                          shape.luminosities * sizeof(Pack));
}

}  // namespace

double MemoryNeed::peak(int threads) const {
  return running_sums + std::max(threads * each_thread, result);
}

MemoryNeed memory_need(const Channels& channels) {
  const double slots = channels.plan.slots.size;
  const auto variations = static_cast<double>(channels.plan.variations.size());
  constexpr double packs_of_a_slot = 3;  // The sum, its square, and one point's total.
  double each_thread =
      slots * (packs_of_a_slot * sizeof(Pack) +
               (variations + blocks_in_flight * (1 + variations)) * sizeof(double));
  for (const auto& integrand : channels.integrands) each_thread += batch_bytes(integrand->shape());
  return {
      each_thread,
      copies_of_the_sums * channels.size() * slots * (sums_of_a_slot + variations) * sizeof(double),
      bytes_of_a_result * slots * (2 + variations)};
}

void require_room_for_run(const Channels& channels, int threads, const MemoryRoom& room) {
  const MemoryNeed need = memory_need(channels);
  const Plan& plan = channels.plan;
  require_memory(need.peak(1),
                 fmt::format("a run with {} bins, {} variations and {} channels",
                             plan.slots.bins.size(), plan.variations.size(), channels.size()),
                 "use fewer bins or variations, or split the histograms between several runs",
                 room);
  const double most_threads = (room.bytes - need.running_sums) / need.each_thread;
  require_memory(need.peak(threads), fmt::format("a run on {} threads", threads),
                 fmt::format("use '--threads {:.0f}'", std::floor(most_threads)), room);
}

}  // namespace tevjet
