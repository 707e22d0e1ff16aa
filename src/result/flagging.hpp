// Which bins have an error that cannot yet be trusted.
#pragma once

#include <string>
#include <vector>

#include "result/result.hpp"

namespace tevjet {

/// Sets the flags of every bin from its terms and the result's points.
void flag_bins(Result& result);

/// A line for each kind of flag that some bin has.
std::vector<std::string> flag_warnings(const Result& result);

}  // namespace tevjet
