#pragma once

#include "result/result.hpp"
#include "sampling/running_sums.hpp"

namespace tevjet {

/// The result of a production that has an estimate, with warnings about what is doubtful in it.
Result summarise(const RunningSums& production, const Channels& channels);

}  // namespace tevjet
