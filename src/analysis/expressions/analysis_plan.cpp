#include "analysis/expressions/analysis_plan.hpp"

#include "analysis/expressions/dis_sampling.hpp"
#include "analysis/expressions/parity.hpp"
#include "analysis/expressions/parser.hpp"
#include "analysis/expressions/rapidity_edges.hpp"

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

std::vector<Stage> schedule_each(const std::vector<Value>& conditions, Program& program) {
  std::vector<Stage> stages;
  stages.reserve(conditions.size());
  for (const Value passes : conditions) stages.push_back(program.schedule_condition(passes));
  return stages;
}

void plan_moving_values(bool has_two_hadrons, Program& program, AnalysisPlan& plan) {
  plan.along_scale = scaling_groups(plan, program, has_two_hadrons);
  if (has_two_hadrons) plan.along_boost = rapidity_groups(program);
  std::vector<Value> values;
  for (const auto* groups : {&plan.along_scale, &plan.along_boost}) {
    for (const MovingValues& group : *groups)
      values.insert(values.end(), group.values.begin(), group.values.end());
  }
  for (std::size_t slot = 1; slot < plan.keep.size(); ++slot) program.forget(plan.keep[slot]);
  plan.moving_values = program.schedule(values);
}

}  // namespace

AnalysisPlan plan_analysis(const AnalysisSettings& settings, const EventLayout& layout,
                           const Parameters& parameters) {
  Vocabulary vocabulary(settings, layout, named_values(parameters));
  AnalysisPlan plan;
  std::vector<Value> keep, cuts, before_jets, after_jets;
  if (settings.jets && settings.jets->keep) keep = compile_keep(*settings.jets->keep, vocabulary);
  for (const UserText& cut : settings.cuts) {
    cuts.push_back(parse_condition(cut, vocabulary).is_true);
    (vocabulary.take_jet_use() ? after_jets : before_jets).push_back(cuts.back());
  }
  plan.dis_sampling = dis_sampling(vocabulary, cuts, layout);
  plan.fills = plan_fills(vocabulary);
  if (plan.fills.needs_a_jet) after_jets.push_back(vocabulary.has_jets(1));
  plan.uses_jets = vocabulary.take_jet_use() || !after_jets.empty();

  Program& program = vocabulary.program();
  plan.cuts_before_jets = schedule_each(before_jets, program);
  if (plan.uses_jets) plan.keep = schedule_each(keep, program);
  plan.cuts_after_jets = schedule_each(after_jets, program);
  plan.fills.schedule(program);

  const Objects& objects = vocabulary.objects();
  plan.particles = objects.particles();
  plan.candidates = objects.candidates();
  plan.jets = objects.jets();
  plan.b_tags = objects.b_tags();
  plan.ordered_sets = objects.ordered_sets();
  plan.leptons = objects.leptons();
  plan.parents = objects.parents();
  plan.externals = vocabulary.externals();
  plan.jet_count = vocabulary.jet_count();

  std::vector<Value> conditions = keep;
  conditions.insert(conditions.end(), cuts.begin(), cuts.end());
  plan.symmetries = {
      !vocabulary.has_used_azimuth() && settings.observables.empty() && settings.lists.empty(),
      odd_histograms(plan, program, conditions)};
  const bool has_two_hadrons = is_hadron(layout.beams[1]);
  if ((has_two_hadrons || settings.frame == Frame::breit) && settings.observables.empty() &&
      settings.lists.empty()) {
    plan_moving_values(has_two_hadrons, program, plan);
  }
  plan.registers = program.registers();
  return plan;
}

}  // namespace tevjet::expressions
