// The heavy jet mass, M_H^2 / s: the larger squared mass of the two hemispheres that the plane
// normal to the thrust axis divides the event into.
#pragma once

#include "analysis/shapes/thrust.hpp"

namespace tevjet {

inline Pack heavy_jet_mass(const ShapeEvent& event) {
  if (event.is_massless && event.size() < 3) return 0.0;
  const ThreeVector axis = thrust_axis(event);
  const PerParticle<Pack> inverse = event.inverse_lengths();
  PerParticle<Mask> is_forward;
  Pack forward = 0.0, backward = 0.0;
  // M^2 = sum m_i^2 + sum_{i<j} 2 p_i.p_j, with the angle of a massless pair from unit vectors.
  for (int j = 0; j < event.size(); ++j) {
    is_forward[j] = dot(axis, event.momentum(j)) > Pack(0.0);
    Pack added = event.is_massless ? Pack(0.0) : mass_squared(event.p[j]);
    for (int i = 0; i < j; ++i) {
      const Pack product = event.is_massless ? event.p[i].e * event.p[j].e *
                                                   one_minus_cosine(inverse[i] * event.momentum(i),
                                                                    inverse[j] * event.momentum(j))
                                             : dot(event.p[i], event.p[j]);
      // Not written with ^, which xsimd 8.1 gets wrong for AVX-512 masks.
      const Mask same_side = (is_forward[i] & is_forward[j]) | ~(is_forward[i] | is_forward[j]);
      added += where(same_side, 2.0 * product);
    }
    forward += where(is_forward[j], added);
    backward += where(~is_forward[j], added);
  }
  return max(forward, backward) * (1 / square(event.sqrt_s));
}

}  // namespace tevjet
