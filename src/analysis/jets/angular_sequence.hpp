// The pairwise merging of the e+e- algorithms, with
//   Durham: d_ij = 2 min(E_i^2, E_j^2) (1 - cos theta_ij),
//   JADE:   d_ij = 2 E_i E_j (1 - cos theta_ij),
// and y_ij = d_ij / s. Cambridge takes pairs in the order of d_ij = 2 (1 - cos theta_ij). The angle
// comes from unit vectors, so small distances keep their digits.
#pragma once

#include "analysis/jets/clustering.hpp"

namespace tevjet {

class AngularSequence {
 public:
  [[gnu::always_inline]] AngularSequence(JetSlots& slots, JetAlgorithm algorithm, bool is_massless)
      : slots_(slots), algorithm_(algorithm) {
    for (int i = 0; i < slots.size; ++i) {
      const Momentum& p = slots.p[i];
      direction_[i] = is_massless ? (1.0 / p.e) * spatial(p) : direction_of(p);
      is_open_[i] = slots.exists[i];
    }
  }

  /// The smallest d_ij; infinite if one jet is left.
  Pack find_closest() {
    Pack smallest = HUGE_VAL;
    first_ = second_ = 0.0;
    for (int j = 1; j < slots_.size; ++j) {
      for (int i = 0; i < j; ++i) {
        const Pack d =
            energy_factor(slots_.p[i].e, slots_.p[j].e) * norm(direction_[i] - direction_[j]);
        const Mask is_closer = is_open_[i] & is_open_[j] & (d < smallest);
        smallest = select(is_closer, d, smallest);
        first_ = select(is_closer, Pack(i), first_);
        second_ = select(is_closer, Pack(j), second_);
      }
    }
    return smallest;
  }

  /// Merges the pair last found, in the chosen lanes.
  void merge_closest(const Mask& chosen) {
    const ThreeVector direction = direction_of(slots_.merge(first_, second_, chosen));
    for (int i = 0; i + 1 < slots_.size; ++i) {
      direction_[i] = select(chosen & (first_ == Pack(i)), direction, direction_[i]);
      is_open_[i + 1] = is_open_[i + 1] & slots_.exists[i + 1];
    }
  }

  std::array<Pack, 2> closest_energies() const {
    std::array<Pack, 2> energies = {slots_.p[0].e, slots_.p[0].e};
    for (int i = 1; i < slots_.size; ++i) {
      energies[0] = select(first_ == Pack(i), slots_.p[i].e, energies[0]);
      energies[1] = select(second_ == Pack(i), slots_.p[i].e, energies[1]);
    }
    return energies;
  }

  /// In the chosen lanes, the first or the second of the pair last found is a finished jet.
  void freeze_one_of_closest(const Mask& is_first, const Mask& chosen) {
    const Pack frozen = select(is_first, first_, second_);
    for (int i = 0; i < slots_.size; ++i)
      is_open_[i] = is_open_[i] & ~(chosen & (frozen == Pack(i)));
  }

 private:
  Pack energy_factor(const Pack& e_i, const Pack& e_j) const {
    if (algorithm_ == JetAlgorithm::durham) return square(min(e_i, e_j));
    return algorithm_ == JetAlgorithm::jade ? e_i * e_j : Pack(1.0);
  }

  static ThreeVector direction_of(const Momentum& p) {
    return (1.0 / sqrt(norm(spatial(p)))) * spatial(p);
  }

  JetSlots& slots_;
  JetAlgorithm algorithm_;
  PerParticle<Mask> is_open_;  ///< Neither merged away nor frozen.
  PerParticle<ThreeVector> direction_;
  Pack first_, second_;
};

}  // namespace tevjet
