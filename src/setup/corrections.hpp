// Corrections to the physics, by which a stored result may differ from a new one of the same card.
#pragma once

#include <optional>
#include <string>

#include "setup/settings.hpp"

namespace tevjet {

/// The correction made after `program_version`, such as "1.0.0", that changes the numbers of this
/// set-up; nothing if they stand. The text is a noun phrase that fits "it was made before ...".
std::optional<std::string> correction_since(const std::string& program_version,
                                            const Settings& settings);

}  // namespace tevjet
