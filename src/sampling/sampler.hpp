// Evaluates blocks. A block is one scramble of Sobol points in one channel: an unbiased estimate of
// that channel's integrals, independent of every other block, and the same on any thread.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "integrand/integrand.hpp"
#include "sampling/adaptive_grid.hpp"
#include "weights/event_weights.hpp"
#include "weights/histogram_sums.hpp"
#include "weights/weighted_event.hpp"

namespace tevjet {

/// The channels of all parts, in one list. Immutable, and shared between threads.
struct Channels {
  explicit Channels(const Plan& plan);

  struct Channel {
    int integrand, number, dimensions;
  };
  const Plan& plan;
  std::vector<std::unique_ptr<Integrand>> integrands;
  DensityTables tables;
  std::vector<Channel> list;

  int size() const { return static_cast<int>(list.size()); }
  Part part(int channel) const { return integrands[list[channel].integrand]->part(); }
};

struct Block {
  ScrambleName name;
  std::uint64_t points;  ///< A power of two, and at least Batch::size.
  const AdaptiveGrid* grid;
  /// While adapting: what a squared weight in each slot adds to a point's score, and the most.
  std::span<const double> importance = {};
  double cap = 0;
  bool record_events = false;
};

struct BlockSums {
  std::vector<double> sums, variations;
  PointCounts counts;
  double work = 0;
  std::vector<EventGroup> events;  ///< If asked for: each point with a sub-event that passed.
  // Only while adapting.
  std::vector<double> squares;
  std::vector<AdaptiveAxis::Scores> scores;
};

/// One thread's means to evaluate any block.
class Sampler {
 public:
  explicit Sampler(const Channels& channels);
  BlockSums evaluate(const Block& block);

 private:
  struct PartMemory {
    Batch batch;
    EventWeights weigher;
  };

  void draw(const AdaptiveGrid& grid, std::uint32_t run, Batch& batch);

  const Channels& channels_;
  SobolPoints sobol_;
  std::vector<std::unique_ptr<PartMemory>> parts_;
  HistogramSums sums_;
  std::array<double, Batch::size> jacobians_;
};

}  // namespace tevjet
