// A card's expressions, compiled and put in the order in which they run.
#pragma once

#include "analysis/expressions/fill_plan.hpp"
#include "analysis/expressions/scaling.hpp"

namespace tevjet::expressions {

struct AnalysisPlan {
  std::size_t registers = 0;
  std::vector<MomentumInput> particles, candidates, jets;
  BTags b_tags;
  std::vector<std::vector<int>> ordered_sets;
  std::vector<RankedLeptons> leptons;
  std::vector<RankedParents> parents;
  std::vector<External> externals;
  Value jet_count = 0;

  std::vector<Stage> cuts_before_jets;
  bool uses_jets = false;
  DisSampling dis_sampling;
  /// One for each slot of the clustering. The first holds what they share, and always runs.
  std::vector<Stage> keep;
  std::vector<Stage> cuts_after_jets;

  FillPlan fills;
  Symmetries symmetries;
  /// See MovingEdges. The stage computes their values, after all others have run.
  std::vector<MovingValues> along_scale, along_boost;
  Stage moving_values;
};

AnalysisPlan plan_analysis(const AnalysisSettings& settings, const EventLayout& layout,
                           const Parameters& parameters);

}  // namespace tevjet::expressions
