// The dilogarithm Li2(x) = -int_0^x ln(1 - t) dt / t, by the series in Bernoulli numbers of
// 't Hooft and Veltman, Nucl. Phys. B153 (1979) 365.
#pragma once

#include <array>

#include "numerics/pack.hpp"

namespace tevjet {

/// Li2(1 - e^-u) = u - u^2 / 4 + sum_n B_2n u^(2n+1) / (2n+1)! up to n = terms, in the precision of
/// T, for real or complex u. Each term is smaller than the last by (u / 2 pi)^2.
template <class T, int terms, class Number>
Number dilogarithm_series(const Number& u) {
  static const std::array<T, terms> coefficients = [] {
    std::array<T, terms> a;  // B_2n / (2n)! for n = 1, 2, ...
    for (int n = 0; n < terms; ++n) {
      T sum = n == 0 ? 0.25 : 0.0;
      for (int k = 0; k < n; ++k) sum -= a[k] * a[n - 1 - k];
      a[n] = sum / T(2.0 * n + 3);
    }
    for (int n = 0; n < terms; ++n) a[n] = a[n] / T(2.0 * n + 3);
    return a;
  }();
  const Number u2 = u * u;
  Number sum = coefficients.back() * u;
  for (int n = terms - 2; n >= 0; --n) sum = sum * u2 + coefficients[n] * u;
  return u - T(0.25) * u2 + u2 * sum;
}

/// The real part of Li2(x), for any real x.
Pack dilogarithm(const Pack& x);

}  // namespace tevjet
