// A card's expressions as one list of operations on packs. Each value is computed once, into a
// register of its own; constants are folded, and what no result needs is never scheduled.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "analysis/expressions/operations.hpp"

namespace tevjet::expressions {

/// The number of a register. A truth value is 1 or 0.
using Value = int;

/// Supplies the values of Op::external.
class Externals {
 public:
  virtual Pack compute(int index) const = 0;

 protected:
  ~Externals() = default;
};

/// A run of operations. It may read what earlier stages have computed.
class Stage {
 public:
  /// Returns the lanes in which the stage's condition is true; all of them if it has none.
  Mask run(Pack* registers, const Externals& externals) const;
  /// An estimate of its vector operations, the externals' aside.
  double cost() const;

 private:
  friend class Program;
  struct Instruction {
    Op op;
    Value result, a, b;
  };
  std::vector<std::pair<Value, double>> constants_;
  std::vector<Instruction> instructions_;
  // The condition, as pairs that must all have a < b and a <= b.
  std::vector<std::array<Value, 2>> less_, less_equal_;
};

class Program {
 public:
  struct Node {
    Op op;
    Value a = 0, b = 0;
    double number = 0;
    bool scheduled = false;
  };

  Value input();
  Value constant(double number);
  Value external(int index);
  Value apply(Op op, Value a);
  Value apply(Op op, Value a, Value b);

  const Node& node(Value value) const { return nodes_[value]; }
  std::optional<double> constant_value(Value value) const;
  /// If each value is f(a) for one costly rising function f, turns it into a and the edges into
  /// those of a.
  void undo_rising_function(std::vector<Value>& values, std::vector<double>& edges) const;

  /// The numbers that values have been compared with or binned at, as the card has them.
  using Edges = std::vector<std::pair<Value, double>>;
  const Edges& edges() const { return edges_; }
  void note_edge(Value value, double edge) { edges_.emplace_back(value, edge); }

  /// The operations that the results need and that no earlier stage holds.
  Stage schedule(const std::vector<Value>& results);
  /// The same for a truth value, which the stage returns as a mask.
  Stage schedule_condition(Value condition);
  /// Keeps later stages from relying on this one, which may be skipped.
  void forget(const Stage& stage);
  std::size_t registers() const { return nodes_.size(); }

 private:
  Value intern(const Node& node);
  std::optional<Value> simplify_arithmetic(Op op, Value a, Value b);
  std::optional<Value> simplify_power(Value base, double exponent);
  std::optional<Value> simplify_logic(Op op, Value a, Value b) const;
  std::optional<Value> simplify_comparison(Op op, Value a, Value b);

  std::vector<Node> nodes_;
  Edges edges_;
  std::map<std::tuple<Op, Value, Value, std::uint64_t>, Value> known_;
};

}  // namespace tevjet::expressions
