// Jet broadenings. For each hemisphere H of the thrust axis n,
//   B_H = sum_{i in H} |p_i x n| / (2 sum |p_i|);
// the total broadening is the sum of the two and the wide broadening the larger.
#pragma once

#include "analysis/shapes/thrust.hpp"

namespace tevjet {

inline std::array<Pack, 2> hemisphere_broadenings(const ShapeEvent& event) {
  Pack forward = 0.0, backward = 0.0;
  if (event.size() < 3) return {forward, backward};
  const ThreeVector axis = thrust_axis(event);
  for (int i = 0; i < event.size(); ++i) {
    const Mask is_forward = dot(axis, event.momentum(i)) > Pack(0.0);
    const Pack transverse = sqrt(norm(cross(axis, event.momentum(i))));
    forward += where(is_forward, transverse);
    backward += where(~is_forward, transverse);
  }
  const Pack scale = 0.5 * event.inverse_total_length() / sqrt(norm(axis));
  return {scale * forward, scale * backward};
}

inline Pack total_broadening(const ShapeEvent& event) {
  const auto [forward, backward] = hemisphere_broadenings(event);
  return forward + backward;
}

inline Pack wide_broadening(const ShapeEvent& event) {
  const auto [forward, backward] = hemisphere_broadenings(event);
  return max(forward, backward);
}

}  // namespace tevjet
