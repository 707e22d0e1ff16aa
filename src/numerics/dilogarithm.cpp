#include "numerics/dilogarithm.hpp"

#include "numerics/constants.hpp"

namespace tevjet {

Pack dilogarithm(const Pack& x) {
  const Mask inverted = (x < -1.0) || (x > 2.0);
  const Mask reflected = (x > 0.5) && !inverted;
  // The argument is taken into [-1, 1/2], where |u| <= ln 2 and eight terms give all digits.
  const Pack near = select(inverted, 1.0 / x, select(reflected, 1.0 - x, x));
  const Pack series = dilogarithm_series<Pack, 8>(-log1p(-near));
  const Pack log_x = log(abs(x));
  // Li2(x) + Li2(1/x) and Li2(x) + Li2(1 - x), real parts.
  const Pack inversion =
      select(x < 0.0, Pack(-pi * pi / 6), Pack(pi * pi / 3)) - 0.5 * square(log_x);
  const Pack reflection = pi * pi / 6 - where(!(x == 1.0), log_x * log(abs(1.0 - x)));
  return select(inverted, inversion - series, select(reflected, reflection - series, series));
}

}  // namespace tevjet
