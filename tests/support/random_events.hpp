// Seeded events for tests and benchmarks.
#pragma once

#include <random>
#include <vector>

#include "numerics/constants.hpp"
#include "numerics/momenta.hpp"

namespace tevjet::testing {

inline Pack uniform(std::mt19937_64& engine, double low = 0, double high = 1) {
  std::uniform_real_distribution<double> draw(low, high);
  return make_pack([&](int) { return draw(engine); });
}

/// A pack of generic events in their centre-of-mass frame, with massless beams along z and at least
/// two final particles of the given masses. They come from a chain of decays and are not uniform.
inline Momenta random_event(std::mt19937_64& engine, double sqrt_s,
                            const std::vector<double>& masses) {
  Momenta p{};
  p[0] = broadcast({sqrt_s / 2, 0, 0, sqrt_s / 2});
  p[1] = broadcast({sqrt_s / 2, 0, 0, -sqrt_s / 2});
  Momentum parent = p[0] + p[1];
  Pack parent_mass = sqrt_s;
  double threshold = 0;
  for (const double mass : masses) threshold += mass;
  for (std::size_t n = 0; n + 1 < masses.size(); ++n) {
    const double m = masses[n];
    threshold -= m;
    const Pack room = parent_mass - m - threshold;
    const Pack rest =
        n + 2 == masses.size() ? Pack(threshold) : threshold + room * uniform(engine, 0.5, 0.9);
    const Pack e = (square(parent_mass) + m * m - square(rest)) / (2.0 * parent_mass);
    const Pack k = sqrt(e * e - m * m), cosine = uniform(engine, -0.9, 0.9);
    const Pack kt = k * sqrt(1.0 - square(cosine)), phi = uniform(engine, 0, 2 * pi);
    p[2 + n] =
        boost_from_rest<Pack>({e, kt * cos(phi), kt * sin(phi), k * cosine}, parent, parent_mass);
    parent -= p[2 + n];
    parent_mass = rest;
  }
  p[1 + masses.size()] = parent;
  return p;
}

}  // namespace tevjet::testing
