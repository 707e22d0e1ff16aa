// Records a calculation once, so that it can be replayed as a flat list of steps.
//
// Each sum is evaluated at one generic point as it is recorded. What vanishes there vanishes
// everywhere, and is dropped: this finds forbidden helicities, conserved currents and the zeros of
// a gauge without a rule for each. Sums that differ only by a constant factor are recorded once.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "amplitude/recursion/steps.hpp"

namespace tevjet {

/// A constant times a recorded object. The default is zero, of any type.
struct Value {
  double c = 0;
  int node = 0;

  explicit operator bool() const { return c != 0; }
  friend Value operator*(double factor, const Value& a) { return {factor * a.c, a.node}; }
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

/// A recorded calculation. Its workspace begins with the number 1 and the inputs, in their order.
struct Program {
  struct Output {
    double c;
    std::uint32_t place;
  };

  std::vector<Step> steps;
  std::vector<Output> outputs;
  std::size_t workspace_size = 0;
};

class Tape {
 public:
  Tape();

  /// Declares an input by its value at the generic point. Inputs come before all else.
  Value input(std::span<const double> generic_value);

  /// The sum of the terms, times the real `scale`. The terms are left in disorder.
  Value sum(std::span<Term> terms, const Value& scale = unity);
  Value sum(Sum&& terms, const Value& scale = unity) { return sum(std::span(terms), scale); }
  /// An operation that is linear in its operands.
  Value apply(Op op, const Value& a, const Value& b = unity);
  Value inverse(const Value& real);
  /// 1 / sqrt(|real|)
  Value inverse_root(const Value& real);
  /// Complex numbers side by side, as the operand of an overlap.
  Value row(std::span<const Value> numbers);

  std::complex<double> generic_value(const Value& complex) const;
  std::size_t terms_recorded() const { return terms_.size(); }

  /// The steps that the real `outputs` need, in a workspace whose places are used again.
  Program compile(std::span<const Value> outputs) const;

 private:
  struct Node {
    std::uint32_t first_term, terms;
    std::uint32_t place, size;  ///< In `generic_`.
    double magnitude;           ///< The largest element at the generic point.
    bool is_row;
  };
  /// A sum that was asked for before, and the answer.
  struct Request {
    std::uint32_t hash = 0, first_term = 0, terms = 0;
    int node = 0;
  };
  static constexpr int vanishing = -1;

  Value find_or_record(std::span<const Term> terms, double c, bool is_row);
  int record_sum(std::span<const Term> terms);
  int record_row(std::span<const Term> terms);
  int add_node(std::span<const Term> terms, std::uint32_t place, bool is_row);
  Step step_for(const Term& term, std::uint32_t a, std::uint32_t b, std::uint32_t out) const;
  void evaluate(const Term& term, std::uint32_t out);
  void grow_table();

  std::vector<Node> nodes_;
  std::vector<Term> terms_;
  std::vector<double> generic_;
  std::vector<Request> table_;  ///< A hash table with open addressing.
  std::size_t requests_ = 0;
  Sum requested_, surviving_;  ///< Scratch space.
};

}  // namespace tevjet
