#pragma once

#include <array>

#include "numerics/four_vector.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

/// The most external particles in one amplitude, a real emission included.
inline constexpr int max_legs = 10;

using Momentum = FourVector<Pack>;

/// The legs of a pack of events. Legs 0 and 1 are incoming and the rest outgoing; all energies are
/// positive. Entries past the process's last leg are unused.
using Momenta = std::array<Momentum, max_legs>;

inline Momentum select(const Mask& mask, const Momentum& a, const Momentum& b) {
  return {select(mask, a.e, b.e), select(mask, a.x, b.x), select(mask, a.y, b.y),
          select(mask, a.z, b.z)};
}

inline Momentum broadcast(const FourVector<double>& p) { return {p.e, p.x, p.y, p.z}; }

inline FourVector<double> lane(const Momentum& p, int index) {
  return {lane(p.e, index), lane(p.x, index), lane(p.y, index), lane(p.z, index)};
}

}  // namespace tevjet
