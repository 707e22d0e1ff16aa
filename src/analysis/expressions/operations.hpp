// The operations that expressions are made of, and what each does to a pack.
#pragma once

#include <cstdint>

#include "numerics/pack.hpp"

namespace tevjet::expressions {

enum class Op : std::uint8_t {
  input,     ///< Written by the caller.
  constant,  ///< Written at the start of a stage.
  external,  ///< Asked of the caller when it is first needed.
  // Of one value.
  negate,
  absolute,
  square_root,
  signed_square,   ///< a |a|
  root,            ///< sqrt(a), where a cannot be negative.
  rapidity,        ///< y from pz/E.
  pseudorapidity,  ///< eta from pz |pz| / pT^2.
  // The elementary functions, which must stay together.
  logarithm,
  common_logarithm,
  exponential,
  sine,
  cosine,
  tangent,
  arcsine,
  arccosine,
  arctangent,
  hyperbolic_sine,
  hyperbolic_cosine,
  hyperbolic_tangent,
  // Of two.
  add,
  subtract,
  multiply,
  divide,
  ratio,  ///< a/b, where b cannot be negative.
  power,
  minimum,
  maximum,
  angle,             ///< atan2(a, b)
  direction_cosine,  ///< cos(atan2(a, b))
  masked,            ///< b where a is true, and elsewhere 0 whatever b is.
  sum_of_squares,
  difference_of_squares,
  less,
  less_equal,
  equal,
  unequal,
  both,
  either,
};

/// The operations that are too long to be inlined.
Pack evaluate_costly(Op op, const Pack& a, const Pack& b);

/// An operation of one value ignores `b`.
[[gnu::always_inline]] inline Pack evaluate(Op op, const Pack& a, const Pack& b) {
  switch (op) {
    case Op::negate:
      return -a;
    case Op::absolute:
      return abs(a);
    case Op::square_root:
    case Op::root:
      return sqrt(a);
    case Op::signed_square:
      return a * abs(a);
    case Op::add:
      return a + b;
    case Op::subtract:
      return a - b;
    case Op::multiply:
    case Op::both:
      return a * b;
    case Op::divide:
    case Op::ratio:
      return a / b;
    case Op::minimum:  // A NaN on either side survives.
      return select((a < b) | isnan(a), a, b);
    case Op::maximum:
    case Op::either:
      return select((a > b) | isnan(a), a, b);
    case Op::masked:
      return where(a > Pack(0.0), b);
    case Op::sum_of_squares:
      return a * a + b * b;
    case Op::difference_of_squares:
      return (a - b) * (a + b);
    case Op::less:
      return where(a < b, 1.0);
    case Op::less_equal:
      return where(a <= b, 1.0);
    case Op::equal:
      return where(a == b, 1.0);
    case Op::unequal:
      return where((a < b) | (a > b), 1.0);
    default:
      return evaluate_costly(op, a, b);
  }
}

/// The same for constants.
double fold(Op op, double a, double b);

/// An estimate, in vector operations.
double operation_cost(Op op);

}  // namespace tevjet::expressions
