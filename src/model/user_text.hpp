// Text that a user typed, and the errors that point back at it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tevjet/error.hpp"

namespace tevjet {

struct UserText {
  std::string text;
  std::string origin = {};  ///< Such as "card.yaml:12"; empty for a default.

  /// Throws an InputError that reads "origin: cause".
  [[noreturn]] void reject(const std::string& cause) const;
};

/// Ends a message: our spelling of another program's `word`, a near valid one, or else all choices.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& valid);

std::string lower_case(std::string_view text);

}  // namespace tevjet
