#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tevjet {

/// Undoes what editors and word processors do to YAML's own syntax. Lines keep their numbers.
std::string repaired_yaml(std::string_view text);

/// The first line that has a tab in its indentation, if any line has a space in its own.
/// Lines count from 0.
std::optional<long> line_of_stray_tab(std::string_view text);

}  // namespace tevjet
