#pragma once

#include <string>
#include <vector>

#include "analysis/analysis_settings.hpp"

namespace tevjet {

/// Where each sum is kept in one flat list: each histogram's underflow, bins and overflow, then
/// the partonic channels, then the `correlated_sums`. Checkpoints store this order.
struct Slots {
  std::vector<int> first_of_histogram;
  int first_partonic_channel = 0, first_correlated_sum = 0, size = 0;
  std::vector<int> bins;  ///< The slots that are neither flows nor channels.
  /// Each correlated sum and the slots that it adds up, in an order in which those are ready.
  std::vector<std::pair<int, std::vector<int>>> additions;

  void add_up(std::vector<double>& sums) const;
};

Slots make_slots(const AnalysisSettings& analysis, int hadrons);

/// The names of the partonic channels, such as "qg"; q stands for antiquarks too.
std::vector<std::string> partonic_channel_names(int hadrons);

}  // namespace tevjet
