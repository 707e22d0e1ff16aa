#pragma once

#include <string>
#include <vector>

namespace tevjet {

/// A scattering of definite flavours: the PDG number of each leg, the two incoming ones first.
struct Subprocess {
  std::vector<int> ids;

  int legs() const { return static_cast<int>(ids.size()); }
  /// Such as "u g > e+ ve d".
  std::string name() const;
  /// The product of n! over each kind of identical final particle.
  double symmetry_factor() const;

  friend bool operator==(const Subprocess&, const Subprocess&) = default;
  friend bool operator<(const Subprocess& a, const Subprocess& b) { return a.ids < b.ids; }
};

}  // namespace tevjet
