// The built-in set: the central member of CTEQ6.1M (Stump et al., hep-ph/0303013), evolved at NLO
// from its input at Q = 1.3 GeV.
#pragma once

#include "pdf/member_grid.hpp"
#include "pdf/set_coupling.hpp"

namespace tevjet {

inline constexpr const char* built_in_set_name = "cteq61";

/// The two-loop expansion with Lambda_5 = 0.2262 GeV, continuous at the thresholds. The fit used
/// this form; the exact two-loop solution would shift the densities by up to 5%.
std::shared_ptr<const SetCoupling> cteq61_coupling();

MemberGrid cteq61_grid(const SetCoupling& coupling);

}  // namespace tevjet
