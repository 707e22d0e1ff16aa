#include "numerics/dilogarithm.hpp"

#include "numerics/constants.hpp"

namespace tevjet {
namespace {

// Li2(x) = sum_n B_n u^(n+1) / (n+1)! with u = -ln(1 - x), for -1 <= x <= 1/2.
Pack bernoulli_series(const Pack& x) {
  constexpr std::array<double, 8> even_terms = {-3617.0 / 510 / 355687428096000,
                                                7.0 / 6 / 1307674368000,
                                                -691.0 / 2730 / 6227020800,
                                                5.0 / 66 / 39916800,
                                                -1.0 / 30 / 362880,
                                                1.0 / 42 / 5040,
                                                -1.0 / 30 / 120,
                                                1.0 / 6 / 6};
  const Pack u = -log1p(-x);
  Pack sum = 0.0;
  for (const double term : even_terms) sum = sum * u * u + term;
  return u * (1.0 - 0.25 * u + u * u * sum);
}

}  // namespace

Pack dilogarithm(const Pack& x) {
  const Mask inverted = (x < -1.0) || (x > 2.0);
  const Mask reflected = (x > 0.5) && !inverted;
  const Pack series = bernoulli_series(select(inverted, 1.0 / x, select(reflected, 1.0 - x, x)));
  const Pack log_x = log(abs(x));
  // Li2(x) + Li2(1/x) and Li2(x) + Li2(1 - x), real parts.
  const Pack inversion =
      select(x < 0.0, Pack(-pi * pi / 6), Pack(pi * pi / 3)) - 0.5 * square(log_x);
  const Pack reflection = pi * pi / 6 - where(!(x == 1.0), log_x * log(abs(1.0 - x)));
  return select(inverted, inversion - series, select(reflected, reflection - series, series));
}

}  // namespace tevjet
