#pragma once

#include "result/tally.hpp"
#include "sampling/channels.hpp"

namespace tevjet {

/// The result of a tally that has points, with its bins flagged.
Result result_of(const Tally& tally, const Channels& channels);

/// Warnings of flagged bins and dropped points; an InputError if too many were dropped.
std::vector<std::string> sampling_warnings(const Result& result);

}  // namespace tevjet
