// The Et and pt schemes of Run I and HERA (the Snowmass accord), as FastJet defines them. Every
// input is first made massless; two objects then give a massless one with
//   pT = pT_a + pT_b,   y = (pT_a y_a + pT_b y_b) / pT,   and the same mean of the azimuths.
// The two schemes differ only for massive inputs.
#pragma once

#include "analysis/analysis_settings.hpp"
#include "analysis/kinematics.hpp"

namespace tevjet {

/// The Et scheme keeps the energy and the direction, and the pt scheme the three-momentum.
inline Momentum made_massless(const Momentum& p, Recombination scheme) {
  const Pack length = sqrt(norm(spatial(p)));
  if (scheme == Recombination::transverse_momentum) return {length, p.x, p.y, p.z};
  const Pack stretch = p.e / length;
  return {p.e, stretch * p.x, stretch * p.y, stretch * p.z};
}

/// Of two massless momenta. It is `a`, boosted along z and turned about it by b's share of the way.
/// Inlined, it would slow the merging of four-momenta.
[[gnu::noinline]] inline Momentum weighted_mean(const Momentum& a, const Momentum& b) {
  const Pack pt_a = sqrt(pt_squared(a)), pt_b = sqrt(pt_squared(b));
  const Pack share = pt_b / (pt_a + pt_b), growth = (pt_a + pt_b) / pt_a;
  const Pack dy = 0.5 * log((b.e + b.z) * (a.e - a.z) / ((b.e - b.z) * (a.e + a.z)));
  const Pack dphi = polar_angle(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
  const Pack boost = exp(share * dy);
  const Pack plus = (a.e + a.z) * boost, minus = (a.e - a.z) / boost;
  const auto [sine, cosine] = sincos(share * dphi);
  return growth * Momentum{0.5 * (plus + minus), cosine * a.x - sine * a.y,
                           sine * a.x + cosine * a.y, 0.5 * (plus - minus)};
}

}  // namespace tevjet
