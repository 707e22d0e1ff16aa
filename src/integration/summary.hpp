#pragma once

#include "integration/production.hpp"
#include "integration/result.hpp"

namespace tevjet {

/// The result of a production that has an estimate, with warnings about what is doubtful in it.
Result summarise(const Production& production, const Channels& channels);

}  // namespace tevjet
