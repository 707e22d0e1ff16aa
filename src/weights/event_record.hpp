// Writes weighed packs out as plain events.
#pragma once

#include "weights/event_weights.hpp"
#include "weights/weighted_event.hpp"

namespace tevjet {

/// Appends each point of a weighed pack that has a sub-event within the cuts. `first_point` is the
/// number, within its block, of the batch's first point.
void record_events(const Integrand& integrand, Batch& batch, int pack, int first_point,
                   EventWeights& event_weights, std::vector<EventGroup>& events);

}  // namespace tevjet
