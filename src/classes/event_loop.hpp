#pragma once

#include <cstdint>

#include "classes/callbacks.hpp"
#include "setup/plan.hpp"

namespace TeVJet {

/// Reports exactly this many points of one part, whose weights sum to its cross section. With a
/// hadron beam the sampling first adapts, on further points, to the cross section within the cuts.
/// With lepton beams it does not: their event shapes have no finite total to adapt to.
void run_event_loop(const tevjet::Plan& plan, tevjet::Part part, int points,
                    const Callbacks& callbacks);

}  // namespace TeVJet
