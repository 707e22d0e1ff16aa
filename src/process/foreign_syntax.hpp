// The process syntax of MadGraph, Sherpa and MCFM, which gets an answer instead of "unknown
// particle".
#pragma once

#include <optional>
#include <string>

namespace tevjet {

/// The cause and the cure, if a process string, with '>' for its arrow, uses such syntax.
std::optional<std::string> advice_on_foreign_syntax(const std::string& process);

}  // namespace tevjet
