// Numbers that are right as computed, but are not the NLO prediction that their column promises.
#pragma once

#include <string>
#include <vector>

#include "result/result.hpp"

namespace tevjet {

/// Warns of bins and totals without a Born, and of extreme K factors: at most a line for each kind.
std::vector<std::string> result_warnings(const Result& result);

}  // namespace tevjet
