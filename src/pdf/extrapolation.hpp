// Densities outside a grid, by LHAPDF's "continuation".
//
// At small x and at large Q^2, a straight line in the variable's logarithm through the two
// outermost knots: in ln(xf) if both values exceed 1e-3, and otherwise in xf. Q^2 comes first.
// Below the grid, with r = Q^2/Q^2min and the anomalous dimension g = d ln(xf) / d ln Q^2 there,
//   xf = xf(Q^2min) r^(g r + 1 - r).
#pragma once

#include "pdf/density_grid.hpp"

namespace tevjet {

/// Replaces the `outside` lanes of `out`, which hold the values at the nearest point of the grid.
/// Above the last x knot the densities are zero.
void extrapolate(const DensityGrid& grid, const Pack& x, const Pack& q_squared, const Mask& outside,
                 std::span<Densities> out);

}  // namespace tevjet
