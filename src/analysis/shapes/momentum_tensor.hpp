// The C and D parameters, from the eigenvalues of the linear momentum tensor
//   Theta^ab = sum p_i^a p_i^b / |p_i| / sum |p_i|:
//   C = 3 (l1 l2 + l2 l3 + l3 l1),   D = 27 l1 l2 l3.
// Both are written as sums of positive terms, so they keep their digits as they go to zero.
#pragma once

#include "analysis/shapes/shape_event.hpp"

namespace tevjet {

/// C = 3 sum_{i<j} |p_i x p_j|^2 / (|p_i| |p_j|) / (sum |p|)^2
inline Pack c_parameter(const ShapeEvent& event) {
  if (event.size() < 3) return 0.0;
  const PerParticle<Pack> inverse = event.inverse_lengths();
  Pack sum = 0.0;
  for (int j = 1; j < event.size(); ++j) {
    for (int i = 0; i < j; ++i) {
      sum += norm(cross(event.momentum(i), event.momentum(j))) * (inverse[i] * inverse[j]);
    }
  }
  return 3.0 * sum * square(event.inverse_total_length());
}

/// D = 27 sum_{i<j<k} (p_i x p_j . p_k)^2 / (|p_i| |p_j| |p_k|) / (sum |p|)^3
inline Pack d_parameter(const ShapeEvent& event) {
  if (event.size() < 4) return 0.0;
  const PerParticle<Pack> inverse = event.inverse_lengths();
  Pack sum = 0.0;
  for (int j = 1; j + 1 < event.size(); ++j) {
    for (int i = 0; i < j; ++i) {
      const ThreeVector normal = cross(event.momentum(i), event.momentum(j));
      for (int k = j + 1; k < event.size(); ++k) {
        sum += square(dot(normal, event.momentum(k))) * (inverse[i] * inverse[j] * inverse[k]);
      }
    }
  }
  const Pack scale = event.inverse_total_length();
  return 27.0 * sum * scale * square(scale);
}

}  // namespace tevjet
