#include "analysis/expressions/rapidity_edges.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <set>

namespace tevjet::expressions {
namespace {

// Arithmetic passes it on.
constexpr double not_known = std::numeric_limits<double>::quiet_NaN();
// Bounds the search through nested moduli and maxima.
constexpr int most_steps = 100'000;

bool is_rapidity(Op op) { return op == Op::rapidity || op == Op::pseudorapidity; }

class EdgeFinder {
 public:
  explicit EdgeFinder(Program& program) : program_(program) {}

  /// Follows each value down to the rapidities that make it equal to its edge.
  void add(Program::Edges pending) {
    for (int steps = 0; !pending.empty() && steps < most_steps; ++steps) {
      const auto [value, edge] = pending.back();
      pending.pop_back();
      if (!std::isfinite(edge)) continue;
      const Program::Node node = program_.node(value);
      if (const std::optional<Value> inside = without_modulus(node)) {
        pending.insert(pending.end(), {{*inside, -edge}, {*inside, edge}});
      } else if (node.op == Op::minimum || node.op == Op::maximum) {
        pending.insert(pending.end(), {{node.a, edge}, {node.b, edge}});
      } else if (node.op == Op::multiply && !std::isnan(number(node.a))) {
        pending.emplace_back(node.b, edge / number(node.a));
      } else if (node.op == Op::multiply || node.op == Op::divide) {
        const double factor = number(node.b);
        pending.emplace_back(node.a, node.op == Op::divide ? edge * factor : edge / factor);
      } else if (const double own = slope(value); abs(own) > 0) {
        edges_[program_.apply(Op::multiply, value, program_.constant(1 / own))].insert(edge / own);
      }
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

  double number(Value value) const { return program_.constant_value(value).value_or(not_known); }

  // The derivative by the boost's rapidity, if it is known to be constant. A value is numbered
  // after its arguments.
  double slope(Value value) {
    while (std::ssize(slopes_) <= value)
      slopes_.push_back(slope_of(program_.node(static_cast<Value>(slopes_.size()))));
    return slopes_[value];
  }

  // The node is a copy, since the program may grow.
  double slope_of(const Program::Node node) {
    switch (node.op) {
      case Op::constant:
        return 0;
      case Op::rapidity:
      case Op::pseudorapidity:
        return without_modulus(node) ? not_known : 1;
      case Op::negate:
        return -slopes_[node.a];
      case Op::add:
        return slopes_[node.a] + slopes_[node.b];
      case Op::subtract:
        return slopes_[node.a] - slopes_[node.b];
      case Op::multiply:
        return std::isnan(number(node.a)) ? slopes_[node.a] * number(node.b)
                                          : number(node.a) * slopes_[node.b];
      case Op::divide:
        return slopes_[node.a] / number(node.b);
      default:
        return not_known;
    }
  }

  Program& program_;
  std::vector<double> slopes_;
  std::map<Value, std::set<double>> edges_;
};

}  // namespace

std::vector<MovingValues> rapidity_groups(Program& program) {
  EdgeFinder finder(program);
  finder.add(program.edges());
  return finder.groups();
}

}  // namespace tevjet::expressions
