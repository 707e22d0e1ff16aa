// Frixione's smooth-cone isolation of photons. Within every distance r < R of the photon,
//   sum of the partons' pT <= epsilon pT(photon) ((1 - cos r) / (1 - cos R))^n.
// The left side rises only at a parton, so it is enough to test at each parton's distance.
// With a hadron beam r^2 = dy^2 + dphi^2; with two lepton beams r is the angle, and energies take
// the place of transverse momenta, unless the card asks for the former.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/kinematics.hpp"

namespace tevjet {

class PhotonIsolation {
 public:
  PhotonIsolation(const IsolationSettings& settings, bool has_hadron_beam)
      : settings_(settings),
        is_transverse_(has_hadron_beam || settings.is_always_transverse),
        cone_(settings.radius),
        edge_(1 - std::cos(settings.radius)) {}

  /// The wanted lanes in which the photon is isolated.
  Mask passes(const Momentum& photon, std::span<const Momentum> partons, Mask wanted) const {
    PerParticle<Mask> inside;
    const std::size_t size = std::min(partons.size(), inside.size());
    unsigned any_inside = 0;
    for (std::size_t i = 0; i < size; ++i) {
      inside[i] = is_transverse_ ? cone_.holds(photon, partons[i], wanted)
                                 : dot(photon, partons[i]) < edge_ * photon.e * partons[i].e;
      any_inside |= bits(inside[i] & wanted);
    }
    if (any_inside == 0) return wanted;

    PerParticle<Pack> distance, energy;
    for (std::size_t i = 0; i < size; ++i) {
      const bool is_needed = bits(inside[i]) != 0;
      distance[i] = is_needed ? one_minus_cos_r(photon, partons[i]) : Pack(edge_);
      energy[i] = is_needed ? where(inside[i], hardness(partons[i])) : Pack(0.0);
    }
    const Pack allowed = settings_.epsilon * hardness(photon);
    for (std::size_t i = 0; i < size; ++i) {
      if (bits(inside[i]) == 0) continue;
      Pack enclosed = 0.0;
      for (std::size_t j = 0; j < size; ++j) {
        enclosed += where(distance[j] <= distance[i], energy[j]);
      }
      wanted = wanted & ~(inside[i] & (enclosed > allowed * profile(distance[i] * (1 / edge_))));
    }
    return wanted;
  }

 private:
  Pack hardness(const Momentum& p) const { return is_transverse_ ? sqrt(pt_squared(p)) : p.e; }

  Pack one_minus_cos_r(const Momentum& a, const Momentum& b) const {
    if (is_transverse_) return 2.0 * square(sin(0.5 * sqrt(delta_r_squared(a, b))));
    return one_minus_cosine((1.0 / a.e) * spatial(a), (1.0 / b.e) * spatial(b));
  }

  Pack profile(const Pack& ratio) const {
    if (settings_.exponent == 1) return ratio;
    if (settings_.exponent == 2) return square(ratio);
    return exp(settings_.exponent * log(ratio));
  }

  IsolationSettings settings_;
  bool is_transverse_;
  Cone cone_;
  double edge_;  ///< 1 - cos R
};

}  // namespace tevjet
