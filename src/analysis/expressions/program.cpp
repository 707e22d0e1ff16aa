#include "analysis/expressions/program.hpp"

#include <algorithm>

namespace tevjet::expressions {
namespace {

bool is_rising_function(Op op) {
  return op == Op::root || op == Op::rapidity || op == Op::pseudorapidity;
}

// The argument at which a rising function takes this value.
double inverse(Op op, double value) {
  if (op == Op::rapidity) return std::tanh(value);
  if (op == Op::pseudorapidity) value = std::sinh(value);
  return value * abs(value);
}

}  // namespace

Mask Stage::run(Pack* registers, const Externals& externals) const {
  for (const auto& [target, number] : constants_) registers[target] = number;
  for (const Instruction& step : instructions_) {
    registers[step.result] = step.op == Op::external
                                 ? externals.compute(step.a)
                                 : evaluate(step.op, registers[step.a], registers[step.b]);
  }
  Mask is_true = every_lane();
  for (const auto& [a, b] : less_) is_true = is_true & (registers[a] < registers[b]);
  for (const auto& [a, b] : less_equal_) is_true = is_true & (registers[a] <= registers[b]);
  return is_true;
}

double Stage::cost() const {
  double total = 10 + 3.0 * (constants_.size() + less_.size() + less_equal_.size());
  for (const Instruction& step : instructions_) total += operation_cost(step.op);
  return total;
}

Value Program::intern(const Node& node) {
  const auto [entry, is_new] =
      known_.try_emplace({node.op, node.a, node.b, std::bit_cast<std::uint64_t>(node.number)},
                         static_cast<Value>(nodes_.size()));
  if (is_new) nodes_.push_back(node);
  return entry->second;
}

Value Program::input() { return intern({Op::input, static_cast<Value>(nodes_.size())}); }
Value Program::constant(double number) { return intern({Op::constant, 0, 0, number}); }
Value Program::external(int index) { return intern({Op::external, index}); }

std::optional<double> Program::constant_value(Value value) const {
  if (nodes_[value].op != Op::constant) return std::nullopt;
  return nodes_[value].number;
}

Value Program::apply(Op op, Value a) {
  const Node argument = nodes_[a];
  if (argument.op == Op::constant) return constant(fold(op, argument.number, 0));
  if (op == Op::cosine && argument.op == Op::angle)
    return apply(Op::direction_cosine, argument.a, argument.b);
  if (op == Op::absolute) {
    // Moving |...| inside leaves the rising function outermost, where a comparison can undo it.
    if (argument.op == Op::root || argument.op == Op::absolute) return a;
    if (argument.op == Op::signed_square) return apply(Op::multiply, argument.a, argument.a);
    if (argument.op == Op::ratio) return apply(Op::ratio, apply(op, argument.a), argument.b);
    if (is_rising_function(argument.op)) return apply(argument.op, apply(op, argument.a));
  }
  return intern({op, a, a});
}

Value Program::apply(Op op, Value a, Value b) {
  const auto left = constant_value(a), right = constant_value(b);
  if (left && right) return constant(fold(op, *left, *right));
  std::optional<Value> simpler;
  if (op == Op::both || op == Op::either) {
    simpler = simplify_logic(op, a, b);
  } else if (op == Op::less || op == Op::less_equal) {
    simpler = simplify_comparison(op, a, b);
  } else {
    simpler = simplify_arithmetic(op, a, b);
  }
  if (simpler) return *simpler;
  if ((op == Op::add || op == Op::multiply) && a > b) std::swap(a, b);
  return intern({op, a, b});
}

std::optional<Value> Program::simplify_arithmetic(Op op, Value a, Value b) {
  const auto right = constant_value(b);
  if (op == Op::multiply && a == b && nodes_[a].op == Op::root) return nodes_[a].a;
  if (op == Op::multiply && constant_value(a) == 1.0) return b;
  if (op == Op::masked && constant_value(a)) return constant_value(a) == 0.0 ? a : b;
  if (!right) return std::nullopt;
  if (op == Op::multiply && *right == 1) return a;
  if (op == Op::power) return simplify_power(a, *right);
  int exponent = 0;
  const bool has_exact_reciprocal = std::frexp(*right, &exponent) == 0.5 && abs(exponent) < 1000;
  if (op == Op::divide && has_exact_reciprocal) return apply(Op::multiply, a, constant(1 / *right));
  return std::nullopt;
}

std::optional<Value> Program::simplify_power(Value base, double exponent) {
  constexpr double largest_multiplied = 64;
  if (exponent == 0 || abs(exponent) > largest_multiplied) return std::nullopt;
  if (4 * exponent != std::round(4 * exponent)) return std::nullopt;
  const auto raise = [&](Value value, double n) { return apply(Op::power, value, constant(n)); };
  if (exponent < 0) return apply(Op::divide, constant(1), raise(base, -exponent));
  if (exponent != std::round(exponent)) return raise(apply(Op::square_root, base), 2 * exponent);
  if (exponent == 1) return base;
  if (std::fmod(exponent, 2) == 1) return apply(Op::multiply, base, raise(base, exponent - 1));
  return raise(apply(Op::multiply, base, base), exponent / 2);
}

std::optional<Value> Program::simplify_logic(Op op, Value a, Value b) const {
  const double neutral = op == Op::both ? 1 : 0;
  if (const auto left = constant_value(a)) return *left == neutral ? b : a;
  if (const auto right = constant_value(b)) return *right == neutral ? a : b;
  return a == b ? std::optional(a) : std::nullopt;
}

// pT > c becomes pT^2 > c^2, and y < c becomes pz < tanh(c) E.
std::optional<Value> Program::simplify_comparison(Op op, Value a, Value b) {
  const bool bound_is_right = constant_value(b).has_value();
  const Value bound = bound_is_right ? b : a;
  const auto number = constant_value(bound);
  if (!number) return std::nullopt;
  note_edge(bound_is_right ? a : b, *number);
  const Node other = nodes_[bound_is_right ? a : b];
  const auto compare = [&](Value value, Value limit) {
    return bound_is_right ? apply(op, value, limit) : apply(op, limit, value);
  };
  if (is_rising_function(other.op)) return compare(other.a, constant(inverse(other.op, *number)));
  if (other.op == Op::ratio) return compare(other.a, apply(Op::multiply, other.b, bound));
  return std::nullopt;
}

void Program::undo_rising_function(std::vector<Value>& values, std::vector<double>& edges) const {
  const Op op = nodes_[values.front()].op;
  const auto has_other_op = [&](Value value) { return nodes_[value].op != op; };
  if (!is_rising_function(op) || std::ranges::any_of(values, has_other_op)) return;
  std::vector<double> undone = edges;
  for (double& edge : undone) edge = inverse(op, edge);
  if (std::ranges::adjacent_find(undone, std::greater_equal()) != undone.end()) return;
  edges = undone;
  for (Value& value : values) value = nodes_[value].a;
}

void Program::forget(const Stage& stage) {
  for (const auto& [value, number] : stage.constants_) nodes_[value].scheduled = false;
  for (const Stage::Instruction& step : stage.instructions_) nodes_[step.result].scheduled = false;
}

Stage Program::schedule(const std::vector<Value>& results) {
  std::vector<Value> needed, pending = results;
  while (!pending.empty()) {
    const Value value = pending.back();
    pending.pop_back();
    Node& node = nodes_[value];
    if (node.scheduled || node.op == Op::input) continue;
    node.scheduled = true;
    needed.push_back(value);
    if (node.op == Op::constant || node.op == Op::external) continue;
    pending.push_back(node.a);
    pending.push_back(node.b);
  }
  std::sort(needed.begin(), needed.end());  // A value is numbered after its arguments.
  Stage stage;
  for (const Value value : needed) {
    const Node& node = nodes_[value];
    if (node.op == Op::constant) {
      stage.constants_.emplace_back(value, node.number);
    } else {
      stage.instructions_.push_back({node.op, value, node.a, node.b});
    }
  }
  return stage;
}

// Most cuts are comparisons joined by "and", which need no registers of their own.
Stage Program::schedule_condition(Value condition) {
  std::vector<std::array<Value, 2>> less, less_equal;
  std::vector<Value> needed, pending = {condition};
  while (!pending.empty()) {
    const Value value = pending.back();
    pending.pop_back();
    Node node = nodes_[value];
    if (node.op == Op::both) {
      pending.insert(pending.end(), {node.a, node.b});
      continue;
    }
    if (node.op != Op::less && node.op != Op::less_equal) node = {Op::less, constant(0), value};
    (node.op == Op::less ? less : less_equal).push_back({node.a, node.b});
    needed.insert(needed.end(), {node.a, node.b});
  }
  Stage stage = schedule(needed);
  stage.less_ = std::move(less);
  stage.less_equal_ = std::move(less_equal);
  return stage;
}

}  // namespace tevjet::expressions
