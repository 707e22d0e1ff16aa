#include "sampling/adaptation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace tevjet {
namespace {

constexpr std::uint64_t least_blocks = 4, largest_block = 1 << 14;

}  // namespace

struct Adaptation::RoundSums {
  std::vector<double> sums, squares, block_squares;
  std::vector<AdaptiveAxis::Scores> scores;
  double points = 0, blocks = 0, work = 0;

  void add(const Block& block, const BlockSums& found) {
    for (auto* list : {&sums, &squares, &block_squares}) list->resize(found.sums.size());
    scores.resize(found.scores.size());
    for (std::size_t slot = 0; slot < sums.size(); ++slot) {
      sums[slot] += found.sums[slot];
      squares[slot] += found.squares[slot];
      block_squares[slot] += square(found.sums[slot]);
    }
    for (std::size_t axis = 0; axis < scores.size(); ++axis) scores[axis] += found.scores[axis];
    points += static_cast<double>(block.points);
    blocks += 1;
    work += found.work;
  }
};

Adaptation::Adaptation(const Channels& channels)
    : list_(channels), importance_(channels.plan.slots.size) {
  for (const Channels::Channel& channel : channels.list) {
    channels_.push_back({AdaptiveGrid(channel.dimensions), 1, 1.0 / channels.size()});
  }
  for (const int slot : channels.plan.slots.bins) importance_[slot] = 1;
}

std::vector<Block> Adaptation::plan_round() const {
  std::vector<Block> blocks;
  for (std::uint64_t n = 0; n < channels_.size(); ++n) {
    // A channel needs points to learn from, however little it has mattered so far.
    constexpr double even = 0.25;
    const double share = (1 - even) * channels_[n].share + even / channels_.size();
    const auto points = static_cast<std::uint64_t>(next_work_ * share / channels_[n].cost);
    const auto size = std::clamp<std::uint64_t>(std::bit_floor(points / least_blocks), Batch::size,
                                                largest_block);
    const std::uint64_t count = std::max(least_blocks, points / size);
    // So that no one point bends a grid, its score is capped at half a bin's expected variance.
    const double fair_points = next_work_ * channels_[n].share / channels_[n].cost;
    const double cap = has_found_events_ ? 0.5 * square(fair_points) / next_work_ : HUGE_VAL;
    for (std::uint64_t block = 0; block < count; ++block) {
      const ScrambleName name{list_.plan.settings.seed, rounds_ + 1ULL, n, block};
      blocks.push_back({name, size, &channels_[n].grid, importance_, cap});
    }
  }
  return blocks;
}

void Adaptation::run_round(SamplerPool& pool, const std::function<bool()>& keep_going) {
  const std::vector<Block> blocks = plan_round();
  std::vector<RoundSums> sums(channels_.size());
  std::size_t made = 0, received = 0;
  const double work_before = work_;
  pool.run([&] { return made < blocks.size() ? std::optional(blocks[made++]) : std::nullopt; },
           [&](const Block& block, const BlockSums& found) {
             sums[block.name.channel].add(block, found);
             points_ += block.points;
             work_ += found.work;
             ++received;
             return keep_going() || rounds_ == 0;
           });
  if (received < blocks.size()) return;
  for (std::size_t n = 0; n < channels_.size(); ++n) learn(channels_[n], sums[n]);
  share_out();
  ++rounds_;
  constexpr double growth = 1.3;
  next_work_ = growth * (rounds_ == 1 ? work_ - work_before : next_work_);
}

