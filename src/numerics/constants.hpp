#pragma once

#include <numbers>

namespace tevjet {

inline constexpr double pi = std::numbers::pi;

/// (hbar c)^2 in pb GeV^2.
inline constexpr double picobarn_gev2 = 0.3893793721e9;

}  // namespace tevjet
