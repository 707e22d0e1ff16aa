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
  /// Takes a momentum of the event `p` from the card's frame to the laboratory.
  Momentum to_lab(const Momenta& p, const Momentum& k) const;
  double cost(int particles) const;

 private:
  void to_breit(const Momenta& p, std::span<Momentum> final_particles) const;
  Momentum from_breit(const Momenta& p, const Momentum& k) const;
  Momentum boost_to_lab(const Momentum& k) const;

  double sqrt_s_;
  double cosh_, sinh_;  // Of the laboratory's rapidity.
  bool is_lab_;
  std::optional<int> breit_lepton_;
};

}  // namespace tevjet
