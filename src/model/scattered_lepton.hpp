// Which final particle continues the lepton beam in deep inelastic scattering.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "model/particles.hpp"

namespace tevjet {

/// The two variables in which the scattered lepton is sampled: best those that are cut on.
enum class DisVariables { q_squared_and_y, q_squared_and_x, pt_and_y };

/// Outside these ranges of the two variables an event fails a cut. No dipole map moves the lepton,
/// so Borns there need not be sampled, unless ResonantEmissions do. The range of a pT is that of
/// its square.
struct DisSampling {
  struct Range {
    double low = 0, high = HUGE_VAL;
  };
  DisVariables variables = DisVariables::q_squared_and_y;
  Range first = {}, second = {};
};

constexpr bool has_dis_beams(const std::array<int, 2>& beams) {
  return is_hadron(beams[0]) && is_lepton(beams[1]);
}

/// The legs that hold the beam's lepton or its weak partner, where identified particle n is leg
/// 2 + n; none without DIS beams. Q^2 and the Breit frame exist only if there is exactly one.
inline std::vector<int> scattered_lepton_legs(const std::array<int, 2>& beams,
                                              const std::vector<int>& identified) {
  std::vector<int> legs;
  for (int n = 0; n < std::ssize(identified) && has_dis_beams(beams); ++n) {
    if (identified[n] == beams[1] || identified[n] == weak_partner(beams[1])) legs.push_back(2 + n);
  }
  return legs;
}

}  // namespace tevjet
