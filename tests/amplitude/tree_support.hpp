#pragma once

#include <gtest/gtest.h>

#include "amplitude/standard_amplitudes.hpp"
#include "process/process_string.hpp"
#include "support/random_events.hpp"

namespace tevjet::testing {

inline Subprocess subprocess_of(const std::string& text) { return parse_process({text}); }

inline Model without_widths(Model model = {}) {
  Parameters& parameters = model.parameters;
  parameters.width_z = parameters.width_w = parameters.width_h = parameters.width_t = 0;
  return model;
}

inline Model with_colours(int nc, double tr, Model model = {}) {
  model.parameters.nc = nc;
  model.parameters.tr = tr;
  return model;
}

inline Momenta event_for(const Model& model, const Subprocess& subprocess, double sqrt_s = 900) {
  std::vector<double> masses;
  for (int leg = 2; leg < subprocess.legs(); ++leg) {
    masses.push_back(model.parameters.mass(subprocess.ids[leg]));
  }
  std::mt19937_64 engine(5);
  return random_event(engine, sqrt_s, masses);
}

inline std::vector<Pack> values_of(const TreeKernel& kernel, std::size_t count, const Momenta& p,
                                   const Momentum& axis = {}) {
  std::vector<Pack> workspace(kernel.workspace_size(), Pack(NAN)), values(count);
  kernel.evaluate(p, axis, workspace, values);
  return values;
}

inline std::vector<Pack> values_of(const Model& model, const std::vector<Correlator>& wanted,
                                   const Momenta& p, const Momentum& axis = {}) {
  return values_of(*make_standard_amplitudes(model)->trees(wanted), wanted.size(), p, axis);
}

inline Pack squared(const Model& model, const Subprocess& subprocess, const Momenta& p) {
  return values_of(model, {{subprocess}}, p)[0];
}

inline Pack squared(const Model& model, const std::string& process, const Momenta& p) {
  return squared(model, subprocess_of(process), p);
}

/// Two unit vectors that are transverse to a massless momentum and to each other.
inline std::array<Momentum, 2> transverse_axes(const Momentum& k) {
  const Momentum n = {0.0, k.x / k.e, k.y / k.e, k.z / k.e};
  Momentum a = broadcast({0, 0.3, -0.8, 0.5});
  a += dot(a, n) * n;
  a = (1.0 / sqrt(-mass_squared(a))) * a;
  return {a, {0.0, n.y * a.z - n.z * a.y, n.z * a.x - n.x * a.z, n.x * a.y - n.y * a.x}};
}

inline ::testing::AssertionResult agree(const Pack& a, const Pack& b, double tolerance = 1e-10) {
  for (int i = 0; i < lanes; ++i) {
    if (!(std::abs(lane(a, i) / lane(b, i) - 1) < tolerance)) {
      return ::testing::AssertionFailure() << lane(a, i) << " against " << lane(b, i) << ", off by "
                                           << lane(a, i) / lane(b, i) - 1;
    }
  }
  return ::testing::AssertionSuccess();
}

}  // namespace tevjet::testing
