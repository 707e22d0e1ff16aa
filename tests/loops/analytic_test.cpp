#include "amplitude/analytic/analytic_loops.hpp"
#include "loops/loop_checks.hpp"

namespace tevjet::testing {
namespace {

const std::vector<std::string> closed_forms = {
    "e+ e- > u u~",  "ve d > e- u", "d~ u > e+ ve", "e+ e- > d g d~", "g e+ > d~ e+ d",
    "u g > e+ ve d", "g g > g g",   "g u > u g",    "g g > d d~",     "u d~ > u d~",
    "u~ u~ > u~ u~", "u u~ > u u~", "u u~ > d d~",  "g g > h"};

Model unusual_model() {
  Model model = model_with_colour(4, 0.7, 3);
  model.heft = true;
  return model;
}

Laurent analytic(const Model& model, const Subprocess& s, const Momenta& p, double mu = 80) {
  return evaluate(*make_analytic_loops(model, {s}), p, mu)[0];
}

TEST(AnalyticLoops, AgreeWithMadLoop) {
  int checked = 0;
  for (const MadLoopPoint& point : madloop_points) {
    const Subprocess s = subprocess(point.process);
    if (!has_analytic_loop(madloop_model(), s)) continue;
    expect_madloop(*make_analytic_loops(madloop_model(), {s}), point);
    ++checked;
  }
  EXPECT_EQ(checked, 6);
}

TEST(AnalyticLoops, AreInvariantUnderBoostsAndRelabelling) {
  const Model model = unusual_model();
  for (const std::string& name : closed_forms) {
    SCOPED_TRACE(name);
    Subprocess s = subprocess(name);
    Momenta p = event_for(model, s);
    const Laurent before = analytic(model, s, p);
    for (Momentum& k : p) k = boost_from_rest<Pack>(k, broadcast({3, 2, -2, 0}), 1.0);
    for (const auto& [i, j] : {std::pair{0, 1}, std::pair{2, s.legs() - 1}}) {
      std::swap(p[i], p[j]);
      std::swap(s.ids[i], s.ids[j]);
    }
    expect_same(analytic(model, s, p), before, 1e-10);
  }
}

TEST(AnalyticLoops, AListGivesWhatItsMembersGiveAlone) {
  const Model model;
  std::vector<Subprocess> list;
  for (const char* name :
       {"u u~ > e+ e- g", "g d > e- e+ d", "d~ g > e+ ve u~", "d~ d > ve ve~ g", "e- u > e- u g"}) {
    list.push_back(subprocess(name));
  }
  const Momenta p = event_for(model, list[0]);
  const auto together = evaluate(*make_analytic_loops(model, list), p, 80, list.size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    expect_same(together[i], analytic(model, list[i], p), 1e-12);
  }
}

TEST(AnalyticLoops, DeclineWhatTheFormulasDoNotCover) {
  Model model = model_with_colour(3, 0.5, 4);
  for (const char* name : {"e+ e- > b b~", "g g > h", "u u~ > z g", "u d~ > c s~", "u s~ > e+ ve",
                           "e+ e- > u u~ g g", "g g > t t~", "e+ e- > mu+ mu-"}) {
    EXPECT_FALSE(has_analytic_loop(model, subprocess(name))) << name;
  }
  model.exchange.z = false;
  EXPECT_FALSE(has_analytic_loop(model, subprocess("u u~ > ve ve~")));
}

}  // namespace
}  // namespace tevjet::testing
