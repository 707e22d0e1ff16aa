#pragma once

#include <string>
#include <vector>

#include "analysis/analysis_settings.hpp"

namespace tevjet {

/// Where each sum is kept in one flat list: each histogram's underflow, bins and overflow, and
/// then the partonic channels.
struct Slots {
  std::vector<int> first_of_histogram;
  int first_partonic_channel = 0, size = 0;
  std::vector<int> bins;  ///< The slots that are neither flows nor channels.
};

Slots make_slots(const std::vector<HistogramSettings>& histograms, int hadrons);

/// The names of the partonic channels, such as "qg"; q stands for antiquarks too.
std::vector<std::string> partonic_channel_names(int hadrons);

}  // namespace tevjet
