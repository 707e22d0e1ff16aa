// The electroweak couplings at tree level, for D = d - i g A and L = psi-bar A-slash psi *
// coupling.
#pragma once

#include "model/parameters.hpp"

namespace tevjet {

enum class Chirality { left, right };

/// Fermions are given by their PDG numbers, without sign.
struct Electroweak {
  double sine, cosine;  ///< Of the weak mixing angle.
  double e, g;          ///< e^2 = 4 pi alpha, and g = e / sine.
  double vev;           ///< 2 MW / g = (sqrt(2) GF)^(-1/2)
  CkmMatrix ckm;

  explicit Electroweak(const Parameters& parameters);

  /// e Q
  double photon_coupling(int fermion) const;
  /// g (T3 - Q sine^2) / cosine
  double z_coupling(int fermion, Chirality chirality) const;
  /// g V / sqrt(2) between two left-handed fermions in either order; 0 if no W joins them.
  double w_coupling(int fermion, int other) const;
};

}  // namespace tevjet
