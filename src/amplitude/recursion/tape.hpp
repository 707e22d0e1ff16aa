// Records a calculation once, so that it can be replayed as a flat list of steps.
//
// Each sum is evaluated at one generic point as it is recorded. What vanishes there vanishes
// everywhere, and is dropped: this finds forbidden helicities, conserved currents and the zeros of
// a gauge without a rule for each. Sums that differ only by a constant factor are recorded once.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "amplitude/recursion/program.hpp"

namespace tevjet::inline recursion {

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
  /// |complex|^2. That of a product of spinor brackets is made from real invariants alone.
  Value norm(const Value& complex);
  /// Complex numbers side by side, as the operand of an overlap.
  Value row(std::span<const Value> numbers);

  std::complex<double> generic_value(const Value& complex) const;

  /// The steps that the real `outputs` need, in a workspace whose places are used again.
  Program compile(std::span<const Value> outputs) const {
    return make_program(nodes_, terms_, outputs);
  }

 private:
  /// A sum that was asked for before, and the answer.
  struct Request {
    std::uint32_t hash = 0, first_term = 0, terms = 0;
    int scale = 0, node = 0;
  };
  struct GenericValue {
    std::uint32_t place;  ///< In `generic_`.
    double magnitude;     ///< Of the largest element.
  };
  static constexpr int vanishing = -1;

  Value find_or_record(std::span<const Term> terms, int scale, double c);
  int record_sum(std::span<const Term> terms, int scale);
  int record_row(std::span<const Term> terms);
  int add_node(std::size_t terms, int scale, std::uint32_t place);
  void evaluate(const Term& term, std::uint32_t out);
  void grow_table();

  std::vector<Node> nodes_;
  std::vector<GenericValue> generic_values_;
  std::vector<Term> terms_;
  std::vector<double> generic_;
  std::vector<Request> table_;  ///< A hash table with open addressing.
  std::size_t requests_ = 0;
  Sum requested_, surviving_;  ///< Scratch space.
};

}  // namespace tevjet::inline recursion
