// The strong coupling that comes with a set of densities, in LHAPDF's three forms.
#pragma once

#include <memory>
#include <vector>

#include "numerics/pack.hpp"

namespace tevjet {

class SetCoupling {
 public:
  virtual ~SetCoupling() = default;
  virtual Pack alphas(const Pack& q_squared) const = 0;
};

struct FlavourScheme {
  /// Of c, b and t, in GeV. A quark is active strictly above its threshold.
  std::array<double, 3> thresholds;
  int fewest = 3, most = 6;

  int flavours(double q_squared) const;
};

/// Interpolated as the densities are; a repeated Q^2 starts a subgrid. Frozen above the table, and
/// a power law through the first two knots below it.
std::shared_ptr<const SetCoupling> tabulated_coupling(std::vector<double> q_squared,
                                                      const std::vector<double>& alphas);

/// The expansion in 1/ln(Q^2/Lambda^2), to 1 to 4 loops; infinite at and below Lambda.
/// `lambdas` are for 3 to 6 flavours.
std::shared_ptr<const SetCoupling> expanded_coupling(int loops, const FlavourScheme& scheme,
                                                     const std::array<double, 4>& lambdas);

/// The numerical solution of the 1- to 4-loop equation, with MSbar decoupling at the thresholds.
std::shared_ptr<const SetCoupling> solved_coupling(int loops, const FlavourScheme& scheme,
                                                   double reference_q, double reference_alphas);

}  // namespace tevjet
