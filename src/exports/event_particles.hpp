// The particles of an event as an analysis program expects them: beams, beam remnants and charged
// partons, with momentum and charge conserved.
#pragma once

#include <array>
#include <vector>

#include "setup/plan.hpp"
#include "weights/weighted_event.hpp"

namespace tevjet {

struct EventParticle {
  int id;
  FourVector<double> momentum;  ///< In the laboratory.
  double mass;
};

/// An event is summed over flavours, so those of its light partons and remnants are only labels.
/// Every parton gets a charge if it can, so that an analysis of charged particles sees all of them
/// and stays infrared safe.
class EventParticles {
 public:
  explicit EventParticles(const Plan& plan);

  const std::array<EventParticle, 2>& beams() const { return beams_; }
  /// The final particles in the order of the event's legs, then what is left of each hadron.
  std::vector<EventParticle> finals(const WeightedEvent& event) const;

 private:
  struct Labels {
    std::vector<int> finals;
    std::array<int, 2> remnants;
  };
  Labels choose_labels(const std::vector<int>& partons) const;

  const Plan& plan_;
  std::array<EventParticle, 2> beams_;
  std::array<FourVector<double>, 2> nucleons_;  // The momentum of one nucleon of each beam.
  std::array<Labels, 2> labels_;                // Without and with an emission.
};

}  // namespace tevjet
