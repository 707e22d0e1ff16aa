// Polynomials in the loop momentum, and tensor integrals, are lists over the monomials of its
// light-cone components (E + lz, E - lz, lx, ly), in order of rising degree.
#pragma once

#include <array>

#include "numerics/four_vector.hpp"

namespace tevjet::integrals {

/// The most propagators in a loop, and so the highest rank.
inline constexpr int max_rank = 6;

/// The number of monomials up to this degree.
constexpr int monomial_count(int rank) {
  return (rank + 1) * (rank + 2) * (rank + 3) * (rank + 4) / 24;
}

template <class T>
using LightCone = std::array<T, 4>;

template <class T>
LightCone<T> to_light_cone(const FourVector<T>& p) {
  return {p.e + p.z, p.e - p.z, p.x, p.y};
}

struct Monomial {
  std::array<int, 4> power;
  std::array<int, 4> times, over;  ///< The neighbours in each component, where they exist.
  int factor;                      ///< A component whose power is not zero.
};

inline constexpr auto monomials = [] {
  std::array<Monomial, monomial_count(max_rank)> list{};
  constexpr int base = max_rank + 1;
  std::array<int, base * base * base * base> numbers{};  // By the powers, read as digits.
  int size = 1;
  for (int n = 0; n < monomial_count(max_rank - 1); ++n) {
    for (int mu = 0; mu < 4; ++mu) {
      auto power = list[n].power;
      ++power[mu];
      int& found = numbers[((power[0] * base + power[1]) * base + power[2]) * base + power[3]];
      if (found == 0) list[found = size++] = {power, {}, {}, mu};
      list[n].times[mu] = found;
      list[found].over[mu] = n;
    }
  }
  return list;
}();

}  // namespace tevjet::integrals
