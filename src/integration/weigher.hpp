// Multiplies the amplitudes of a batch by couplings and parton densities, for the central scales
// and for each variation.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "integration/integrand.hpp"

namespace tevjet {

/// A density table for each distinct multiple of mu_F; the central one comes first.
struct DensityTables {
  explicit DensityTables(const Plan& plan);

  std::vector<double> factors;
  std::vector<std::shared_ptr<const DensityTable>> tables;  ///< Empty without a hadron beam.
};

/// One thread's weigher for one part.
class Weigher {
 public:
  Weigher(const Plan& plan, const DensityTables& tables, const Integrand& integrand);

  /// Weighs every sub-event of a pack. Without `vary`, only the central weights are set.
  void weigh(Batch& batch, int pack, bool vary);

  /// In pb: the central weight, then one a variation. Zero in lanes that failed, and set only if
  /// some lane passed.
  std::span<Pack> weights(int sub_event) {
    return {&weights_[sub_event * columns_.size()], columns_.size()};
  }
  /// The central weight, summed over the sub-events, from each partonic channel.
  std::span<Pack> partonic_channels() { return partonic_channels_; }

 private:
  // The central choice or a variation: which densities and coupling it takes, and the logarithm
  // that multiplies the coefficients' slopes.
  struct Column {
    int densities, coupling;
    double logarithm;
  };
  struct Coupling {
    double factor;
    int member;
    bool operator==(const Coupling&) const = default;
  };

  void update_luminosities(Batch& batch, int pack, const Pack& mu_f, const Mask& wanted, bool vary);
  void update_couplings(const Pack& mu_r, bool vary);
  void weigh_sub_event(Batch& batch, int pack, int sub_event, bool vary);

  const Plan& plan_;
  const DensityTables& tables_;
  const Integrand& integrand_;
  int members_, terms_ = 0;
  bool has_slopes_;
  std::vector<Column> columns_;
  std::vector<Coupling> couplings_;

  std::array<std::array<std::vector<Densities>, 2>, 2> densities_;  // [is shifted][beam][member]
  // Members at the central scale, then the other scales; in each, one value a luminosity.
  std::vector<Pack> luminosities_;
  std::vector<Pack> coupling_powers_, sums_, slope_sums_, weights_, partonic_channels_;
};

}  // namespace tevjet
