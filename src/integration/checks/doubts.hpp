// Set-ups that can be computed, but are seldom what their author meant.
#pragma once

#include <string>
#include <vector>

#include "integration/plan.hpp"

namespace tevjet {

/// A warning for each, with its cure.
std::vector<std::string> doubts_about(const Plan& plan);

}  // namespace tevjet
