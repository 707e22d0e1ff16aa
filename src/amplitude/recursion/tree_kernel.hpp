#pragma once

#include "amplitude/amplitudes.hpp"
#include "model/vertices.hpp"

namespace tevjet::inline recursion {

/// Plans the recursion for a list of correlators. A subprocess without diagrams gives zero. The
/// kernel keeps no reference to `rules`, and its cost is its count of floating-point operations.
///
/// `pure_gauge_legs` has a bit for each photon or gluon whose two polarisations are both replaced
/// by its momentum. The Ward identity then makes every value zero.
std::unique_ptr<TreeKernel> make_tree_kernel(const FeynmanRules& rules,
                                             const std::vector<Correlator>& wanted,
                                             unsigned pure_gauge_legs = 0);

}  // namespace tevjet::inline recursion
