#pragma once

#include <cmath>

/// Li2(x) for 0 <= x < 1, which the hand-written loops need.
inline double real_dilogarithm(double x) {
  if (x > 0.5) return M_PI * M_PI / 6 - std::log(x) * std::log(1 - x) - real_dilogarithm(1 - x);
  double sum = 0, power = x;
  for (int n = 1; n < 45; ++n, power *= x) sum += power / (n * n);
  return sum;
}
