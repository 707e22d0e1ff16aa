// The event shapes that a card can name. To add one, write its header and list it in the .cpp.
#pragma once

#include "analysis/shapes/shape_event.hpp"

namespace tevjet {

struct EventShape {
  const char* name;
  Pack (*compute)(const ShapeEvent&);
  double cost_per_pair;  ///< Roughly, in vector operations for each pair of particles.
};

std::span<const EventShape> event_shapes();

}  // namespace tevjet
