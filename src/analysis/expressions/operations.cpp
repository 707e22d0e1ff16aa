#include "analysis/expressions/operations.hpp"

#include "analysis/kinematics.hpp"

namespace tevjet::expressions {
namespace {

bool is_elementary(Op op) { return op >= Op::logarithm && op <= Op::hyperbolic_tangent; }

// For a Pack or a double.
template <class Number>
Number elementary(Op op, const Number& x) {
  using std::log10, std::sin, std::cos, std::tan, std::asin, std::acos, std::atan, std::sinh,
      std::cosh, std::tanh;
  switch (op) {
    case Op::logarithm:
      return log(x);
    case Op::common_logarithm:
      return log10(x);
    case Op::exponential:
      return exp(x);
    case Op::sine:
      return sin(x);
    case Op::cosine:
      return cos(x);
    case Op::tangent:
      return tan(x);
    case Op::arcsine:
      return asin(x);
    case Op::arccosine:
      return acos(x);
    case Op::arctangent:
      return atan(x);
    case Op::hyperbolic_sine:
      return sinh(x);
    case Op::hyperbolic_cosine:
      return cosh(x);
    default:
      return tanh(x);
  }
}

}  // namespace

[[gnu::noinline]] Pack evaluate_costly(Op op, const Pack& a, const Pack& b) {
  if (is_elementary(op)) return elementary(op, a);
  switch (op) {
    case Op::rapidity:
      return rapidity_of_velocity(a);
    case Op::pseudorapidity: {
      const Pack size = log(sqrt(abs(a)) + sqrt(abs(a) + 1.0));
      return select(a < Pack(0.0), -size, size);
    }
    case Op::angle:
      return polar_angle(a, b);
    case Op::direction_cosine: {
      const Pack length = sqrt(a * a + b * b);
      return select(length == Pack(0.0), Pack(1.0), b / length);
    }
    default: {
      // The library's scalar power has the right limits at zero, infinity and negative bases.
      const auto bases = to_array(a), exponents = to_array(b);
      return make_pack([&](int i) { return std::pow(bases[i], exponents[i]); });
    }
  }
}

// Exact where the scalar library is, so that log(1) or exp(0) can be compared with a number.
double fold(Op op, double a, double b) {
  return is_elementary(op) ? elementary(op, a) : lane(evaluate(op, a, b), 0);
}

double operation_cost(Op op) {
  constexpr double simple = 6, division = 30, series = 120, scalar_call = 100;
  if (is_elementary(op)) return series;
  switch (op) {
    case Op::square_root:
    case Op::root:
    case Op::divide:
    case Op::ratio:
      return division;
    case Op::direction_cosine:
      return 2 * division;
    case Op::rapidity:
    case Op::pseudorapidity:
    case Op::angle:
      return series;
    case Op::power:
      return scalar_call * lanes;
    default:
      return simple;
  }
}

}  // namespace tevjet::expressions
