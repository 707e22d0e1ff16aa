// Helpers for the tests of one-loop kernels.
#pragma once

#include <gtest/gtest.h>

#include "amplitude/amplitudes.hpp"
#include "loops/madloop_points.hpp"
#include "process/process_string.hpp"
#include "support/random_events.hpp"

namespace tevjet::testing {

inline Subprocess subprocess(const std::string& text) { return parse_process({text}); }

inline Model model_with_colour(int nc, double tr, int nf) {
  Model model;
  model.parameters.nc = nc, model.parameters.tr = tr, model.parameters.nf = nf;
  return model;
}

inline Momenta event_for(const Model& model, const Subprocess& s, double sqrt_s = 700) {
  std::mt19937_64 engine(s.legs());
  std::vector<double> masses;
  for (int leg = 2; leg < s.legs(); ++leg) masses.push_back(model.parameters.mass(s.ids[leg]));
  if (masses.size() > 1) return random_event(engine, sqrt_s, masses);
  Momenta p = random_event(engine, masses[0], {0, 0});
  p[2] = p[0] + p[1];
  return p;
}

inline std::vector<Laurent> evaluate(const LoopKernel& kernel, const Momenta& p, double mu,
                                     std::size_t count = 1) {
  std::vector<Pack> workspace(kernel.workspace_size());
  std::vector<Laurent> values(count);
  EXPECT_EQ(kernel.evaluate(p, mu * mu, workspace, values).unstable, 0);
  return values;
}

inline void expect_same(const Laurent& a, const Laurent& b, double tolerance) {
  for (int i = 0; i < lanes; ++i) {
    const double size = lane(abs(b.double_pole) + abs(b.single_pole) + abs(b.finite), i);
    ASSERT_GT(size, 0);
    ASSERT_NEAR(lane(a.double_pole, i), lane(b.double_pole, i), tolerance * size);
    ASSERT_NEAR(lane(a.single_pole, i), lane(b.single_pole, i), tolerance * size);
    ASSERT_NEAR(lane(a.finite, i), lane(b.finite, i), tolerance * size);
  }
}

inline void expect_madloop(const LoopKernel& kernel, const MadLoopPoint& point) {
  SCOPED_TRACE(point.process);
  Momenta p{};
  for (std::size_t i = 0; i < point.momenta.size(); ++i) p[i] = broadcast(point.momenta[i]);
  const double born = point.born * subprocess(point.process).symmetry_factor() /
                      std::pow(0.118, point.alphas_power);
  expect_same(evaluate(kernel, p, point.mu)[0],
              {born * point.double_pole, born * point.single_pole, born * point.finite}, 1e-9);
}

}  // namespace tevjet::testing
