// The edges that a boost along the beams can take an event across.
#pragma once

#include <vector>

#include "analysis/expressions/scaling.hpp"

namespace tevjet::expressions {

/// Values that grow like the rapidity of the boost, with their edges. Each is a rapidity or a
/// weighted mean of some; a pseudorapidity counts as one. Edges of other values are overlooked.
std::vector<MovingValues> rapidity_groups(Program& program);

}  // namespace tevjet::expressions
