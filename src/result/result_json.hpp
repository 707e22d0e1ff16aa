// What the writer and the reader of result files share.
#pragma once

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>

#include "result/result.hpp"

namespace tevjet {

using ResultJson = nlohmann::ordered_json;

inline constexpr const char* format_name = "tevjet-result";

inline constexpr auto counters =
    std::to_array<std::pair<const char*, std::uint64_t PointCounts::*>>(
        {{"split", &PointCounts::split},
         {"adaptation", &PointCounts::adaptation},
         {"poorly_adapted", &PointCounts::poorly_adapted},
         {"below_technical_cut", &PointCounts::below_technical_cut},
         {"not_finite", &PointCounts::not_finite},
         {"outside_pdf_grid", &PointCounts::outside_pdf_grid},
         {"loops_rescued", &PointCounts::loops_rescued},
         {"loops_unstable", &PointCounts::loops_unstable}});
inline constexpr auto term_sums = std::to_array<std::pair<const char*, double BlockTerms::*>>(
    {{"_moduli", &BlockTerms::moduli},
     {"_squares", &BlockTerms::squares},
     {"_largest_shift", &BlockTerms::largest_shift}});

// JSON has no infinite number.
inline ResultJson edge_to_json(double edge) {
  return std::isinf(edge) ? ResultJson(edge > 0 ? "inf" : "-inf") : ResultJson(edge);
}

// Nested as in a card.
inline ResultJson edges_to_json(const HistogramShape& shape) {
  if (!shape.has_axes()) return {0.0, 1.0};
  ResultJson axes;
  for (const HistogramAxis& axis : shape.axes()) {
    ResultJson slices;
    for (const Edges& edges : axis.edges) {
      std::ranges::transform(edges, std::back_inserter(slices.emplace_back()), edge_to_json);
    }
    axes.push_back(slices.size() == 1 ? slices[0] : slices);
  }
  return axes.size() == 1 ? axes[0] : axes;
}

}  // namespace tevjet
