// A calculation as a graph of sums, and its translation into runs of steps.
#pragma once

#include <span>
#include <vector>

#include "amplitude/recursion/steps.hpp"

namespace tevjet::inline recursion {

/// A constant times a node. The default is zero, of any type.
struct Value {
  double c = 0;
  int node = 0;

  explicit operator bool() const { return c != 0; }
  friend Value operator*(double factor, const Value& a) { return {factor * a.c, a.node}; }
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the implied comparison with 0.
  friend auto operator<=>(const Value&, const Value&) = default;
};

/// The real number 1.
inline constexpr Value unity = {1, 0};

/// c * op(a, b), for the nodes a and b.
struct Term {
  Op op;
  int a, b;
  double c;

  Term(Op operation, const Value& first, const Value& second = unity, double factor = 1)
      : op(operation), a(first.node), b(second.node), c(factor * first.c * second.c) {}
  friend bool operator==(const Term&, const Term&) = default;
};

/// Terms with one type of result.
using Sum = std::vector<Term>;

/// A sum of terms that are sorted by operation, times a real node. An input has no terms.
struct Node {
  std::uint32_t first_term, terms;
  int scale;
  std::uint32_t size;  ///< In real numbers.
};

/// Its workspace begins with the inputs, in their order.
struct Program {
  struct Output {
    double c;
    std::uint32_t place;
  };

  std::vector<StepRun> runs;
  std::vector<Step> steps;
  std::vector<Output> outputs;
  std::size_t workspace_size = 0;
};

/// Keeps the nodes that the real `outputs` need, orders them into long runs, and uses each place of
/// the workspace again once its node is done with. Operands must come before their users.
Program make_program(std::span<const Node> nodes, std::span<const Term> terms,
                     std::span<const Value> outputs);

}  // namespace tevjet::inline recursion
