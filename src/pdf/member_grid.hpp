#pragma once

#include <array>
#include <vector>

namespace tevjet {

/// What to do between and beyond the knots: LHAPDF's Interpolator, Extrapolator and ForcePositive.
struct GridRules {
  bool is_linear = false;
  bool freezes_outside = false;
  int force_positive = 0;  ///< 1 puts a floor at 0, and 2 at 1e-10.

  friend bool operator==(const GridRules&, const GridRules&) = default;
};

/// The densities of one member at its knots, as read or evolved.
struct MemberGrid {
  std::vector<double> x;
  std::vector<double> q_squared;  ///< The boundary between two subgrids appears twice.
  /// x f at [Q knot * x.size() + x knot], by `flavour_index`; empty for an absent flavour.
  std::array<std::vector<double>, 13> xf;
  GridRules rules;
};

}  // namespace tevjet
