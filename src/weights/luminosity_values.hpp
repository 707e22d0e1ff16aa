// One thread's luminosities at a pack of points, for each set of densities that a run needs: the
// members at the central mu_F, and then the central member at each other multiple of mu_F.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "integrand/integrand.hpp"

namespace tevjet {

/// The beams' density tables for each distinct multiple of mu_F; the central one comes first.
struct DensityTables {
  explicit DensityTables(const Plan& plan);

  std::vector<double> factors;
  /// Empty without a hadron beam.
  std::vector<std::array<std::shared_ptr<const DensityTable>, 2>> tables;
  int members;

  int sets() const { return members + static_cast<int>(factors.size()) - 1; }
  int set_of(const Variation& variation) const;
};

class LuminosityValues {
 public:
  LuminosityValues(const Plan& plan, const DensityTables& tables, const Integrand& integrand);

  const DistinctLuminosities& distinct() const { return distinct_; }

  /// Lanes outside `wanted` come out as zero. Without `vary`, only set 0 is updated.
  void update(Batch& batch, int pack, const Pack& mu_f, const Mask& wanted, bool vary);

  // The coefficients below are those of the distinct luminosities.

  /// The sum of coefficient * luminosity in set 0, for each partonic channel.
  std::array<Pack, 3> central_sums(std::span<const Pack> coefficients) const;
  /// The whole sum, in each set.
  void all_sums(std::span<const Pack> coefficients, std::span<Pack> sums) const;

 private:
  template <int count>
  void multiply_densities(int first_member, int first_set);

  const DensityTables& tables_;
  DistinctLuminosities distinct_;
  int hadrons_, shifts_, sets_;
  double cost_;
  std::array<int, 3> channel_ends_ = {};
  std::array<std::array<std::vector<Densities>, 2>, 2> densities_;  // [is shifted][beam][member]
  std::vector<Pack> values_;                                        // [luminosity][set]
};

}  // namespace tevjet
