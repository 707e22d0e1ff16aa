// Jets of a few partons, for a pack of events at once.
#pragma once

#include <memory>

#include "analysis/analysis.hpp"
#include "analysis/jets/recombination.hpp"
#include "analysis/kinematics.hpp"

namespace tevjet {

/// There is one slot a parton. A jet sits in the slot of one of its partons; the slots of the
/// others do not exist.
struct JetSlots {
  int size;
  PerParticle<Momentum> p;
  PerParticle<Mask> exists;
  bool takes_means = false;  ///< By the Et or pt scheme, instead of adding four-momenta.
  bool tracks_b = false;
  PerParticle<Mask> has_b;  ///< Set only if `tracks_b`.

  explicit JetSlots(std::span<const Momentum> partons) : size(static_cast<int>(partons.size())) {
    for (int i = 0; i < size; ++i) {
      p[i] = partons[i];
      exists[i] = every_lane();
    }
  }

  /// What two objects would become. Only the wanted lanes are meaningful.
  Momentum recombined(const Momentum& a, const Momentum& b, const Mask& wanted) const {
    return takes_means && bits(wanted) != 0 ? weighted_mean(a, b) : a + b;
  }

  /// Merges slot j into slot i in the chosen lanes.
  void merge(int i, int j, const Mask& chosen) {
    p[i] = select(chosen, recombined(p[i], p[j], chosen), p[i]);
    exists[j] = exists[j] & ~chosen;
    if (tracks_b) has_b[i] = has_b[i] | (chosen & has_b[j]);
  }

  /// The same for slots that differ from lane to lane; j is not i. Returns the merged momentum.
  [[gnu::always_inline]] Momentum merge(const Pack& i, const Pack& j, const Mask& chosen) {
    Momentum a = p[0], b = p[0];
    for (int k = 1; k < size; ++k) {
      a = select(i == Pack(k), p[k], a);
      b = select(j == Pack(k), p[k], b);
    }
    const Momentum merged = recombined(a, b, chosen);
    replace_pair(i, j, merged, chosen);
    return merged;
  }

  /// The same, if the merged momentum is known.
  [[gnu::always_inline]] void replace_pair(const Pack& i, const Pack& j, const Momentum& merged,
                                           const Mask& chosen) {
    for (int k = 0; k < size; ++k) {
      p[k] = select(chosen & (i == Pack(k)), merged, p[k]);
      exists[k] = exists[k] & ~(chosen & (j == Pack(k)));
    }
    if (!tracks_b) return;
    Mask brings_b = no_lane();
    for (int k = 0; k < size; ++k) brings_b = brings_b | (has_b[k] & (j == Pack(k)));
    for (int k = 0; k < size; ++k) has_b[k] = has_b[k] | (chosen & brings_b & (i == Pack(k)));
  }
};

/// Whether every object that enters the clustering is massless.
inline bool has_massless_inputs(const JetSettings& settings) {
  return settings.massive_quarks.empty() || settings.recombination != Recombination::four_momentum;
}

class Clustering {
 public:
  virtual ~Clustering() = default;
  /// Turns two or more partons into jets. The lanes outside `wanted` may hold anything.
  virtual void cluster(JetSlots& slots, const Mask& wanted) const = 0;
  /// An estimate of the vector operations.
  virtual double cost(int partons) const = 0;
};

/// An algorithm that does not suit the beams, or that this build lacks, is an InputError.
std::unique_ptr<Clustering> make_clustering(const JetSettings& settings, const EventLayout& layout);

/// In siscone.cpp.
std::unique_ptr<Clustering> make_siscone(const JetSettings& settings);

}  // namespace tevjet
