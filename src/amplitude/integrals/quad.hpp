// The two number types of the one-loop code. A Pack evaluates many points at once; a Quad repeats
// one of them with 31 digits. Code that is a template on the type uses only what both offer.
#pragma once

#include <compare>
#include <type_traits>

#include "numerics/constants.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

/// A double-double number of the QD library. Its arithmetic is compiled once, in quad.cpp, where
/// the compiler is kept from fusing the operations whose rounding errors it relies on.
struct Quad {
  double high, low;

  Quad() = default;
  constexpr Quad(double leading, double rest = 0) : high(leading), low(rest) {}
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the implied comparison with 0.
  friend auto operator<=>(const Quad&, const Quad&) = default;
};

Quad operator+(Quad a, Quad b);
Quad operator*(Quad a, Quad b);
Quad operator/(Quad a, Quad b);
inline Quad operator-(Quad a) { return {-a.high, -a.low}; }
inline Quad operator-(Quad a, Quad b) { return a + -b; }
inline Quad& operator+=(Quad& a, Quad b) { return a = a + b; }
inline Quad& operator-=(Quad& a, Quad b) { return a = a - b; }

/// Outside their domains these give NaN in silence, as they do for a Pack.
Quad sqrt(Quad x);
Quad log(Quad x);
Quad atan2(Quad y, Quad x);

inline Quad select(bool condition, Quad yes, Quad no) { return condition ? yes : no; }
inline Quad abs(Quad x) { return x.high < 0 ? -x : x; }
inline Quad max(Quad a, Quad b) { return a < b ? b : a; }

template <class T>
inline constexpr bool is_quad = std::is_same_v<T, Quad>;

template <class T>
T precise_pi() {
  if constexpr (is_quad<T>) {
    return {pi, 1.2246467991473532e-16};
  } else {
    return pi;
  }
}

/// Exactly zero at every point, as an on-shell condition makes it.
inline bool vanishes(Quad x) { return x.high == 0; }
inline bool vanishes(const Pack& x) { return all(x == Pack(0.0)); }

}  // namespace tevjet
