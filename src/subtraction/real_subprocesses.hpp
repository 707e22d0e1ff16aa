#pragma once

#include <vector>

#include "amplitude/amplitudes.hpp"
#include "process/expansion.hpp"

namespace tevjet {

/// The subprocesses with one more light parton that correct `borns`. They are refused, with an
/// InputError at `process`, if one has a singular limit whose Born the process leaves out,
/// or a resonance or t-channel boson that no Born has.
std::vector<Subprocess> real_subprocesses(const ProcessLegs& born_legs, const Expansion& borns,
                                          const Amplitudes& amplitudes,
                                          const Parameters& parameters, const UserText& process);

}  // namespace tevjet
