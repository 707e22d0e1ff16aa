// The variables of deep inelastic scattering, and the frames in which events are analysed.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "analysis/analysis.hpp"

namespace tevjet {

double beam_sqrt_s(const EventLayout& layout);

/// With one hadron and one lepton beam, the leg of the only final particle that is the beam's
/// lepton or its weak partner.
std::optional<int> scattered_lepton(const EventLayout& layout);
/// Why there is no scattered lepton, as the end of a sentence: "needs ...".
std::string why_not_dis(const EventLayout& layout);

// With the hadron P along +z and the lepton k along -z in their centre-of-mass frame, the
// scattered lepton k' fixes q = k - k'.

/// Q^2 = -q^2 = 2 k.k'
inline Pack dis_q_squared(const Momentum& scattered, double sqrt_s) {
  return max(sqrt_s * (scattered.e + scattered.z), Pack(0.0));
}

/// y = P.q / P.k
inline Pack dis_inelasticity(const Momentum& scattered, double sqrt_s) {
  return max(1.0 - (scattered.e - scattered.z) * (1 / sqrt_s), Pack(0.0));
}

/// Takes final particles from the centre-of-mass frame of the beams to the card's frame.
///
/// The laboratory is reached by a boost along z. In the Breit frame q = (0, 0, 0, -Q), the hadron
/// moves along +z, and both leptons have py = 0 and px > 0.
class FrameChange {
 public:
  FrameChange(const AnalysisSettings& settings, const EventLayout& layout);

  void apply(const Momenta& p, std::span<Momentum> final_particles) const;
  double cost(int particles) const;

 private:
  void to_breit(const Momenta& p, std::span<Momentum> final_particles) const;

  double sqrt_s_;
  double cosh_ = 1, sinh_ = 0;
  std::optional<int> breit_lepton_;
};

}  // namespace tevjet
