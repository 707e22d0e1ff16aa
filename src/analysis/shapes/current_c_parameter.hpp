// The C parameter of the current hemisphere, in the Breit frame:
//   C = 3 sum_{i<j} |p_i| |p_j| sin^2(theta_ij) / (sum |p|)^2    (H1, hep-ex/0512014).
// It costs a vector product and a division a pair.
#pragma once

#include "analysis/shapes/current_hemisphere.hpp"

namespace tevjet {

inline Pack current_c_parameter(const ShapeEvent& event) {
  const CurrentHemisphere current(event);
  const auto p = current.particles();
  Pack sum = 0.0;
  for (int j = 1; j < event.size(); ++j) {
    for (int i = 0; i < j; ++i) {
      const Pack lengths = current.length(i) * current.length(j);
      sum += where(lengths > Pack(0.0), norm(cross(spatial(p[i]), spatial(p[j]))) / lengths);
    }
  }
  return 3.0 * sum * square(current.inverse_total_length());
}

}  // namespace tevjet
