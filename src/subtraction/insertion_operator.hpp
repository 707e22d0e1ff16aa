// The I operator: the dipoles integrated over their emission, less the terms that P and K hold.
#pragma once

#include <span>

#include "subtraction/colour_pairs.hpp"

namespace tevjet {

/// Sets values[n] to <I> for Born n, in the normalisation of a one-loop term, whose poles it
/// cancels. `correlators` are the values of `pairs.correlators`.
void insertion_operator(const ColourPairs& pairs, const Parameters& parameters, double alpha,
                        const Momenta& p, const Pack& mu_squared, std::span<const Pack> correlators,
                        std::span<Laurent> values);

}  // namespace tevjet
