#pragma once

#include <string>

namespace tevjet {

/// Reads a JSON file of parameters, processes and phase-space points (docs/trees.md), and returns
/// it with the matrix elements filled in at each point. `file_name` is for the error messages.
std::string evaluate_amplitude_file(const std::string& json_text, const std::string& file_name);

}  // namespace tevjet
