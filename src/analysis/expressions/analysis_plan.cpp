#include "analysis/expressions/analysis_plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/expressions/parser.hpp"

namespace tevjet::expressions {
namespace {

std::vector<Value> compile_keep(const UserText& keep, Vocabulary& vocabulary) {
  Objects& objects = vocabulary.objects();
  std::vector<Value> passes;
  for (int slot = 0; slot < std::max(objects.most_jets(), 1); ++slot) {
    objects.scope().bound["j"] = {BoundObject::Kind::candidate, slot};
    passes.push_back(parse_condition(keep, vocabulary).is_true);
  }
  objects.scope() = {};
  return passes;
}

PlannedScale compile_scale(const UserText& text, Vocabulary& vocabulary) {
  const Quantity scale = parse_quantity(text, vocabulary);
  if (scale.jets_needed > vocabulary.objects().most_jets()) {
    text.reject(fmt::format("the scale '{}' needs jet {}, which no event has; use HT instead",
                            text.text, scale.jets_needed));
  }
  const auto fixed =
      scale.jets_needed == 0 ? vocabulary.program().constant_value(scale.value) : std::nullopt;
  if (fixed && *fixed <= 0) {
    text.reject(fmt::format("the scale '{}' is {} GeV; it must be positive", text.text, *fixed));
  }
  return {scale.value, vocabulary.has_jets(scale.jets_needed), fixed};
}

PlannedHistogram compile_histogram(const HistogramSettings& histogram, Vocabulary& vocabulary) {
  Program& program = vocabulary.program();
  const Value one = program.constant(1);
  const Quantity weight =
      histogram.weight ? parse_quantity(*histogram.weight, vocabulary) : Quantity{one};
  const Value condition =
      histogram.condition ? parse_condition(*histogram.condition, vocabulary).is_true : one;
  int jets_needed = weight.jets_needed;
  std::vector<HistogramAxis> axes = histogram.shape.axes();
  std::vector<Value> of;
  of.reserve(axes.size());
  for (HistogramAxis& axis : axes) {
    const Quantity quantity = parse_quantity(axis.of, vocabulary);
    jets_needed = std::max(jets_needed, quantity.jets_needed);
    const bool is_short = axis.edges.size() == 1 && axis.edges[0].size() <= Binning::short_list;
    of.push_back(is_short ? program.undo_rising_function(quantity.value, axis.edges[0])
                          : quantity.value);
  }
  return {of, axes.empty() ? std::nullopt : std::optional(SlotFinder(axes)),
          program.apply(Op::both, condition, vocabulary.has_jets(jets_needed)), weight.value};
}

std::vector<Stage> schedule_each(const std::vector<Value>& conditions, Program& program) {
  std::vector<Stage> stages;
  stages.reserve(conditions.size());
  for (const Value passes : conditions) stages.push_back(program.schedule_condition(passes));
  return stages;
}

std::vector<Value> final_results(const AnalysisPlan& plan) {
  std::vector<Value> results = {plan.mu_r.value, plan.mu_r.exists, plan.mu_f.value,
                                plan.mu_f.exists};
  for (const PlannedHistogram& histogram : plan.histograms) {
    results.insert(results.end(), histogram.of.begin(), histogram.of.end());
    results.insert(results.end(), {histogram.is_filled, histogram.weight});
  }
  return results;
}

}  // namespace

AnalysisPlan plan_analysis(const AnalysisSettings& settings, const EventLayout& layout,
                           const Parameters& parameters) {
  Vocabulary vocabulary(settings, layout, named_values(parameters));
  AnalysisPlan plan;
  std::vector<Value> keep, before_jets, after_jets;
  if (settings.jets && settings.jets->keep) keep = compile_keep(*settings.jets->keep, vocabulary);
  for (const UserText& cut : settings.cuts) {
    const Value passes = parse_condition(cut, vocabulary).is_true;
    (vocabulary.take_jet_use() ? after_jets : before_jets).push_back(passes);
  }
  plan.cuts_on_bjorken_x = vocabulary.has_used_bjorken_x();
  plan.mu_r = compile_scale(settings.renormalization_scale, vocabulary);
  plan.mu_f = compile_scale(settings.factorization_scale, vocabulary);
  for (const HistogramSettings& histogram : settings.histograms) {
    plan.histograms.push_back(compile_histogram(histogram, vocabulary));
  }
  plan.uses_jets = vocabulary.take_jet_use() || !after_jets.empty();

  Program& program = vocabulary.program();
  plan.cuts_before_jets = schedule_each(before_jets, program);
  if (plan.uses_jets) plan.keep = schedule_each(keep, program);
  plan.cuts_after_jets = schedule_each(after_jets, program);
  plan.scales_and_histograms = program.schedule(final_results(plan));

  const Objects& objects = vocabulary.objects();
  plan.registers = program.registers();
  plan.particles = objects.particles();
  plan.candidates = objects.candidates();
  plan.jets = objects.jets();
  plan.b_tags = objects.b_tags();
  plan.ordered_sets = objects.ordered_sets();
  plan.leptons = objects.leptons();
  plan.externals = vocabulary.externals();
  plan.jet_count = vocabulary.jet_count();
  return plan;
}

}  // namespace tevjet::expressions
