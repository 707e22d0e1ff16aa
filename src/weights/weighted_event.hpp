// Events as plain numbers, for those who fill their own histograms.
#pragma once

#include <vector>

#include "numerics/four_vector.hpp"

namespace tevjet {

struct WeightedEvent {
  /// The legs of the EventLayout, in the centre-of-mass frame of the beams.
  std::vector<FourVector<double>> momenta;
  /// The central weight, then one a variation. Divided by the number of points that the channel
  /// gets in the whole run, they sum to the cross section in pb.
  std::vector<double> weights;
  bool is_counter_event;
  int point = 0;  ///< The number of its point within the block.
  int term = 0;   ///< In a sum of processes.
};

/// The sub-events of one point that passed the cuts. They are correlated: add them before squaring.
using EventGroup = std::vector<WeightedEvent>;

}  // namespace tevjet
