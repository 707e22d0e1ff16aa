#include "analysis/expressions/rapidity_edges.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace tevjet::expressions {
namespace {

bool is_rapidity(Op op) { return op == Op::rapidity || op == Op::pseudorapidity; }

class EdgeFinder {
 public:
  explicit EdgeFinder(Program& program) : program_(program) {}

  /// Notes where `value` is equal to `edge`.
  void add(Value value, double edge) {
    if (!std::isfinite(edge) || !seen_.emplace(value, edge).second) return;
    const Program::Node node = program_.node(value);
    const auto left = program_.constant_value(node.a), right = program_.constant_value(node.b);
    if (const std::optional<Value> inside = without_modulus(node)) {
      for (const double signed_edge : {-edge, edge}) add(*inside, signed_edge);
    } else if (node.op == Op::minimum || node.op == Op::maximum) {
      for (const Value either : {node.a, node.b}) add(either, edge);
    } else if (node.op == Op::multiply && (left || right)) {
      add(left ? node.b : node.a, edge / left.value_or(right.value_or(1)));
    } else if (const double own = slope(value); abs(own) > 0) {
      edges_[program_.apply(Op::multiply, value, program_.constant(1 / own))].insert(edge / own);
    }
  }

  std::vector<MovingValues> groups() const {
    std::vector<MovingValues> all;
    for (const auto& [value, set] : edges_) {
      const std::vector<double> edges(set.begin(), set.end());
      auto same = std::ranges::find(all, edges, &MovingValues::edges);
      if (same == all.end()) same = all.insert(same, {{}, edges});
      same->values.push_back(value);
    }
    return all;
  }

 private:
  // Program::apply has moved the modulus of a rapidity onto its pz.
  std::optional<Value> without_modulus(const Program::Node& node) {
    if (node.op == Op::absolute) return node.a;
    if (!is_rapidity(node.op)) return {};
    const Program::Node ratio = program_.node(node.a);
    if (ratio.op != Op::ratio) return {};
    const Program::Node pz = program_.node(ratio.a);
    if (pz.op != Op::absolute && pz.op != Op::multiply) return {};
    const Value signed_pz = pz.op == Op::absolute ? pz.a : program_.apply(Op::signed_square, pz.a);
    return program_.apply(node.op, program_.apply(Op::ratio, signed_pz, ratio.b));
  }

  // The derivative by the boost's rapidity; not a number unless it is known to be constant.
  double slope(Value value) {
    if (const auto known = slopes_.find(value); known != slopes_.end()) return known->second;
    return slopes_[value] = slope_of(Program::Node(program_.node(value)));
  }

  double slope_of(const Program::Node& node) {
    constexpr double unknown = std::numeric_limits<double>::quiet_NaN();
    const auto number = [&](Value value) { return program_.constant_value(value); };
    switch (node.op) {
      case Op::constant:
        return 0;
      case Op::rapidity:
      case Op::pseudorapidity:
        return without_modulus(node) ? unknown : 1;
      case Op::negate:
        return -slope(node.a);
      case Op::add:
        return slope(node.a) + slope(node.b);
      case Op::subtract:
        return slope(node.a) - slope(node.b);
      case Op::multiply:
        return number(node.a) ? number(node.a).value_or(unknown) * slope(node.b)
                              : slope(node.a) * number(node.b).value_or(unknown);
      case Op::divide:
        return slope(node.a) / number(node.b).value_or(unknown);
      default:
        return unknown;
    }
  }

  Program& program_;
  std::set<std::pair<Value, double>> seen_;
  std::map<Value, double> slopes_;
  std::map<Value, std::set<double>> edges_;
};

}  // namespace

std::vector<MovingValues> rapidity_groups(Program& program) {
  EdgeFinder finder(program);
  for (const auto& [value, edge] : program.edges()) finder.add(value, edge);
  return finder.groups();
}

}  // namespace tevjet::expressions
