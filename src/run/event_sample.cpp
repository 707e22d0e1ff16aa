#include "run/event_sample.hpp"

#include <algorithm>
#include <cmath>

namespace tevjet {

// Any first points of a block are unbiased too, so a long block is cut to what memory holds.
std::uint64_t sample_events(const RunningSums& sums, const Channels& channels, std::uint64_t points,
                            const std::function<void(const EventGroup&)>& receive) {
  constexpr std::uint64_t longest_block = 1 << 16;
  struct Piece {
    Block block;
    double place, weight;
  };
  // All of a run's points give its own histograms. Fresh grids have only their planned shares.
  const auto rate = [has_points = sums.has_estimate()](const RunningSums::ChannelSums& channel) {
    return channel.block_points * (has_points ? channel.blocks : 1 / channel.period);
  };
  double all_rates = 0;
  for (const RunningSums::ChannelSums& channel : sums.channels) all_rates += rate(channel);
  std::vector<Piece> pieces;
  std::uint64_t total = 0;
  for (std::uint64_t n = 0; n < sums.channels.size(); ++n) {
    const RunningSums::ChannelSums& channel = sums.channels[n];
    const double batches = points * rate(channel) / all_rates / Batch::size;
    const std::uint64_t wanted = Batch::size * std::max<std::uint64_t>(1, std::llround(batches));
    const std::uint64_t length = std::min(channel.block_points, longest_block);
    for (std::uint64_t first = 0; first < wanted; first += length) {
      const ScrambleName name{channels.plan.settings.seed, sums.stage, n, first / length};
      pieces.push_back({{.name = name,
                         .points = std::min(length, wanted - first),
                         .grid = &channel.grid,
                         .caution = channel.caution,
                         .record_events = true},
                        static_cast<double>(first) / wanted,
                        1.0 / wanted});
    }
    total += wanted;
  }
  std::ranges::stable_sort(pieces, {}, &Piece::place);

  Sampler sampler(channels);
  for (const Piece& piece : pieces) {
    BlockSums found = sampler.evaluate(piece.block);
    for (EventGroup& group : found.events) {
      std::erase_if(group, [](const WeightedEvent& event) {
        return std::ranges::all_of(event.weights, [](double weight) { return weight == 0; });
      });
      for (WeightedEvent& event : group) {
        event.term = channels.term(static_cast<int>(piece.block.name.channel));
        for (double& weight : event.weights) weight *= piece.weight;
      }
      if (!group.empty()) receive(group);
    }
  }
  return total;
}

}  // namespace tevjet
