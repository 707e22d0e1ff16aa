#include "checks/subtraction_checks.hpp"

#include <fmt/core.h>

#include "checks/probe.hpp"
#include "subtraction/insertion_operator.hpp"

namespace tevjet {
namespace {

constexpr int checked_events = 32;
constexpr double checked_hardness = 2e-3, checked_quantile = 0.75;

// Whether a map merges what the limit leaves unresolved. The Born events of the other maps are
// themselves singular, and it is the observable that removes them.
bool follows(const DipoleMap& map, const Limit& limit) {
  const bool merges_j = map.j == limit.j || map.i == limit.j;
  if (limit.kind == Limit::soft) return merges_j;
  if (limit.i < 2 && map.kind == DipoleMap::final_initial) return merges_j && map.k == limit.i;
  return map.i == limit.i && map.j == limit.j;
}

std::vector<Pack> summed_dipoles(const Plan& plan, const Limit& limit, const Momenta& p) {
  std::vector<Pack> total(plan.reals.size(), 0.0), sums(total);
  for (const CounterTerm& term : plan.counter_terms) {
    if (!follows(term.map(), limit)) continue;
    const DipoleProducts products = dipole_products(term.map(), p);
    Momenta born;
    map_to_born(term.map(), p, products, born);
    std::vector<Pack> workspace(term.borns().workspace_size()),
        correlators(term.correlator_count());
    term.borns().evaluate(born, emission_axis(term.map(), p, born), workspace, correlators);
    std::ranges::fill(sums, Pack(0.0));
    term.add(products, 1.0, correlators, sums);
    for (std::size_t n = 0; n < total.size(); ++n) total[n] += sums[n];
  }
  return total;
}

}  // namespace

// The residue falls as the depth in a soft limit, and as its root in a collinear one.
std::vector<Cancellation> check_limits(const Plan& plan, double shallower) {
  if (plan.counter_terms.empty()) return {};
  constexpr double tolerance = 2e-3, step = 100;
  const LimitKinematics kinematics(plan, true);
  const std::vector<PhasePoint> events =
      Probe(plan).events({true, checked_events, checked_hardness});
  SquaredTrees trees(plan, plan.reals);
  std::vector<Cancellation> found;
  for (const Limit& limit : kinematics.limits()) {
    if (!kinematics.is_partonic(limit)) continue;
    const double depth = shallower * (limit.kind == Limit::soft ? 1e-8 : 1e-11);
    std::vector<Quantiles> growths(plan.reals.size()), residues(growths);
    for (const PhasePoint& event : events) {
      const PhasePoint near = kinematics.approach(event, limit, step * depth),
                       nearer = kinematics.approach(event, limit, depth);
      const std::vector<Pack> real_before = trees.evaluate(near.p), real = trees.evaluate(nearer.p),
                              dipoles_before = summed_dipoles(plan, limit, near.p),
                              dipoles = summed_dipoles(plan, limit, nearer.p);
      for (std::size_t n = 0; n < real.size(); ++n) {
        const Pack size = max(abs(real[n]), abs(dipoles[n]));
        growths[n].add(size / max(abs(real_before[n]), abs(dipoles_before[n])), nearer.valid);
        residues[n].add(abs(real[n] - dipoles[n]) / size, nearer.valid);
      }
    }
    for (std::size_t n = 0; n < plan.reals.size(); ++n) {
      if (growths[n].at(0.5) < 0.3 * std::pow(step, kinematics.measure_power(limit))) continue;
      found.push_back({plan.reals[n].subprocess.name(), kinematics.describe(limit),
                       residues[n].at(checked_quantile), tolerance});
    }
  }
  return found;
}

std::vector<Cancellation> check_poles(const Plan& plan) {
  if (!plan.loops) return {};
  constexpr double tolerance = 1e-6;
  const ColourPairs pairs(plan.borns);
  const std::unique_ptr<TreeKernel> trees = plan.amplitudes->trees(pairs.correlators);
  std::vector<Pack> workspace(std::max(trees->workspace_size(), plan.loops->workspace_size()));
  std::vector<Pack> correlators(pairs.correlators.size());
  std::vector<Laurent> loops(plan.borns.size()), insertions(loops);
  std::vector<Quantiles> double_poles(loops.size()), single_poles(double_poles);
  Probe probe(plan);
  for (const PhasePoint& event : probe.events({false, checked_events, checked_hardness})) {
    const Pack mu_squared = (0.1 + 4.0 * probe.uniform()) * dot(event.p[0], event.p[1]);
    trees->evaluate(event.p, {}, workspace, correlators);
    plan.loops->evaluate(event.p, mu_squared, workspace, loops);
    insertion_operator(pairs, plan.parameters(), plan.settings.dipole_alpha, event.p, mu_squared,
                       correlators, insertions);
    for (std::size_t n = 0; n < loops.size(); ++n) {
      const auto residue = [&](const Pack& a, const Pack& b) {
        return abs(a + b) / max(max(abs(a), abs(b)), abs(correlators[pairs.borns[n].squared]));
      };
      double_poles[n].add(residue(loops[n].double_pole, insertions[n].double_pole), event.valid);
      single_poles[n].add(residue(loops[n].single_pole, insertions[n].single_pole), event.valid);
    }
  }
  std::vector<Cancellation> found;
  for (std::size_t n = 0; n < loops.size(); ++n) {
    const std::string name = plan.borns[n].subprocess.name();
    found.push_back({name, "double pole", double_poles[n].at(checked_quantile), tolerance});
    found.push_back({name, "single pole", single_poles[n].at(checked_quantile), tolerance});
  }
  return found;
}

std::vector<std::string> list_dipoles(const Plan& plan, const Subprocess& real) {
  std::vector<std::string> names;
  for (const CounterTerm& term : plan.counter_terms) {
    const DipoleMap& map = term.map();
    for (const Dipole& dipole : possible_dipoles(map, real, plan.parameters())) {
      const Representative born = plan.amplitudes->representative(dipole.born.subprocess);
      if (plan.amplitudes->alphas_power(born.subprocess) != plan.alphas_power) continue;
      std::array<int, 3> legs = {map.i, map.j, map.k};
      if (dipole.splitting.emits_i) std::swap(legs[0], legs[1]);
      if (dipole.splitting.is_initial() && map.kind == DipoleMap::final_initial)
        std::swap(legs[0], legs[2]);
      names.push_back(fmt::format("({},{};{})", legs[0] + 1, legs[1] + 1, legs[2] + 1));
    }
  }
  return names;
}

}  // namespace tevjet
