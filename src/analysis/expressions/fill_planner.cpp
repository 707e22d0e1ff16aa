// Compiles a card's scales and histograms into a FillPlan.
#include <fmt/core.h>

#include <algorithm>

#include "analysis/expressions/fill_plan.hpp"
#include "analysis/expressions/parser.hpp"

namespace tevjet::expressions {
namespace {

// Each fill takes memory in every counter-event of every point of a batch.
constexpr std::size_t most_fills = 4096;
// Sampling could not follow more of one axis.
constexpr std::size_t most_noted_edges = 256;

class FillPlanner {
 public:
  explicit FillPlanner(Vocabulary& vocabulary)
      : vocabulary_(vocabulary),
        settings_(vocabulary.settings()),
        program_(vocabulary.program()),
        scope_(vocabulary.objects().scope()),
        jets_(std::max(vocabulary.objects().most_jets(), 1)) {
    plan_.jets.count = vocabulary.jet_count();
    plan_.particles.count = program_.input();
    plan_.lists.reserve(settings_.lists.size());
    while (plan_.lists.size() < settings_.lists.size()) plan_.lists.push_back({program_.input()});
  }

  FillPlan plan() && {
    add_scales();
    for (const HistogramSettings& histogram : settings_.histograms) add_histogram(histogram);
    return std::move(plan_);
  }

 private:
  // One turn of a histogram's loop: what its names stand for, and where its fill belongs.
  struct Turn {
    Scope scope = {};
    FillLoop* loop = nullptr;
    int group = 0, scale = 0;
    std::optional<Value> weight = {};
  };

  PlannedScale compile_scale(const UserText& text) {
    const Quantity scale = parse_quantity(text, vocabulary_);
    if (scale.jets_needed > vocabulary_.objects().most_jets()) {
      text.reject(fmt::format("the scale '{}' needs jet {}, which no event has; use HT instead",
                              text.text, scale.jets_needed));
    }
    const auto fixed = scale.jets_needed == 0 ? program_.constant_value(scale.value) : std::nullopt;
    if (fixed && *fixed <= 0) {
      text.reject(fmt::format("the scale '{}' is {} GeV; it must be positive", text.text, *fixed));
    }
    return {scale.value, vocabulary_.has_jets(scale.jets_needed), fixed};
  }

  void add_scales() {
    const auto& histograms = settings_.histograms;
    const auto each_jet =
        std::ranges::find_if(histograms, [](const auto& one) { return one.has_each("j"); });
    if (each_jet != histograms.end()) require_jets(*each_jet);
    bool names_the_jet = false;
    for (int jet = 0; jet < (names_the_jet ? jets_ : 1); ++jet) {
      if (each_jet != histograms.end()) scope_.bound["j"] = {BoundObject::Kind::jet, jet, jet + 1};
      plan_.scales.push_back({compile_scale(settings_.renormalization_scale),
                              compile_scale(settings_.factorization_scale)});
      names_the_jet = each_jet != histograms.end() && scope_.bound["j"].is_used;
    }
    scope_ = {};
    plan_.needs_a_jet = names_the_jet && std::ranges::all_of(histograms, [](const auto& one) {
                          return one.has_each("j") || one.has_each("jet_pair");
                        });
  }

  void require_jets(const HistogramSettings& histogram) {
    if (const auto& each = histogram.each) vocabulary_.use_jets("each", Scanner(*each));
  }

  static std::vector<Turn> pair_turns(BoundObject::Kind kind, const std::string& stem, int objects,
                                      FillLoop& loop) {
    std::vector<Turn> turns;
    turns.reserve(square(static_cast<std::size_t>(objects)));
    for (int a = 0; a < objects; ++a) {
      for (int b = 0; b < objects; ++b)
        turns.push_back(
            {{{{stem + "a", {kind, a}}, {stem + "b", {kind, b}}}}, &loop, std::max(a, b)});
    }
    return turns;
  }

  std::vector<Turn> jet_turns() {
    std::vector<Turn> turns;
    turns.reserve(jets_);
    for (int jet = 0; jet < jets_; ++jet) {
      const int scale = plan_.scales.size() > 1 ? jet : 0;
      turns.push_back({{{{"j", {BoundObject::Kind::jet, jet}}}}, &plan_.jets, jet, scale});
    }
    return turns;
  }

  std::vector<Turn> list_turns(int list, const UserText& each) {
    if (settings_.jets) vocabulary_.use_jets(each.text, Scanner(each));
    FillLoop& loop = plan_.lists[list];
    const int most = settings_.lists[list].most_values;
    while (std::ssize(loop.entries) < most)
      loop.entries.push_back({program_.input(), program_.input()});
    std::vector<Turn> turns;
    turns.reserve(most);
    for (int n = 0; n < most; ++n) {
      const auto [value, weight] = loop.entries[n];
      turns.push_back({{.entry = ListEntry{list, value}}, &loop, n, 0, weight});
    }
    return turns;
  }

