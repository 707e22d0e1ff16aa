// Set-ups that can be computed, but are seldom what their author meant.
#pragma once

#include <string>
#include <vector>

#include "setup/process_sum.hpp"

namespace tevjet {

/// A warning for each, with its cure.
std::vector<std::string> setup_warnings(const Plan& plan);
/// Each once. A setting is idle only if it is in every term.
std::vector<std::string> setup_warnings(const ProcessSum& sum);

}  // namespace tevjet
