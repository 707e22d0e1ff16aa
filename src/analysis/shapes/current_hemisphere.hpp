// The current hemisphere of DIS: the coloured particles that move along q, which is -z, in the
// Breit frame. Radiation along the hadron beam stays outside it.
//
// Shapes that divide by its momentum are infrared safe only with a least energy, since a soft gluon
// may be alone in it: H1 (hep-ex/0512014) asks for E > Q/10. Where it is empty they take the values
// of a single particle along q. Dasgupta and Salam review them in hep-ph/0312283.
#pragma once

#include "analysis/shapes/shape_event.hpp"

namespace tevjet {

/// A particle of the other hemisphere is there with no momentum.
class CurrentHemisphere {
 public:
  explicit CurrentHemisphere(const ShapeEvent& event) : size_(event.size()) {
    for (int i = 0; i < size_; ++i) {
      const Mask is_inside = event.p[i].z < Pack(0.0);
      p_[i] = select(is_inside, event.p[i], zero_momentum());
      lengths_[i] = where(is_inside, event.length(i));
      total_length_ += lengths_[i];
    }
  }

  std::span<const Momentum> particles() const { return std::span(p_).first(size_); }
  const Pack& length(int i) const { return lengths_[i]; }
  Momentum total() const { return sum_of(particles()); }
  Mask is_empty() const { return total_length_ == Pack(0.0); }
  /// 1 / sum |p_i|, or 0 if it is empty.
  Pack inverse_total_length() const { return where(!is_empty(), 1.0 / total_length_); }

 private:
  int size_;
  PerParticle<Momentum> p_;
  PerParticle<Pack> lengths_;
  Pack total_length_ = 0.0;
};

inline Pack current_energy(const ShapeEvent& event) { return CurrentHemisphere(event).total().e; }

}  // namespace tevjet
