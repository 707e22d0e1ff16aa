// Set-ups that can be computed, but are seldom what their author meant.
#pragma once

#include <string>
#include <vector>

#include "setup/plan.hpp"

namespace tevjet {

/// A warning for each, with its cure.
std::vector<std::string> setup_warnings(const Plan& plan);

}  // namespace tevjet
