// Maps from a uniform r in (0, 1) to a variable. Each covers the variable's whole range and only
// roughly follows the integrand; the adaptive grids do the rest, and find the cuts.
#pragma once

#include "numerics/constants.hpp"
#include "numerics/pack.hpp"
#include "phasespace/tuning.hpp"

namespace tevjet {

struct Sample {
  Pack value, jacobian;
};

/// From `bottom` to `top`: uniform below `knee`, and uniform in the logarithm above.
class LogarithmicMap {
 public:
  LogarithmicMap(double knee, double top, double bottom = 0)
      : knee_(knee), start_(knee + bottom), range_(std::log1p((top - bottom) / start_)) {}

  Sample operator()(const Pack& r) const {
    // expm1 is slower, and only matters far below the knee.
    const Pack shifted = start_ * exp(r * range_);
    return {shifted - knee_, range_ * shifted};
  }

 private:
  double knee_, start_, range_;
};

inline LogarithmicMap transverse_momentum_map(double sqrt_s) {
  return {phase_space_tuning::pt_knee * sqrt_s, sqrt_s / 2};
}

/// A fraction of 1, with its complement exact where that is small.
struct Fraction {
  Pack value, complement, jacobian;
};

// A counter-event at the distance y from a limit leaves the weight 1 / y in a share sqrt(y) of all
// events: those that it takes across a bin edge. A density like 1 / sqrt(y) would give these an
// infinite variance, so the two densities below go like y^(-2/3).

inline Fraction sample_both_ends(const Pack& r) {
  const Pack rest = 1.0 - r;
  const auto rising = [](const Pack& a, const Pack& b) {
    return a * a * a * (1.0 + b * (3.0 + 6.0 * b));
  };
  return {rising(r, rest), rising(rest, r), 30.0 * square(r * rest)};
}

inline Fraction sample_low_end(const Pack& r) {
  return {r * r * r, (1.0 - r) * (1.0 + r + r * r), 3.0 * r * r};
}

/// With a density like 1 / (z + knee) + 1 / (1 - z + knee). For knee = y these are the eikonal
/// terms of a final-final dipole, which no product of densities in y and z can follow.
inline Fraction sample_logarithmic_ends(const Pack& r, const Pack& knee) {
  const Pack top = 1.0 + knee, range = 2.0 * log(top / knee);
  const Pack ratio = exp((r - 0.5) * range);  // (z + knee) / (1 - z + knee)
  const Pack share = 1.0 / (1.0 + ratio);
  return {(ratio * top - knee) * share, (top - ratio * knee) * share,
          range * (top + knee) * ratio * square(share)};
}

struct Azimuth {
  Pack cos, sin;
};

inline Azimuth sample_azimuth(const Pack& r) {
  const auto [sine, cosine] = sincos(2 * pi * r);
  return {cosine, sine};
}

}  // namespace tevjet
