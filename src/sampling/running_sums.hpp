// The points that count. Grids, block sizes and shares are frozen, so every block is unbiased, and
// the blocks of a channel are averaged with equal weights.
#pragma once

#include <cstdint>
#include <vector>

#include "result/tally.hpp"
#include "sampling/adaptation.hpp"

namespace tevjet {

/// One stage of a run: the grids of one adaptation, and the sums of their blocks.
struct RunningSums {
  struct ChannelSums {
    Part part;
    AdaptiveGrid grid;
    tuning::Caution caution;
    std::uint64_t block_points;
    double period;  ///< The work of the whole run from one of its blocks to the next.

    std::uint64_t blocks = 0;
    /// Of the blocks' estimates in each slot: the mean, the summed squares about it, the range and
    /// the summed moduli.
    std::vector<double> mean = {}, squares = {}, lowest = {}, highest = {}, moduli = {};
    std::vector<double> variation_means = {};  ///< Laid out as BlockSums::variations.
  };

  std::vector<ChannelSums> channels;
  std::uint64_t stage = 0;  ///< Of its blocks' ScrambleName.
  double planned_work = 0;
  bool is_poorly_adapted = false;
  PointCounts counts;
  double work = 0;

  /// Forgets all blocks.
  void clear(const Plan& plan);
  void add(const Block& block, const BlockSums& sums);
  std::uint64_t fewest_blocks() const;
  bool has_estimate() const { return fewest_blocks() >= tuning::blocks_for_an_error; }
  /// Without an estimate it has only the points of the adaptation.
  Tally tally(bool with_variations = true) const;
};

/// Freezes an adaptation for a run of about this much work.
RunningSums freeze(const Adaptation& adaptation, double expected_work, const Channels& channels);

/// The endless sequence of blocks that follows those already summed.
class BlockSequence {
 public:
  BlockSequence(const RunningSums& sums, std::uint64_t seed);
  Block next();

 private:
  double due(int channel) const;

  const RunningSums& sums_;
  std::uint64_t seed_;
  std::vector<std::uint64_t> made_;
};

}  // namespace tevjet
