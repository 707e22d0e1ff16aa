#pragma once

#include <string>

#include "analysis/analysis_settings.hpp"
#include "card/values.hpp"

namespace tevjet {

/// Reads a card's `frame`, `scale`, `jets`, `isolation`, `cuts` and `histograms`.
AnalysisSettings read_analysis_keys(const Fields& card, const std::string& default_scale);

}  // namespace tevjet
