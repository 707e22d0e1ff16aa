#pragma once

#include "run/encoding.hpp"

namespace tevjet {

/// What follows the card in a checkpoint of format 1. Its sums become a closed tally.
RunState read_state_of_version_1(ByteReader& read);

}  // namespace tevjet
