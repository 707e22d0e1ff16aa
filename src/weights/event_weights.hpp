// Multiplies the amplitudes of a batch by couplings and parton densities, for the central scales
// and for each variation.
#pragma once

#include <span>
#include <vector>

#include "weights/luminosity_values.hpp"

namespace tevjet {

/// Weighs the events of one part. Each thread has its own.
class EventWeights {
 public:
  EventWeights(const Plan& plan, const DensityTables& tables, const Integrand& integrand);

  /// Weighs every sub-event of a pack. Without `vary`, only the central weights are set. A point
  /// with a weight or a fill that is not a number, or a scale that is not positive, is dropped
  /// whole and counted. Many bad scales in one batch are an InputError.
  void weigh(Batch& batch, int pack, bool vary);

  /// In pb, at the sub-event's scales of this number: the central weight, then one a variation.
  /// Zero in lanes that failed, and set only if some lane passed. A sub-event's scales follow each
  /// other in memory.
  std::span<Pack> weights(int sub_event, int scale = 0) {
    return {&weights_[(sub_event * scales_ + scale) * columns_.size()], columns_.size()};
  }
  /// The central weight at the event's scales, summed over the sub-events, from each partonic
  /// channel.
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
  // A sub-event at one of its scales, and those of its lanes that are yet to be weighed.
  struct Waiting {
    Mask lanes;
    int sub_event, scale;
  };

  std::span<Pack> folded(int sub_event) {
    return {folded_.data() + sub_event * folded_slopes_.size(), folded_slopes_.size()};
  }
  Mask find_bad_scales(Batch& batch, int pack);
  void start(Batch& batch, int pack, const Mask& usable, bool vary);
  Acceptance next_scales(Batch& batch, int pack) const;
  void update_couplings(const Pack& mu_r, bool vary);
  std::span<const Pack> move_to_scale(Batch& batch, int pack, const Waiting& chosen);
  void weigh_lanes(Batch& batch, int pack, const Waiting& chosen, bool vary);
  void drop_non_finite(Batch& batch, int pack, const Mask& usable, bool vary);

  const Plan& plan_;
  const Integrand& integrand_;
  LuminosityValues luminosities_;
  int scales_;
  bool has_slopes_, is_mu_r_fixed_, are_scales_fixed_;
  std::vector<Column> columns_;
  std::vector<Coupling> couplings_;

  int bad_scales_ = 0;  // Points of this batch so far.
  std::vector<Waiting> waiting_;
  std::vector<Pack> folded_slopes_, moved_,
      folded_;  // The coefficients of the distinct luminosities.
  std::vector<Pack> coupling_powers_, sums_, slope_sums_, weights_, partonic_channels_;
};

}  // namespace tevjet
