// One event or counter-event, as a user's observable sees it.
#pragma once

#include <span>

namespace tevjet {

/// Energy and momentum are in GeV, in the frame that the run names.
struct Particle {
  int id;  ///< The PDG number; 93 for a jet, and for a light parton whose flavour is summed over.
  double e, px, py, pz;
};

/// The spans are valid only during the call that receives the event.
struct Event {
  /// Every final particle: the identified ones, then the light partons.
  std::span<const Particle> particles;
  /// The jets that pass `keep`, hardest first; none if the run defines no jets.
  std::span<const Particle> jets;
};

/// One fill of an observable that has several in an event.
struct WeightedValue {
  double value, weight = 1;
};

}  // namespace tevjet
