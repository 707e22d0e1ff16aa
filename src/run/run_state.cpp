#include "run/run_state.hpp"

#include <algorithm>
#include <cmath>

namespace tevjet {
namespace {

bool has_shape_of(const RunningSums& production, const Channels& channels) {
  const std::size_t slots = channels.plan.slots.size;
  const auto holds = [](const std::vector<double>& values, std::size_t size) {
    return values.size() == size &&
           std::ranges::all_of(values, [](double x) { return std::isfinite(x); });
  };
  if (std::ssize(production.channels) != channels.size()) return false;
  std::array<std::uint64_t, part_count> used = {};
  for (int n = 0; n < channels.size(); ++n) {
    const RunningSums::ChannelSums& c = production.channels[n];
    const bool fits = std::ssize(c.grid) == channels.list[n].dimensions &&
                      std::has_single_bit(c.block_points) && c.block_points >= Batch::size &&
                      c.block_points < (1ULL << 32) && c.period > 0 && std::isfinite(c.period) &&
                      holds(c.mean, slots) && holds(c.squares, slots) && holds(c.lowest, slots) &&
                      holds(c.highest, slots) &&
                      holds(c.variation_means, slots * channels.plan.variations.size());
    if (!fits) return false;
    used[static_cast<int>(channels.part(n))] += c.blocks * c.block_points;
  }
  return used == production.counts.used && production.work >= 0 && std::isfinite(production.work);
}

}  // namespace

std::vector<double> fingerprint_of(const RunningSums& production, const Channels& channels) {
  Sampler sampler(channels);
  std::vector<double> weights(production.channels.size());
  for (std::size_t n = 0; n < weights.size(); ++n) {
    const BlockSums found =
        sampler.evaluate({{0, 0, n, 0}, Batch::size, &production.channels[n].grid});
    for (const int slot : channels.plan.slots.bins) weights[n] += std::abs(found.sums[slot]);
  }
  return weights;
}

void require_continuable(const RunState& state, const Channels& channels) {
  // Other processors round differently, and subtraction magnifies that.
  const auto agree = [](double a, double b) { return std::abs(a - b) <= 1e-4 * std::abs(a); };
  if (!state.production) return;
  if (has_shape_of(*state.production, channels) &&
      std::ranges::equal(fingerprint_of(*state.production, channels), state.fingerprint, agree)) {
    return;
  }
  UserText{"", state.origin}.reject(
      "this checkpoint holds another integrand than the card now gives, so the parton densities or "
      "the program have changed; resume with those that wrote it, or start anew with another "
      "--output");
}

}  // namespace tevjet
