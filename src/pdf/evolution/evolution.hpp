// Solves the NLO DGLAP equations numerically, in the MSbar scheme with massless quarks that become
// active at their thresholds, where the densities are continuous; muR = muF.
#pragma once

#include <functional>

#include "pdf/member_grid.hpp"
#include "pdf/set_coupling.hpp"

namespace tevjet {

/// x f at the charm threshold. The strange sea is symmetric.
struct InputDensities {
  double u_valence, d_valence, u_bar, d_bar, strange, gluon;
};

/// From Q = charm_mass, where charm starts from zero, to Q = 100 TeV, with at most five flavours,
/// for 1e-8 <= x <= 1. The input must vanish at x = 1.
MemberGrid evolve(const std::function<InputDensities(double x)>& input, const SetCoupling& coupling,
                  double charm_mass, double bottom_mass);

}  // namespace tevjet