  std::vector<Turn> turns_of(const HistogramSettings& histogram) {
    if (!histogram.each) return {Turn{}};
    if (histogram.has_each("pair")) {
      return pair_turns(BoundObject::Kind::particle, "p", vocabulary_.objects().most_particles(),
                        plan_.particles);
    }
    if (histogram.has_each("j") || histogram.has_each("jet_pair")) {
      require_jets(histogram);
      return histogram.has_each("j") ? jet_turns()
                                     : pair_turns(BoundObject::Kind::jet, "j", jets_, plan_.jets);
    }
    std::string lists;
    for (int list = 0; list < std::ssize(settings_.lists); ++list) {
      const std::string& name = settings_.lists[list].name;
      if (histogram.has_each(name)) return list_turns(list, *histogram.each);
      lists += fmt::format(", or '{}'", name);
    }
    Scanner(*histogram.each)
        .reject(
            "'each' takes 'j' for each jet, 'jet_pair' for each pair of jets, or 'pair' for "
            "each pair of particles" +
            lists);
  }

  PlannedFill compile_fill(const HistogramSettings& histogram, const Turn& turn) {
    scope_ = turn.scope;
    const Value one = program_.constant(1);
    const Quantity weight =
        histogram.weight ? parse_quantity(*histogram.weight, vocabulary_) : Quantity{one};
    const Value condition =
        histogram.condition ? parse_condition(*histogram.condition, vocabulary_).is_true : one;
    int jets_needed = weight.jets_needed;
    std::vector<Value> of;
    of.reserve(histogram.shape.axes().size());
    for (const HistogramAxis& axis : histogram.shape.axes()) {
      const Quantity quantity = parse_quantity(axis.of, vocabulary_);
      jets_needed = std::max(jets_needed, quantity.jets_needed);
      of.push_back(quantity.value);
    }
    scope_ = {};
    return {static_cast<int>(plan_.finders.size()), 0, of,
            program_.apply(Op::both, condition, vocabulary_.has_jets(jets_needed)),
            program_.apply(Op::multiply, weight.value, turn.weight.value_or(one))};
  }

  void note_edges(const std::vector<Value>& values, const Edges& edges) {
    if (values.size() * edges.size() > most_noted_edges) return;
    for (const Value value : values) {
      for (const double edge : edges) program_.note_edge(value, edge);
    }
  }

  // Bins pT^2 instead of pT, and the like, on an axis where all the fills allow it.
  std::optional<SlotFinder> make_finder(std::vector<HistogramAxis> axes,
                                        std::vector<PlannedFill>& fills) {
    for (std::size_t n = 0; n < axes.size(); ++n) {
      std::vector<Edges>& edges = axes[n].edges;
      BinnedValues& binned = plan_.binned.emplace_back();
      for (const PlannedFill& fill : fills) binned.values.push_back(fill.of[n]);
      for (const Edges& own : edges) note_edges(binned.values, own);
      if (edges.size() == 1 && edges[0].size() <= Binning::short_list)
        program_.undo_rising_function(binned.values, edges[0]);
      for (std::size_t k = 0; k < fills.size(); ++k) fills[k].of[n] = binned.values[k];
      for (const Edges& own : edges)
        binned.edges.insert(binned.edges.end(), own.begin(), own.end());
    }
    return axes.empty() ? std::nullopt : std::optional(SlotFinder(axes));
  }

  // Fills that always go to one bin, such as those of the pairs (a, b) and (b, a), become one.
  void add_fill(PlannedFill fill, const Turn& turn) {
    if (turn.loop && std::ssize(turn.loop->groups) <= turn.group)
      turn.loop->groups.resize(turn.group + 1);
    std::vector<PlannedFill>& fills =
        (turn.loop ? turn.loop->groups[turn.group] : plan_.once).fills;
    for (auto same = fills.rbegin(); same != fills.rend() && same->histogram == fill.histogram;
         ++same) {
      if (same->of != fill.of || same->is_filled != fill.is_filled) continue;
      same->weight = program_.apply(Op::add, same->weight, fill.weight);
      return;
    }
    fill.place = static_cast<int>(plan_.targets.size());
    plan_.targets.push_back({fill.histogram, turn.scale});
    fills.push_back(std::move(fill));
  }

  void add_histogram(const HistogramSettings& histogram) {
    const std::vector<Turn> turns = turns_of(histogram);
    std::vector<PlannedFill> fills;
    fills.reserve(turns.size());
    for (const Turn& turn : turns) fills.push_back(compile_fill(histogram, turn));
    plan_.finders.push_back(make_finder(histogram.shape.axes(), fills));
    for (std::size_t n = 0; n < turns.size(); ++n) add_fill(std::move(fills[n]), turns[n]);
    if (plan_.targets.size() > most_fills) {
      histogram.name.reject(fmt::format(
          "with the histogram '{}' an event can fill more than {} times; use fewer histograms with "
          "'each', such as one with several axes",
          histogram.name.text, most_fills));
    }
  }

  Vocabulary& vocabulary_;
  const AnalysisSettings& settings_;
  Program& program_;
  Scope& scope_;
  int jets_;  // The most that an event has; at least one, so that every expression is read.
  FillPlan plan_{};
};

}  // namespace

FillPlan plan_fills(Vocabulary& vocabulary) { return FillPlanner(vocabulary).plan(); }

}  // namespace tevjet::expressions
