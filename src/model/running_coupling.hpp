#pragma once

#include "model/parameters.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

/// alpha_s(mu^2): the exact solution, at fixed nf, of the one- or two-loop equation that starts
/// from `parameters.alphas` at MZ. Not a number at and below the Landau pole.
Pack running_alphas(const Parameters& parameters, const Pack& mu_squared);

}  // namespace tevjet
