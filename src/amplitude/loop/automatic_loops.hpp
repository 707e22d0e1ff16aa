#pragma once

#include "amplitude/amplitudes.hpp"
#include "amplitude/tuning.hpp"
#include "model/vertices.hpp"

namespace tevjet {

/// Plans the one-loop QCD terms of some subprocesses from the Feynman rules. One that is not
/// covered is an InputError that names it. The kernel keeps no reference to `rules`.
///
/// A point whose poles are off by more than `tolerance`, relative to the result, has its integrals
/// computed again with 31 digits.
std::unique_ptr<LoopKernel> make_automatic_loops(
    const FeynmanRules& rules, const std::vector<Subprocess>& wanted,
    double tolerance = amplitude_tuning::sampling_tolerance);

}  // namespace tevjet
