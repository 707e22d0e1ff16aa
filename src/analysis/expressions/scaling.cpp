#include "analysis/expressions/scaling.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "analysis/expressions/analysis_plan.hpp"

namespace tevjet::expressions {
namespace {

// Arithmetic passes it on, and it equals no power.
constexpr double no_power = std::numeric_limits<double>::quiet_NaN();

bool is_comparison(Op op) { return op >= Op::less && op <= Op::unequal; }

// The power of the factor that each value goes like.
class Powers {
 public:
  Powers(const AnalysisPlan& plan, const Program& program, bool lab_scales)
      : program_(program), powers_(program.registers(), 0.0) {
    for (const auto* inputs : {&plan.particles, &plan.candidates, &plan.jets}) {
      for (const auto& [index, in_lab, p] : *inputs) {
        for (const Value part : {p.e, p.x, p.y, p.z})
          powers_[part] = in_lab && !lab_scales ? no_power : 1;
      }
    }
    for (Value value = 0; value < std::ssize(powers_); ++value) {
      const Program::Node& node = program.node(value);
      if (node.op == Op::external) {
        powers_[value] = of_external(plan.externals[node.a], lab_scales);
      } else if (node.op != Op::input && node.op != Op::constant) {
        powers_[value] = of_operation(node);
      }
    }
  }

  double operator[](Value value) const { return powers_[value]; }

  /// The power of both arguments. Zero goes with any.
  double shared(const Program::Node& node) const {
    if (program_.constant_value(node.a) == 0.0) return powers_[node.b];
    if (program_.constant_value(node.b) == 0.0) return powers_[node.a];
    return powers_[node.a] == powers_[node.b] ? powers_[node.a] : no_power;
  }

 private:
  static double of_external(const External& source, bool lab_scales) {
    switch (source.kind) {
      case External::Kind::scalar_pt_sum:
      case External::Kind::transverse_mass_sum:
        return source.in_lab && !lab_scales ? no_power : 1;
      case External::Kind::q_squared:
        return 2;
      case External::Kind::inelasticity:
        return 0;
      default:
        return no_power;
    }
  }

  // An operation of one value has it as both its arguments.
  double of_operation(const Program::Node& node) const {
    const double a = powers_[node.a], b = powers_[node.b];
    switch (node.op) {
      case Op::negate:
      case Op::absolute:
      case Op::add:
      case Op::subtract:
      case Op::minimum:
      case Op::maximum:
        return shared(node);
      case Op::square_root:
      case Op::root:
        return a / 2;
      case Op::signed_square:
      case Op::sum_of_squares:
      case Op::difference_of_squares:
        return 2 * shared(node);
      case Op::multiply:
        return a + b;
      case Op::divide:
      case Op::ratio:
        return a - b;
      case Op::masked:
        return b;
      case Op::angle:
      case Op::direction_cosine:
        return 0 * shared(node);
      default:
        return is_comparison(node.op) || (a == 0 && b == 0) ? 0 : no_power;
    }
  }

  const Program& program_;
  std::vector<double> powers_;
};

// Raises values of this power to the second. Groups with the same values become one.
void add_group(double power, MovingValues group, Program& program,
               std::vector<MovingValues>& groups) {
  if (power == 0) return;
  std::erase_if(group.edges, [](double edge) { return !(edge > 0 && edge < HUGE_VAL); });
  for (double& edge : group.edges) edge = std::pow(edge, 2 / power);
  for (Value& value : group.values) {
    const Value raised = program.apply(Op::power, value, program.constant(2 / power));
    value = program.apply(Op::masked, value, raised);
  }
  const auto same = std::ranges::find(groups, group.values, &MovingValues::values);
  if (same == groups.end()) return groups.push_back(std::move(group));
  for (const double edge : group.edges) {
    if (std::ranges::count(same->edges, edge) == 0) same->edges.push_back(edge);
  }
}

}  // namespace

std::vector<MovingValues> scaling_groups(const AnalysisPlan& plan, Program& program,
                                         bool lab_scales) {
  if (!plan.leptons.empty() || !plan.parents.empty()) return {};
  const Powers powers(plan, program, lab_scales);
  std::map<std::pair<double, double>, std::vector<Value>> by_power_and_bound;
  for (Value value = 0; value < static_cast<Value>(program.registers()); ++value) {
    const Program::Node& node = program.node(value);
    if (!is_comparison(node.op) || !std::isnan(powers.shared(node))) continue;
    const auto left = program.constant_value(node.a), right = program.constant_value(node.b);
    const Value compared = left ? node.b : node.a;
    if ((!left && !right) || std::isnan(powers[compared])) return {};
    by_power_and_bound[{powers[compared], left.value_or(right.value_or(0))}].push_back(compared);
  }
  std::vector<MovingValues> groups;
  for (const auto& [key, values] : by_power_and_bound)
    add_group(key.first, {values, {key.second}}, program, groups);
  for (const auto& [values, edges] : plan.fills.binned) {
    const double power = powers[values.front()];
    for (const Value value : values) {
      if (!(powers[value] == power)) return {};
    }
    add_group(power, {values, edges}, program, groups);
  }
  return groups;
}

}  // namespace tevjet::expressions
