#include "card/analysis_keys.hpp"

#include <fmt/core.h>

#include <cmath>
#include <set>

#include "card/keywords.hpp"
#include "files/text_input.hpp"

namespace tevjet {
namespace {

void read_scales(const CardNode& node, AnalysisSettings& analysis) {
  if (node.kind != CardNode::Kind::map || node.items.empty()) {
    analysis.renormalization_scale = analysis.factorization_scale = read_formula(node);
    return;
  }
  const Fields fields(node, {"renormalization", "factorization"});
  const auto scale = [&](const char* key) {
    return read_formula(fields.find(key) ? *fields.find(key) : node.items.front());
  };
  analysis.renormalization_scale = scale("renormalization");
  analysis.factorization_scale = scale("factorization");
}

JetSettings read_jets(const CardNode& node) {
  const Fields fields(node, {"algorithm", "radius", "overlap", "ycut", "keep"});
  const std::size_t choice =
      read_choice(fields.require("algorithm", "antikt"), keywords::algorithms());
  JetSettings jets{.algorithm = static_cast<JetAlgorithm>(choice), .origin = node.key.origin};
  const auto refuse = [&](const char* key) {
    if (const CardNode* unused = fields.find(key)) {
      unused->key.reject(
          fmt::format("the {} algorithm takes no '{}'; remove it, or change the algorithm",
                      keywords::algorithms()[choice], key));
    }
  };
  if (jets.algorithm == JetAlgorithm::durham || jets.algorithm == JetAlgorithm::jade) {
    refuse("radius");
    jets.ycut = read_positive(fields.require("ycut", "0.01"), 1);
  } else {
    refuse("ycut");
    jets.radius = read_positive(fields.require("radius", "0.4"), 10);
  }
  if (jets.algorithm != JetAlgorithm::siscone) refuse("overlap");
  if (const CardNode* overlap = fields.find("overlap"))
    jets.overlap = read_positive(*overlap, 0.999);
  if (const CardNode* keep = fields.find("keep")) jets.keep = read_formula(*keep);
  return jets;
}

IsolationSettings read_isolation(const CardNode& node) {
  const Fields fields(node, {"radius", "epsilon", "exponent"});
  IsolationSettings cone;
  if (const CardNode* radius = fields.find("radius")) cone.radius = read_positive(*radius, 3);
  if (const CardNode* epsilon = fields.find("epsilon")) cone.epsilon = read_positive(*epsilon, 1e6);
  if (const CardNode* power = fields.find("exponent")) cone.exponent = read_positive(*power, 100);
  return cone;
}

std::vector<UserText> read_cuts(const CardNode& node) {
  if (node.is_scalar() && read_formula(node).text.starts_with('-')) {
    reject_value(node, "put a space after the dash that starts each cut");
  }
  if (node.items.size() > card_limits::cuts) {
    reject_value(node, fmt::format("the limit is {} cuts", card_limits::cuts));
  }
  std::vector<UserText> cuts;
  for (const CardNode& cut : read_list(node)) cuts.push_back(read_formula(cut));
  return cuts;
}

std::vector<double> read_edges(const CardNode& node) {
  if (node.items.size() < 2 || node.items.size() > card_limits::bins + 1) {
    reject_value(node, fmt::format("give 2 to {} edges, in brackets and with commas: [0, 10, 20]",
                                   card_limits::bins + 1));
  }
  std::vector<double> edges;
  for (const CardNode& item : read_list(node)) {
    const double edge = read_number(item, Unit::energy);
    if (!edges.empty() && !(edge > edges.back() && std::isfinite(edge - edges.front()))) {
      reject_value(item, fmt::format("{} follows {}; edges must increase, and take a decimal point",
                                     edge, edges.back()));
    }
    edges.push_back(edge);
  }
  return edges;
}

std::vector<double> read_bins(const CardNode& node) {
  const Fields fields(node, {"count", "from", "to", "log"});
  const auto count = read_whole_number(fields.require("count", "20"), 1, card_limits::bins);
  const double from = read_number(fields.require("from", "0"), Unit::energy);
  const double to = read_number(fields.require("to", "1"), Unit::energy);
  const bool logarithmic = fields.find("log") && read_flag(*fields.find("log"));
  if (!(from < to))
    reject_value(node, fmt::format("'from' ({}) must be below 'to' ({})", from, to));
  if (logarithmic && from <= 0) reject_value(node, "logarithmic bins need 'from' above 0");

  std::vector<double> edges = {from};
  for (std::uint64_t bin = 1; bin <= count; ++bin) {
    // The extra digits make an edge the number that one would type: 0.3, not 0.30000000000000004.
    const long double t = static_cast<long double>(bin) / count;
    const long double edge = logarithmic ? from * std::pow(static_cast<long double>(to) / from, t)
                                         : from * (1 - t) + to * t;
    const bool is_zero = !logarithmic && std::abs(edge) < 1e-15 * (to - from);
    const double rounded =
        std::strtod(fmt::format("{:.15g}", static_cast<double>(edge)).c_str(), nullptr);
    edges.push_back(bin == count ? to : is_zero ? 0 : rounded);
    if (!(edges[bin] > edges[bin - 1] && std::isfinite(to - from))) {
      reject_value(node, "these bins are too narrow or too wide for double precision");
    }
  }
  return edges;
}

HistogramSettings read_histogram(const CardNode& node) {
  const Fields fields(node, {"of", "edges", "bins", "if", "weight", "title"});
  HistogramSettings histogram{.name = read_label(node.key)};
  if (histogram.name.text.empty()) node.key.reject("a histogram needs a name");
  const CardNode *edges = fields.find("edges"), *bins = fields.find("bins");
  if (edges && bins) bins->key.reject("give either 'edges' or 'bins', not both");
  if (edges || bins) {
    histogram.of = read_formula(fields.require("of", "pt(j1)"));
    histogram.edges = edges ? read_edges(*edges) : read_bins(*bins);
  } else if (fields.find("of")) {
    node.key.reject(
        excerpt(node.key.text) +
        " has no bins; add 'edges: [0, 10, 20]' or 'bins: {count: 20, from: 0, to: 1}'");
  }
  if (const CardNode* condition = fields.find("if")) histogram.condition = read_formula(*condition);
  if (const CardNode* weight = fields.find("weight")) histogram.weight = read_formula(*weight);
  if (const CardNode* title = fields.find("title")) {
    const bool blank = title->items.empty() && trimmed(title->value.text).empty();
    if (!blank) histogram.title = read_label(read_scalar(*title)).text;
  }
  return histogram;
}

std::vector<HistogramSettings> read_histograms(const CardNode& node) {
  if (read_block(node).size() > card_limits::histograms) {
    reject_value(node, fmt::format("the limit is {} histograms", card_limits::histograms));
  }
  const std::set<std::string> own_keys = {"of", "edges", "bins", "if", "weight", "title"};
  std::vector<HistogramSettings> histograms;
  std::set<std::string> names;
  std::size_t bins = 0;
  for (const CardNode& item : node.items) {
    if (own_keys.contains(folded(item.key.text))) {
      item.key.reject(excerpt(item.key.text) + " belongs to a histogram; indent it below a name");
    }
    histograms.push_back(read_histogram(item));
    if (!names.insert(histograms.back().name.text).second) {
      item.key.reject(excerpt(item.key.text) + " is repeated; give each histogram its own name");
    }
    bins += histograms.back().edges.size() - 1;
    if (bins > card_limits::all_bins) {
      item.key.reject(fmt::format("the limit is {} bins in all histograms", card_limits::all_bins));
    }
  }
  return histograms;
}

}  // namespace

AnalysisSettings read_analysis_keys(const Fields& card, const std::string& default_scale) {
  AnalysisSettings analysis;
  analysis.renormalization_scale = analysis.factorization_scale = {default_scale};
  if (const CardNode* frame = card.find("frame")) {
    analysis.frame = static_cast<Frame>(read_choice(*frame, keywords::frames()));
    analysis.frame_origin = frame->value.origin;
  }
  if (const CardNode* scale = card.find("scale")) read_scales(*scale, analysis);
  if (const CardNode* jets = card.find("jets")) analysis.jets = read_jets(*jets);
  if (const CardNode* cone = card.find("isolation")) analysis.isolation = read_isolation(*cone);
  if (const CardNode* cuts = card.find("cuts")) analysis.cuts = read_cuts(*cuts);
  if (const CardNode* block = card.find("histograms"))
    analysis.histograms = read_histograms(*block);
  if (analysis.histograms.empty()) analysis.histograms.push_back({.name = {"total"}});
  return analysis;
}

}  // namespace tevjet
