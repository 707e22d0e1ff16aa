// Transverse thrust and its minor (Banfi, Salam and Zanderighi, hep-ph/0407287):
//   T = max over transverse unit vectors n of sum |p_T.n| / sum |p_T|,
//   T_minor = sum |p_T x n| / sum |p_T|, with that n.
// A boost along the beam changes neither. With no transverse momentum they are 1 and 0. The
// maximum is exact, and costs 2^(N-1) sums.
#pragma once

#include "analysis/shapes/thrust.hpp"

namespace tevjet {

class TransversePlane {
 public:
  explicit TransversePlane(const ShapeEvent& event) : size_(event.size()) {
    for (int i = 0; i < size_; ++i) {
      p_[i] = {0.0, event.p[i].x, event.p[i].y, 0.0};
      total_ += sqrt(pt_squared(p_[i]));
    }
    axis_ = longest_signed_sum(std::span(p_).first(size_));
  }

  Pack thrust() const {
    return select(total_ == Pack(0.0), Pack(1.0), min(sqrt(norm(axis_)) / total_, Pack(1.0)));
  }

  Pack thrust_minor() const {
    Pack across = 0.0;
    for (int i = 0; i < size_; ++i) across += abs(axis_.x * p_[i].y - axis_.y * p_[i].x);
    return where(total_ != Pack(0.0), across / (sqrt(norm(axis_)) * total_));
  }

 private:
  int size_;
  PerParticle<Momentum> p_;
  Pack total_ = 0.0;
  ThreeVector axis_;  ///< Its length is the thrust's numerator.
};

inline Pack transverse_thrust(const ShapeEvent& event) {
  return event.size() < 2 ? Pack(1.0) : TransversePlane(event).thrust();
}

inline Pack transverse_minor(const ShapeEvent& event) {
  return event.size() < 2 ? Pack(0.0) : TransversePlane(event).thrust_minor();
}

}  // namespace tevjet
