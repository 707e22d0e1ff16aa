// The squared mass of the current hemisphere, in the Breit frame:
//   rho = (sum p)^2 / (2 sum |p|)^2    (H1, hep-ex/0512014).
// It costs a scalar product a pair, and is exactly 0 for one massless particle.
#pragma once

#include "analysis/shapes/current_hemisphere.hpp"

namespace tevjet {

inline Pack current_jet_mass(const ShapeEvent& event) {
  const CurrentHemisphere current(event);
  const auto p = current.particles();
  Pack mass = 0.0;
  for (std::size_t j = 0; j < p.size(); ++j) {
    if (!event.is_massless) mass += mass_squared(p[j]);
    for (std::size_t i = 0; i < j; ++i) mass += 2.0 * dot(p[i], p[j]);
  }
  return max(mass, Pack(0.0)) * square(0.5 * current.inverse_total_length());
}

}  // namespace tevjet
