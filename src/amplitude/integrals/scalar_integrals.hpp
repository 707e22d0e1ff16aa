// Scalar one-loop integrals with real masses, in D = 4 - 2 eps dimensions:
//   mu^(2 eps) Gamma(1 - eps) int d^D l / (i pi^(D/2)) 1 / prod_i ((l + r_i)^2 - m_i^2 + i0).
// Ultraviolet and infrared poles are not told apart, so an integral without a scale is zero.
#pragma once

#include <array>

#include "amplitude/integrals/quad.hpp"
#include "numerics/complex.hpp"
#include "numerics/laurent.hpp"

namespace tevjet::integrals {

template <class T>
using Series = LaurentSeries<T, Complex<T>>;

template <class T>
using Matrix = std::array<std::array<T, 4>, 4>;

/// One to four propagators. The invariants must be those of real momenta, and an on-shell one must
/// equal 0 or the squared mass exactly: that is how infrared singularities are recognised.
template <class T>
struct Polygon {
  int size = 0;
  std::array<double, 4> mass_squared = {};
  Matrix<T> s;  ///< (r_i - r_j)^2, with zeros on the diagonal.

  /// The modified Cayley matrix, m_i^2 + m_j^2 - s_ij.
  T y(int i, int j) const { return T(mass_squared[i]) + T(mass_squared[j]) - s[i][j]; }

  /// The polygon made of the listed propagators, in that order.
  Polygon subset(std::initializer_list<int> kept) const {
    Polygon result;
    for (const int i : kept) {
      int column = 0;
      for (const int j : kept) result.s[result.size][column++] = s[i][j];
      result.mass_squared[result.size++] = mass_squared[i];
    }
    return result;
  }
};

/// For T = Pack or Quad.
template <class T>
Series<T> scalar_integral(const Polygon<T>& polygon, const T& mu_squared);

}  // namespace tevjet::integrals
