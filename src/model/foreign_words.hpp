// What users of MadGraph, Sherpa, MCFM and Rivet type, and what to write here instead.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tevjet {

/// How to say `word` at the place where the `valid` words stand; nothing if it is no known word.
std::optional<std::string> advice_on_foreign_word(std::string_view word,
                                                  const std::vector<std::string>& valid);

}  // namespace tevjet
