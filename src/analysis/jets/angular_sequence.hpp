// The pairwise merging of the e+e- algorithms, with
//   Durham: d_ij = 2 min(E_i^2, E_j^2) (1 - cos theta_ij),
//   JADE:   d_ij = 2 E_i E_j (1 - cos theta_ij),
// and y_ij = d_ij / s. The angle comes from unit vectors, so small distances keep their digits.
#pragma once

#include "analysis/jets/clustering.hpp"

namespace tevjet {

class AngularSequence {
 public:
  AngularSequence(JetSlots& slots, JetAlgorithm algorithm, bool is_massless)
      : slots_(slots), is_durham_(algorithm == JetAlgorithm::durham) {
    for (int i = 0; i < slots.size; ++i) {
      const Momentum& p = slots.p[i];
      direction_[i] = is_massless ? (1.0 / p.e) * spatial(p) : direction_of(p);
    }
  }

  /// The smallest d_ij; infinite if one jet is left.
  Pack find_closest() {
    Pack smallest = HUGE_VAL;
    first_ = second_ = 0.0;
    for (int j = 1; j < slots_.size; ++j) {
      for (int i = 0; i < j; ++i) {
        const Pack &e_i = slots_.p[i].e, &e_j = slots_.p[j].e;
        const Pack d =
            (is_durham_ ? square(min(e_i, e_j)) : e_i * e_j) * norm(direction_[i] - direction_[j]);
        const Mask is_closer = slots_.exists[i] & slots_.exists[j] & (d < smallest);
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
    }
  }

 private:
  static ThreeVector direction_of(const Momentum& p) {
    return (1.0 / sqrt(norm(spatial(p)))) * spatial(p);
  }

  JetSlots& slots_;
  bool is_durham_;
  PerParticle<ThreeVector> direction_;
  Pack first_, second_;
};

}  // namespace tevjet
