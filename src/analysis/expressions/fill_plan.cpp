#include "analysis/expressions/fill_plan.hpp"

#include <limits>

namespace tevjet::expressions {
namespace {

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

// `results` are further values for the stage to compute.
void schedule_group(FillGroup& group, std::vector<Value> results, Program& program) {
  for (const PlannedFill& fill : group.fills) {
    results.insert(results.end(), fill.of.begin(), fill.of.end());
    results.insert(results.end(), {fill.is_filled, fill.weight});
  }
  group.stage = program.schedule(results);
}

std::vector<Value> values_of(const PlannedScales& scales) {
  return {scales.mu_r.value, scales.mu_r.exists, scales.mu_f.value, scales.mu_f.exists};
}

// A group may read what those before it in its loop have computed, but nothing of another loop,
// which may have stopped early.
void schedule_loop(FillLoop& loop, std::span<const PlannedScales> scales, Program& program) {
  for (std::size_t n = 0; n < loop.groups.size(); ++n) {
    schedule_group(loop.groups[n], n < scales.size() ? values_of(scales[n]) : std::vector<Value>{},
                   program);
  }
  for (const FillGroup& group : loop.groups) program.forget(group.stage);
}

void run_group(const FillPlan& plan, const FillGroup& group, Pack* registers,
               const Externals& externals, const Mask& wanted, std::span<Fill> fills) {
  group.stage.run(registers, externals);
  for (const PlannedFill& fill : group.fills) {
    const Mask is_filled = wanted & (registers[fill.is_filled] > Pack(0.0));
    const Pack weight = registers[fill.weight];
    const std::optional<SlotFinder>& finder = plan.finders[fill.histogram];
    if (!finder) {
      fills[fill.place] = {1.0, where(is_filled, weight)};
      continue;
    }
    const auto [slot, is_number] =
        finder->find([&](std::size_t axis) { return registers[fill.of[axis]]; });
    fills[fill.place] = {slot, where(is_filled, select(is_number, weight, Pack(undefined)))};
  }
}

void run_loop(const FillPlan& plan, const FillLoop& loop, Pack* registers,
              const Externals& externals, const Mask& passed, std::span<Fill> fills) {
  for (std::size_t n = 0; n < loop.groups.size(); ++n) {
    const Mask wanted = passed & (registers[loop.count] > Pack(static_cast<double>(n)));
    if (bits(wanted) != 0) {
      run_group(plan, loop.groups[n], registers, externals, wanted, fills);
    } else {
      for (const PlannedFill& fill : loop.groups[n].fills) fills[fill.place] = {0.0, 0.0};
    }
  }
}

Pack checked_scale(const PlannedScale& scale, const Pack* registers) {
  const Pack& mu = registers[scale.value];
  return select((registers[scale.exists] > Pack(0.0)) & (mu > Pack(0.0)) & is_finite(mu), mu,
                Pack(undefined));
}

}  // namespace

void FillPlan::schedule(Program& program) {
  schedule_group(once, values_of(scales[0]), program);
  schedule_loop(jets, scales, program);
  schedule_loop(particles, {}, program);
  for (FillLoop& list : lists) schedule_loop(list, {}, program);
}

void FillPlan::run(Pack* registers, const Externals& externals, const Mask& passed,
                   std::span<Fill> fills) const {
  run_group(*this, once, registers, externals, passed, fills);
  if (targets.size() == once.fills.size()) return;
  run_loop(*this, jets, registers, externals, passed, fills);
  run_loop(*this, particles, registers, externals, passed, fills);
  for (const FillLoop& list : lists) run_loop(*this, list, registers, externals, passed, fills);
}

Acceptance FillPlan::scales_at(int number, const Pack* registers, const Mask& passed) const {
  return {number == 0 ? passed : passed & (registers[jets.count] > Pack(1.0 * number)),
          checked_scale(scales[number].mu_r, registers),
          checked_scale(scales[number].mu_f, registers)};
}

double FillPlan::cost() const {
  constexpr double per_fill = 8, without_axis = 4;
  double total = once.stage.cost();
  const auto add_stages = [&](const FillLoop& loop) {
    for (const FillGroup& group : loop.groups) total += group.stage.cost();
  };
  add_stages(jets);
  add_stages(particles);
  for (const FillLoop& list : lists) add_stages(list);
  for (const FillTarget& target : targets) {
    const std::optional<SlotFinder>& finder = finders[target.histogram];
    total += per_fill + (finder ? finder->cost() : without_axis);
  }
  return total;
}

}  // namespace tevjet::expressions
