// Tests that the built-in trees of a plan are invariant in the gauges of photon and gluon.
#pragma once

#include "checks/subtraction_checks.hpp"

namespace tevjet {

/// For each flavour group of Borns and real emissions, and each kind of photon or gluon among its
/// legs: the amplitude with that leg's momentum for its polarisation, over the true one.
///
/// Also for each photon or gluon that a beam's fermion radiates into a Born. As that fermion's
/// angle theta vanishes, |M|^2 goes as 1 / theta^2 if the rest of the diagram is a conserved
/// current, and as 1 / theta^4 if not. The residue is the growth of theta^2 |M|^2.
std::vector<Cancellation> check_ward_identities(const Plan& plan);

}  // namespace tevjet
