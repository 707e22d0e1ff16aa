#pragma once

#include <cstdint>

#include "card/tree.hpp"

namespace tevjet {

inline constexpr std::uint64_t latest_format_version = 2;

/// The lowest version of the result file whose readers understand this card, from `describe`.
std::uint64_t format_version_for(const CardNode& card);

}  // namespace tevjet
