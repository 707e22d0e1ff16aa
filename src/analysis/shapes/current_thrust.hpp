// The thrusts of the current hemisphere, in the Breit frame. Papers plot tau = 1 - T.
//   Along the boson:     T   = sum |p_z| / sum |p|                  (H1, hep-ex/0512014)
//   Along its own axis:  T_C = max over n of sum |p.n| / sum |p|    (the same)
//   Normalised to Q:     T_Q = 2 sum |p_z| / Q                      (Dasgupta and Salam's T_zQ)
// T_Q needs no cut on the energy, and 1 - T_Q is the 1-jettiness tau_1^b of Kang, Lee and Stewart
// (arXiv:1303.6952). T and T_Q cost a few operations a particle, and T_C 2^(N-1) sums.
#pragma once

#include "analysis/shapes/current_hemisphere.hpp"
#include "analysis/shapes/thrust.hpp"

namespace tevjet {

inline Pack thrust_of(const CurrentHemisphere& current, const Pack& projected) {
  return select(current.is_empty(), Pack(1.0),
                min(projected * current.inverse_total_length(), Pack(1.0)));
}

inline Pack current_thrust_z(const ShapeEvent& event) {
  const CurrentHemisphere current(event);
  return thrust_of(current, -current.total().z);
}

inline Pack current_thrust(const ShapeEvent& event) {
  if (event.size() < 2) return 1.0;
  const CurrentHemisphere current(event);
  return thrust_of(current, sqrt(norm(longest_signed_sum(current.particles()))));
}

inline Pack current_thrust_q(const ShapeEvent& event) {
  return min(-2.0 * CurrentHemisphere(event).total().z / event.q, Pack(1.0));
}

}  // namespace tevjet
