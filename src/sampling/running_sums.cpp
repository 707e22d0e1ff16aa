#include "sampling/running_sums.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace tevjet {
namespace {

constexpr std::uint64_t blocks_for_an_error = 3;

}  // namespace

// Larger blocks have less variance for their points, but errors come from the spread between
// blocks, and a block cannot be interrupted.
RunningSums freeze(const Adaptation& adaptation, double expected_work, const Plan& plan) {
  constexpr double most_work_in_a_block = 5e8;
  RunningSums production;
  for (const Adaptation::LearnedChannel& channel : adaptation.channels()) {
    const double least_blocks = 12 + 64 * channel.share;
    const double work =
        std::min(expected_work * channel.share / least_blocks, most_work_in_a_block);
    const auto points = std::max<std::uint64_t>(
        std::bit_floor(static_cast<std::uint64_t>(work / channel.cost)), Batch::size);
    const std::vector<double> zeros(plan.slots.size);
    production.channels.push_back({channel.grid, points, points * channel.cost / channel.share, 0,
                                   zeros, zeros, zeros, zeros,
                                   std::vector<double>(plan.slots.size * plan.variations.size())});
  }
  production.counts.adaptation = adaptation.points();
  return production;
}

void RunningSums::add(const Block& block, const BlockSums& sums, Part part) {
  ChannelSums& channel = channels[block.name.channel];
  const double over_points = 1.0 / block.points, over_blocks = 1.0 / ++channel.blocks;
  for (std::size_t slot = 0; slot < sums.sums.size(); ++slot) {  // Welford's update
    const double estimate = sums.sums[slot] * over_points, step = estimate - channel.mean[slot];
    channel.mean[slot] += step * over_blocks;
    channel.squares[slot] += step * (estimate - channel.mean[slot]);
    channel.lowest[slot] =
        channel.blocks == 1 ? estimate : std::min(channel.lowest[slot], estimate);
    channel.highest[slot] =
        channel.blocks == 1 ? estimate : std::max(channel.highest[slot], estimate);
  }
  for (std::size_t n = 0; n < sums.variations.size(); ++n) {
    channel.variation_means[n] +=
        (sums.variations[n] * over_points - channel.variation_means[n]) * over_blocks;
  }
  counts.used[static_cast<int>(part)] += block.points;
  counts += sums.counts;
  work += sums.work;
}

bool RunningSums::has_estimate() const {
  return std::ranges::all_of(channels,
                             [](const ChannelSums& c) { return c.blocks >= blocks_for_an_error; });
}

std::uint64_t RunningSums::points() const {
  return std::accumulate(counts.used.begin(), counts.used.end(), std::uint64_t{0});
}

BlockSequence::BlockSequence(const RunningSums& production, std::uint64_t seed)
    : production_(production), seed_(seed) {
  for (const RunningSums::ChannelSums& channel : production.channels)
    made_.push_back(channel.blocks);
}

double BlockSequence::due(int channel) const {
  const auto made = static_cast<double>(made_[channel]);
  return made < blocks_for_an_error ? made - blocks_for_an_error
                                    : made * production_.channels[channel].period;
}

Block BlockSequence::next() {
  int first = 0;
  for (int channel = 1; channel < std::ssize(made_); ++channel) {
    if (due(channel) < due(first)) first = channel;
  }
  const RunningSums::ChannelSums& channel = production_.channels[first];
  return {{seed_, 0, static_cast<std::uint64_t>(first), made_[first]++},
          channel.block_points,
          &channel.grid};
}

Prediction predict(const RunningSums& production, const Channels& channels, int slot,
                   bool with_variations) {
  Prediction prediction;
  prediction.variations.resize(with_variations ? channels.plan.variations.size() : 0);
  for (int n = 0; n < channels.size(); ++n) {
    const RunningSums::ChannelSums& channel = production.channels[n];
    const int part = static_cast<int>(channels.part(n));
    const auto blocks = static_cast<double>(channel.blocks);
    prediction.parts[part].value += channel.mean[slot];
    prediction.parts[part].error += channel.squares[slot] / (blocks * (blocks - 1));
    for (std::size_t v = 0; v < prediction.variations.size(); ++v) {
      prediction.variations[v][part] +=
          channel.variation_means[slot * prediction.variations.size() + v];
    }
  }
  for (Estimate& part : prediction.parts) part.error = std::sqrt(part.error);
  return prediction;
}

double worst_relative_error(const RunningSums& production, const Channels& channels) {
  constexpr std::uint64_t points_to_accept_zero = 20'000'000;
  double worst = 0;
  for (const int slot : channels.plan.slots.bins) {
    const Prediction prediction = predict(production, channels, slot, false);
    const Estimate nlo = prediction.nlo();
    const double size = std::max(std::abs(nlo.value), std::abs(prediction.lo().value));
    if (nlo.error == 0 || (size < 3 * nlo.error && production.points() > points_to_accept_zero))
      continue;
    worst = std::max(worst, nlo.error / std::max(size, nlo.error));
  }
  return worst;
}

}  // namespace tevjet
