// Tests that a plan's amplitudes, dipoles and insertion operator fit together. Cuts play no part.
#pragma once

#include <string>
#include <vector>

#include "setup/plan.hpp"

namespace tevjet {

struct Cancellation {
  std::string subprocess;  ///< The one that stands for its flavour group.
  std::string what;        ///< Such as "parton 2 is soft" or "double pole".
  /// What is left of the two terms, over the larger. Three events in four do at least this well.
  double residue, tolerance;

  bool passed() const { return residue < tolerance; }
};

/// Real emission against its dipoles, for each flavour group in each soft and collinear limit in
/// which either is singular. Empty at leading order. The invariants that vanish stay `shallower`
/// times larger than usual.
std::vector<Cancellation> check_limits(const Plan& plan, double shallower = 1);

/// The two poles of each Born group's one-loop term against those of the I operator.
std::vector<Cancellation> check_poles(const Plan& plan);

/// The dipoles of one real subprocess, as "(i,j;k)": legs i and j merge and k is the spectator.
/// Legs are numbered from 1.
std::vector<std::string> list_dipoles(const Plan& plan, const Subprocess& real);

}  // namespace tevjet
