#include "run/memory_need.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tevjet {
namespace {

// Fitted to the peak memory of runs with 10^4 to 3 10^4 bins and up to 30 variations.
constexpr double sums_of_a_slot = 7;      // In each channel, beside one for each variation.
constexpr double copies_of_the_sums = 3;  // Saving a checkpoint encodes them, and copies that.
constexpr double blocks_in_flight = 4;    // For each thread: evaluated, and waiting their turn.
// Of one slot in the result, as numbers and as the text of its file.
constexpr double bytes_of_a_slot = 2000, bytes_of_a_variation = 320;
// Of one axis of a grid: its two tables and its scores, each in two copies.
constexpr double bytes_of_an_axis = 36e3;

double batch_bytes(const BatchShape& shape) {
  const double sub_events = static_cast<double>(Batch::packs) * shape.sub_events;
  return sizeof(Batch) + static_cast<double>(shape.workspace * sizeof(Pack)) +
         sub_events * static_cast<double>(shape.fills.size() * sizeof(Fill) +
                                          shape.luminosities * sizeof(Pack));
}

}  // namespace

double MemoryNeed::peak(int threads, double reserved_by_a_thread) const {
  return grids + std::max(copies_of_the_sums * running_sums + threads * each_thread +
                              (threads - 1) * reserved_by_a_thread,
                          running_sums + result);
}

MemoryNeed memory_need(const Channels& channels) {
  const double slots = channels.plan.slots.size;
  const auto variations = static_cast<double>(channels.plan.variations.size());
  constexpr double packs_of_a_slot = 3;  // The sum, its square, and one point's total.
  double each_thread =
      slots * (packs_of_a_slot * sizeof(Pack) +
               (variations + blocks_in_flight * (1 + variations)) * sizeof(double));
  for (const auto& integrand : channels.integrands) each_thread += batch_bytes(integrand->shape());
  double axes = 0;
  for (const auto& channel : channels.list) axes += channel.dimensions;
  return {each_thread, axes * bytes_of_an_axis,
          channels.size() * slots * (sums_of_a_slot + variations) * sizeof(double),
          slots * (bytes_of_a_slot + bytes_of_a_variation * variations)};
}

void require_room_for_run(const Channels& channels, int threads, const MemoryRoom& room) {
  const MemoryNeed need = memory_need(channels);
  const Plan& plan = channels.plan;
  require_memory(need.peak(1),
                 fmt::format("a run with {} bins, {} variations and {} channels",
                             plan.slots.bins.size(), plan.variations.size(), channels.size()),
                 need.grids > need.peak(1) / 2
                     ? "ask for fewer jets"
                     : "use fewer bins or variations, or split the histograms between several runs",
                 room);
  const double most_threads = (room.bytes + room.reserved_by_a_thread - need.grids -
                               copies_of_the_sums * need.running_sums) /
                              (need.each_thread + room.reserved_by_a_thread);
  require_memory(need.peak(threads, room.reserved_by_a_thread),
                 fmt::format("a run on {} threads", threads),
                 fmt::format("use '--threads {:.0f}'", std::floor(most_threads)), room);
}

}  // namespace tevjet
