// The names that a card gives to its own expressions, under `define`.
#pragma once

#include <string>
#include <vector>

#include "analysis/analysis_settings.hpp"

namespace tevjet::expressions {

/// Null if there is none of this name, in any letter case.
const Definition* find_definition(const std::vector<Definition>& definitions,
                                  const std::string& name);

/// Rejects a definition that uses itself, directly or through others.
void refuse_cycles(const std::vector<Definition>& definitions);

}  // namespace tevjet::expressions
