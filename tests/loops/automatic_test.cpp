#include "amplitude/analytic/analytic_loops.hpp"
#include "amplitude/loop/automatic_loops.hpp"
#include "amplitude/standard_amplitudes.hpp"
#include "loops/loop_checks.hpp"

namespace tevjet::testing {
namespace {

std::unique_ptr<LoopKernel> automatic(const Model& model, const std::vector<Subprocess>& wanted,
                                      double tolerance = 1e-6) {
  return make_automatic_loops(FeynmanRules(model), wanted, tolerance);
}

Momenta rotated(Momenta p) {
  for (Momentum& k : p) k = {k.e, k.y, 0.6 * k.z + 0.8 * k.x, 0.6 * k.x - 0.8 * k.z};
  return p;
}

TEST(AutomaticLoops, AgreeWithMadLoop) {
  for (const MadLoopPoint& point : madloop_points) {
    expect_madloop(*automatic(madloop_model(), {subprocess(point.process)}), point);
  }
}

TEST(AutomaticLoops, AgreeWithTheClosedFormsInEveryCrossing) {
  Model model = model_with_colour(4, 0.7, 3);
  model.parameters.ckm = {{{0.8, 0.6, 0}, {-0.6, 0.8, 0}, {0, 0, 1}}};
  for (const char* name : {"e+ e- > u u~", "ve d > e- u", "ve u > ve u g", "e+ e- > d g d~",
                           "u s~ > e+ ve g", "g g > g g", "g g > d d~", "u d > u d", "u u > u u"}) {
    Subprocess s = subprocess(name);
    const Momenta p = event_for(model, s, 120);
    std::vector<int> incoming = s.ids;
    std::transform(incoming.begin() + 2, incoming.end(), incoming.begin() + 2, antiparticle);
    std::ranges::sort(incoming);
    std::vector<Subprocess> crossings;
    do {
      std::ranges::copy(incoming, s.ids.begin());
      std::transform(s.ids.begin() + 2, s.ids.end(), s.ids.begin() + 2, antiparticle);
      crossings.push_back(s);
    } while (std::ranges::next_permutation(incoming).found);
    const std::size_t count = crossings.size();
    const auto numerical = evaluate(*automatic(model, crossings), p, 50, count);
    const auto closed = evaluate(*make_analytic_loops(model, crossings), p, 50, count);
    for (std::size_t n = 0; n < count; ++n) {
      SCOPED_TRACE(crossings[n].name());
      expect_same(numerical[n], closed[n], 1e-8);
    }
  }
}

// The gluons' gauge is tied to the axes, so a rotation tests gauge invariance, and with it the
// rational terms. The poles are compared with the known ones in every call.
TEST(AutomaticLoops, HaveTheRightPolesAndAreGaugeInvariant) {
  const Model model = model_with_colour(4, 0.7, 4);
  for (const char* name :
       {"u u~ > w+ w- g", "u d~ > w+ h g", "g u > a a u", "e+ e- > u u~ u u~", "g u > u d d~",
        "u d~ > e+ ve g g g", "u u~ > z a a g", "e+ e- > b b~ g", "g g > t t~ g", "g g > t t~ z",
        "g g > t t~ h h", "u u~ > t t~ b b~", "u d~ > t b~", "e- g > ve t~ b", "u u > u d w+"}) {
    SCOPED_TRACE(name);
    Subprocess s = subprocess(name);
    Momenta p = event_for(model, s, 1500);
    const Laurent before = evaluate(*automatic(model, {s}, 1e-9), p, 80)[0];
    for (const auto& [i, j] : {std::pair{0, 1}, std::pair{2, s.legs() - 1}}) {
      std::swap(p[i], p[j]);
      std::swap(s.ids[i], s.ids[j]);
    }
    expect_same(evaluate(*automatic(model, {s}, 1e-9), rotated(p), 80)[0], before, 1e-6);
  }
}

// (mu^2)^eps multiplies the loops, and the coupling runs with n beta0.
TEST(Loops, FollowTheRenormalisationGroup) {
  Model model = model_with_colour(5, 1, 3);
  for (const char* name : {"g g > h", "g u > g u", "u g > e+ ve d", "g g > t t~", "u u~ > z g"}) {
    SCOPED_TRACE(name);
    const Subprocess s = subprocess(name);
    model.heft = s.ids.back() == pdg::higgs;
    const auto amplitudes = make_standard_amplitudes(model);
    const auto trees = amplitudes->trees({{s}});
    const Momenta p = event_for(model, s);
    std::vector<Pack> workspace(trees->workspace_size());
    Pack born;
    trees->evaluate(p, {}, workspace, {&born, 1});
    const Laurent low = evaluate(*amplitudes->loops({s}), p, 10)[0];
    double casimirs = 0;
    for (const int id : s.ids) {
      if (model.parameters.is_light_parton(id)) casimirs += model.parameters.casimir(id);
    }
    const double l = std::log(9.0), power = amplitudes->alphas_power(s).value_or(0);
    const Pack slope = low.single_pole + power * model.parameters.beta0() * born;
    expect_same(evaluate(*amplitudes->loops({s}), p, 30)[0],
                {-casimirs * born, low.single_pole + l * low.double_pole,
                 low.finite + l * slope + l * l / 2 * low.double_pole},
                1e-9);
  }
}

TEST(Loops, GluonFusionHasTheKnownConstant) {
  const Model model = {.heft = true};
  const Subprocess s = subprocess("g g > h");
  const Laurent loop =
      evaluate(*make_analytic_loops(model, {s}), event_for(model, s), model.parameters.mh)[0];
  const Pack born = loop.double_pole / -6.0;
  expect_same(loop, {-6.0 * born, -23.0 / 3 * born, (11 + 3 * pi * pi) * born}, 1e-12);
}

TEST(AutomaticLoops, RescueAPlanarEvent) {
  const Model model;
  const auto kernel = automatic(model, {subprocess("u u~ > g g g")});
  const auto event = [](double tilt) {
    const double a = 0.8, b = 0.6;  // The beams' direction.
    const double e = (30 + std::hypot(30, tilt) + std::hypot(36, tilt)) / 2;
    return Momenta{broadcast({e, b * e, 0, a * e}), broadcast({e, -b * e, 0, -a * e}),
                   broadcast({std::hypot(30, tilt), 24, tilt, 18}), broadcast({30, -24, 0, 18}),
                   broadcast({std::hypot(36, tilt), 0, -tilt, -36})};
  };
  std::vector<Pack> workspace(kernel->workspace_size());
  Laurent planar;
  const LoopAccuracy accuracy = kernel->evaluate(event(0), 100.0, workspace, {&planar, 1});
  EXPECT_EQ(accuracy.rescued, lanes);
  EXPECT_EQ(accuracy.unstable, 0);
  expect_same(planar, evaluate(*kernel, event(1e-3), 10)[0], 1e-5);
}

TEST(AutomaticLoops, RefuseWhatTheyDoNotCoverByName) {
  const auto expect_refusal = [](const Model& model, const char* name, const char* cause) {
    try {
      make_standard_amplitudes(model)->loops({subprocess(name)});
      ADD_FAILURE() << name;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(name), std::string::npos);
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  };
  expect_refusal({}, "g g > z z", "loop-induced");
  expect_refusal({.heft = true}, "g g > h g", "heft");
  expect_refusal({}, "g g > g g g g g", "six legs");
  expect_refusal({}, "u u > u u h", "two quark lines");
  expect_refusal({}, "u b > d t g", "two quark lines");
  expect_refusal({}, "b g > w+ w- b", "resonate");
}

}  // namespace
}  // namespace tevjet::testing
