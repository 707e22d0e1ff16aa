// Maps from a uniform r in (0, 1) to a variable. Each covers the variable's whole range and only
// roughly follows the integrand; the adaptive grids do the rest, and find the cuts.
#pragma once

#include "numerics/constants.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

struct Sample {
  Pack value, jacobian;
};

/// From 0 to `top`: uniform below `knee`, and uniform in the logarithm above.
inline Sample sample_logarithm(const Pack& r, double knee, double top) {
  const double range = std::log1p(top / knee);
  const Pack value = knee * expm1(r * range);
  return {value, range * (value + knee)};
}

/// A fraction of 1, with its complement exact where that is small.
struct Fraction {
  Pack value, complement, jacobian;
};

/// With a density like 1 / sqrt at both ends, which is what subtraction leaves of a singularity.
inline Fraction sample_both_ends(const Pack& r) {
  const Pack rest = 1.0 - r;
  return {r * r * (1.0 + 2.0 * rest), rest * rest * (1.0 + 2.0 * r), 6.0 * r * rest};
}

/// With the density 1 / (2 sqrt(value)).
inline Fraction sample_low_end(const Pack& r) { return {r * r, (1.0 - r) * (1.0 + r), 2.0 * r}; }

struct Azimuth {
  Pack cos, sin;
};

inline Azimuth sample_azimuth(const Pack& r) {
  const auto [sine, cosine] = sincos(2 * pi * r);
  return {cosine, sine};
}

}  // namespace tevjet
