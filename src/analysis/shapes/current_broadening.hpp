// The broadening of the current hemisphere about the boson's axis, in the Breit frame:
//   B = sum |p_T| / (2 sum |p|)    (H1, hep-ex/0512014).
// It costs a root a particle.
#pragma once

#include "analysis/shapes/current_hemisphere.hpp"

namespace tevjet {

inline Pack current_broadening(const ShapeEvent& event) {
  const CurrentHemisphere current(event);
  Pack transverse = 0.0;
  for (const Momentum& p : current.particles()) transverse += sqrt(pt_squared(p));
  return 0.5 * transverse * current.inverse_total_length();
}

}  // namespace tevjet
