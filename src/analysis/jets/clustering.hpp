// Jets of a few massless partons, for a pack of events at once. Four-momenta are added.
#pragma once

#include <memory>

#include "analysis/analysis.hpp"
#include "analysis/kinematics.hpp"

namespace tevjet {

/// There is one slot a parton. A jet sits in the slot of one of its partons; the slots of the
/// others do not exist.
struct JetSlots {
  int size;
  PerParticle<Momentum> p;
  PerParticle<Mask> exists;

  explicit JetSlots(std::span<const Momentum> partons) : size(static_cast<int>(partons.size())) {
    for (int i = 0; i < size; ++i) {
      p[i] = partons[i];
      exists[i] = every_lane();
    }
  }

  /// Adds slot j to slot i in the chosen lanes.
  void merge(int i, int j, const Mask& chosen) {
    p[i] = select(chosen, p[i] + p[j], p[i]);
    exists[j] = exists[j] & ~chosen;
  }

  /// The same for slots that differ from lane to lane; j is not i. Returns the sum.
  Momentum merge(const Pack& i, const Pack& j, const Mask& chosen) {
    Momentum sum = zero_momentum();
    for (int k = 0; k < size; ++k) sum = select((i == Pack(k)) | (j == Pack(k)), sum + p[k], sum);
    for (int k = 0; k < size; ++k) {
      p[k] = select(chosen & (i == Pack(k)), sum, p[k]);
      exists[k] = exists[k] & ~(chosen & (j == Pack(k)));
    }
    return sum;
  }
};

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
