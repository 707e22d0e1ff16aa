// Series in eps = (4 - D) / 2, from the double pole to the constant.
#pragma once

#include "numerics/pack.hpp"

namespace tevjet {

/// double_pole / eps^2 + single_pole / eps + finite. At one loop the double pole is always real.
template <class Real, class Number = Real>
struct LaurentSeries {
  using Series = LaurentSeries;

  Real double_pole = {};
  Number single_pole = {}, finite = {};

  friend Series operator+(const Series& a, const Series& b) {
    return {a.double_pole + b.double_pole, a.single_pole + b.single_pole, a.finite + b.finite};
  }
  friend Series operator-(const Series& a, const Series& b) {
    return {a.double_pole - b.double_pole, a.single_pole - b.single_pole, a.finite - b.finite};
  }
  friend Series operator*(const Real& c, const Series& a) {
    return {c * a.double_pole, c * a.single_pole, c * a.finite};
  }
  friend Series operator+(const Series& a, const Number& constant) {
    return {a.double_pole, a.single_pole, a.finite + constant};
  }
  Series& operator+=(const Series& b) { return *this = *this + b; }
};

/// Of a squared amplitude. It stands for alpha_s / (2 pi) (4 pi)^eps / Gamma(1 - eps) times the
/// series.
using Laurent = LaurentSeries<Pack>;

/// a exp(eps l)
inline Laurent times_power(const Laurent& a, const Pack& l) {
  return {a.double_pole, a.single_pole + l * a.double_pole,
          a.finite + l * (a.single_pole + 0.5 * l * a.double_pole)};
}

}  // namespace tevjet
