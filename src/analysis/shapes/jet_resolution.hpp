// The Durham resolution y_{n,n+1}: the smallest y_ij when n + 1 jets are left, with four-momenta
// added. It is 0 for an event of n particles or fewer.
#pragma once

#include "analysis/jets/angular_sequence.hpp"
#include "analysis/shapes/shape_event.hpp"

namespace tevjet {

template <int n>
Pack jet_resolution(const ShapeEvent& event) {
  if (event.size() <= n) return 0.0;
  JetSlots slots(event.p);
  AngularSequence sequence(slots, JetAlgorithm::durham, event.is_massless);
  for (int jets = event.size(); jets > n + 1; --jets) {
    sequence.find_closest();
    sequence.merge_closest(every_lane());
  }
  return sequence.find_closest() * (1 / square(event.sqrt_s));
}

}  // namespace tevjet