void Adaptation::learn(LearnedChannel& channel, const RoundSums& found) const {
  channel.cost = found.work / found.points;
  channel.mean.resize(found.sums.size());
  channel.variance.resize(found.sums.size());
  double independent = 0, quasi_random = 0;
  for (std::size_t slot = 0; slot < found.sums.size(); ++slot) {
    const double mean = channel.mean[slot] = found.sums[slot] / found.points;
    channel.variance[slot] = std::max(0.0, found.squares[slot] / found.points - mean * mean);
    const double spread = found.block_squares[slot] - square(found.sums[slot]) / found.blocks;
    independent += importance_[slot] * channel.variance[slot];
    quasi_random += importance_[slot] * spread / found.points * found.blocks / (found.blocks - 1);
  }
  if (independent > 0) {
    const double gain = std::clamp(quasi_random / independent, 1e-4, 1.0);
    channel.quasi_random_gain = std::sqrt(gain * channel.quasi_random_gain);
  }

  const AdaptiveAxis::Scores& any_axis = found.scores.front();
  const double sum = std::accumulate(any_axis.sum.begin(), any_axis.sum.end(), 0.0);
  const double roots =
      std::accumulate(any_axis.sum_of_roots.begin(), any_axis.sum_of_roots.end(), 0.0);
  if (!(sum > 0 && std::isfinite(sum))) return;
  for (std::size_t axis = 0; axis < channel.grid.size(); ++axis) {
    channel.grid[axis] = channel.grid[axis].refined(found.scores[axis], roots * roots / sum);
  }
}

std::vector<double> Adaptation::unit_variances() const {
  std::vector<double> variances(importance_.size());
  for (const LearnedChannel& channel : channels_) {
    const double scale = channel.quasi_random_gain * channel.cost / channel.share;
    for (const int slot : list_.plan.slots.bins) variances[slot] += scale * channel.variance[slot];
  }
  return variances;
}

std::vector<double> Adaptation::magnitudes() const {
  std::vector<double> lo(importance_.size()), nlo(lo);
  for (int n = 0; n < list_.size(); ++n) {
    for (const int slot : list_.plan.slots.bins) {
      nlo[slot] += channels_[n].mean[slot];
      if (list_.part(n) == Part::born) lo[slot] += channels_[n].mean[slot];
    }
  }
  for (std::size_t slot = 0; slot < lo.size(); ++slot)
    lo[slot] = std::max(std::abs(lo[slot]), std::abs(nlo[slot]));
  return lo;
}

// The best shares go as sqrt(cost * variance). They change the importances, so a few passes are
// made. Importances are scaled so that a typical bin's importance * unit variance is 1.
void Adaptation::share_out() {
  const std::vector<int>& bins = list_.plan.slots.bins;
  const std::vector<double> sizes = magnitudes();
  if (std::ranges::all_of(sizes, [](double size) { return size == 0; })) return;
  has_found_events_ = true;
  for (int pass = 0; pass < 4; ++pass) {
    const std::vector<double> variances = unit_variances();
    double total = 0, filled = 0;
    for (const int slot : bins) {
      const double noise = variances[slot] / work_;
      const double scale =
          list_.plan.settings.stop.precision ? square(sizes[slot]) + 9 * noise : variances[slot];
      importance_[slot] = variances[slot] > 0 ? 1 / scale : 0;
      total += importance_[slot] * variances[slot];
      filled += variances[slot] > 0 ? 1 : 0;
    }
    if (total == 0) return;
    for (const int slot : bins) importance_[slot] *= filled / total;

    double sum = 0;
    for (LearnedChannel& channel : channels_) {
      double variance = 0;
      for (const int slot : bins) variance += importance_[slot] * channel.variance[slot];
      sum += channel.share = std::sqrt(variance * channel.quasi_random_gain * channel.cost);
    }
    constexpr double even = 0.04;  // In case a channel's large weights have not shown yet.
    for (LearnedChannel& channel : channels_)
      channel.share = (1 - even) * channel.share / sum + even / channels_.size();
  }
}

double Adaptation::work_for_points(double points) const {
  double points_per_work = 0;
  for (const LearnedChannel& channel : channels_) points_per_work += channel.share / channel.cost;
  return points / points_per_work;
}

double Adaptation::work_for_precision(double precision) const {
  const std::vector<double> variances = unit_variances(), sizes = magnitudes();
  double work = 0;
  for (const int slot : list_.plan.slots.bins) {
    if (variances[slot] == 0) continue;
    work = std::max(work, variances[slot] / (square(precision) *
                                             (square(sizes[slot]) + variances[slot] / work_)));
  }
  return work;
}

}  // namespace tevjet
