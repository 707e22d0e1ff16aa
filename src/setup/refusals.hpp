// Set-ups that cannot be computed. Each function throws an InputError with the cause and the cure.
#pragma once

#include <string>
#include <vector>

#include "amplitude/amplitudes.hpp"
#include "process/expansion.hpp"
#include "setup/settings.hpp"

namespace tevjet {

void check_kinematics(const Settings& settings, const ProcessLegs& legs, double sqrt_s);

/// Needs only the legs, since listing the subprocesses of such a process takes minutes.
void check_size(const Settings& settings, const ProcessLegs& legs, bool has_standard_amplitudes);

void check_next_to_leading_order(const Settings& settings, const ProcessLegs& legs);

/// ". With nf = 5 the b quark is massless, ..." if the process names a c, b or t that is; else
/// empty. A refusal that the mass would prevent ends with it.
std::string note_on_massless_quark(const ProcessLegs& legs, const Parameters& parameters);

/// A line that can go on shell needs a width, or the integral over its mass diverges.
void require_widths(const Settings& settings, const ProcessLegs& legs,
                    const std::vector<Propagator>& propagators, double sqrt_s);

}  // namespace tevjet
