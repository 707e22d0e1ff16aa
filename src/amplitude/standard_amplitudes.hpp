#pragma once

#include <memory>

#include "amplitude/amplitudes.hpp"
#include "model/model.hpp"

namespace tevjet {

/// The built-in amplitudes of a model: trees by recursion, and the one-loop terms.
std::unique_ptr<Amplitudes> make_standard_amplitudes(const Model& model);

}  // namespace tevjet
