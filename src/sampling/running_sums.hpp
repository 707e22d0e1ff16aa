// The points that count. Grids, block sizes and shares are frozen, so every block is unbiased, and
// the blocks of a channel are averaged with equal weights.
#pragma once

#include <cstdint>
#include <vector>

#include "result/result.hpp"
#include "sampling/adaptation.hpp"

namespace tevjet {

/// The whole state of a run, as a plain value.
struct RunningSums {
  struct ChannelSums {
    AdaptiveGrid grid;
    std::uint64_t block_points;
    double period;  ///< The work of the whole run from one of its blocks to the next.

    std::uint64_t blocks = 0;
    /// Of the blocks' estimates in each slot: the mean, the summed squares about it, and the range.
    std::vector<double> mean = {}, squares = {}, lowest = {}, highest = {};
    std::vector<double> variation_means = {};  ///< Laid out as BlockSums::variations.
  };

  std::vector<ChannelSums> channels;
  PointCounts counts;
  double work = 0;

  void add(const Block& block, const BlockSums& sums, Part part);
  /// Whether each channel has blocks enough for an error.
  bool has_estimate() const;
  std::uint64_t points() const;
};

/// Freezes an adaptation for a run of about this much work.
RunningSums freeze(const Adaptation& adaptation, double expected_work, const Plan& plan);

/// The endless sequence of blocks that follows those a production has.
class BlockSequence {
 public:
  BlockSequence(const RunningSums& production, std::uint64_t seed);
  Block next();

 private:
  double due(int channel) const;

  const RunningSums& production_;
  std::uint64_t seed_;
  std::vector<std::uint64_t> made_;
};

/// The prediction in one slot.
Prediction predict(const RunningSums& production, const Channels& channels, int slot,
                   bool with_variations);

/// The largest relative error of a bin, against the greater of its LO and NLO values. A bin
/// compatible with zero has no relative error; it counts only until the run is long enough to be
/// sure.
double worst_relative_error(const RunningSums& production, const Channels& channels);

}  // namespace tevjet
