#include "checks/safety.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "card/card.hpp"
#include "result/result_file.hpp"
#include "result/table.hpp"
#include "run/integrate.hpp"

namespace tevjet {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

const std::string two_jets = "process: e+ e- > j j\nbeams: [45, 45]\n",
                  three_jets = "process: e+ e- > j j j\nbeams: [45, 45]\n",
                  dis = "process: p e- > e- j\nbeams: [920, 27.5]\n",
                  drell_yan = "process: p p > e+ e-\nbeams: [6500, 6500]\n",
                  dijets = "process: p p > j j\nbeams: [6500, 6500]\n",
                  z_window = "cuts: ['66 < m(e+, e-) < 116']\n",
                  any_jets = "jets: {algorithm: antikt, radius: 0.4}\n",
                  hard_jets = "jets: {algorithm: antikt, radius: 0.4, keep: pt > 80}\n",
                  total = "histograms: {total: {}}\n";

Settings card_settings(const std::string& card) { return read_card(parse_yaml(card, "card")); }

std::string histogram(const std::string& keys) { return "histograms: {h: {" + keys + "}}\n"; }

// The quick probe must already find what the thorough one does.
void expect_fault(const std::string& card, const std::string& item, const std::string& cure) {
  const Plan plan(card_settings(card));
  for (const Effort effort : {Effort::quick, Effort::thorough}) {
    EXPECT_THAT(check_safety(plan, effort).faults,
                ElementsAre(AllOf(HasSubstr("card:"), HasSubstr(item), HasSubstr(cure))))
        << card;
  }
}

void expect_safe(const Settings& settings) {
  const Plan plan(settings);
  const SafetyReport quick = check_safety(plan, Effort::quick),
                     thorough = check_safety(plan, Effort::thorough);
  EXPECT_THAT(quick.faults, IsEmpty()) << to_yaml(describe(settings));
  EXPECT_THAT(thorough.faults, IsEmpty()) << to_yaml(describe(settings));
  EXPECT_EQ(quick.diverges, thorough.diverges) << to_yaml(describe(settings));
}

TEST(Safety, ComparesTheSumOfAnEventsFills) {
  const std::string pairs = "each: pair, of: 'cos(angle(pa, pb))', ",
                    inside = "edges: [-0.9, 0, 0.9]", energies = "weight: E(pa) * E(pb), ";
  expect_safe(card_settings(three_jets + histogram(pairs + energies + inside)));
  expect_safe(card_settings(two_jets + histogram(pairs + energies + "edges: [-1, 0, 1.1]")));
  expect_fault(two_jets + histogram(pairs + inside), "'h' is not infrared safe", "E(pa) * E(pb)");
  expect_fault(two_jets + histogram(pairs + "weight: (E(pa) * E(pb))^2, edges: [-1, 0]"), "'h'",
               "collinear");
  expect_fault(two_jets + histogram(pairs + energies + "edges: [0, 1]"), "'h'", "such as 0 or pi");
  expect_fault(three_jets + "order: lo\n" + histogram(pairs + inside), "'h' is infinite", "njets");

  // The two Born jets tie in pT, so only their sum is safe.
  const std::string rapidity = "each: j, of: y(j), edges: [-2, 0, 1, 2]",
                    own_scale = "scale: E(j)\n";
  expect_safe(card_settings(dijets + hard_jets + own_scale + histogram(rapidity)));
  expect_fault(dijets + hard_jets + own_scale + "cuts: njets >= 1\nhistograms: {total: {}, h: {" +
                   rapidity + "}}",
               "scale 'E(j)'", "tie");
  expect_fault(drell_yan + z_window + any_jets + histogram(rapidity), "'h'", "threshold");
}

TEST(Safety, FindsDivergentJetRates) {
  for (const char* order : {"order: lo\n", "order: nlo\n"}) {
    expect_fault(fmt::format("{}{}{}", three_jets, order, total), "'total'", "njets >= 3");
    expect_fault(three_jets + order + histogram("of: 1 - thrust, edges: [0, 0.1, 0.2]"), "[0, 0.1]",
                 "leave that bin out");
    expect_fault(three_jets + order + histogram("of: thrust, edges: [0.8, 0.9, 1]"), "[0.9, 1]",
                 "leave that bin out");
    expect_fault(fmt::format("{}{}{}", dijets, order, total), "'total'", "njets >= 2");
  }
  expect_fault(three_jets + "jets: {algorithm: durham, ycut: 0.01}\ncuts: [njets >= 2]\n" + total,
               "'total'", "njets >= 3");
  expect_fault(dijets + any_jets + "order: lo\ncuts: ['m(j1, j2) > 500']\n" + total,
               "collinear to the p beam", "keep");
  expect_fault(
      dijets + any_jets + "order: lo\ncuts: ['abs(y(j1)) < 2 and abs(y(j2)) < 2']\n" + total,
      "energy vanishes", "keep");
  expect_fault("process: p p > h j\nmodel: heft\norder: lo\nbeams: [6500, 6500]\n" +
                   histogram("of: pt(h), edges: [0, 10, 50]"),
               "[0, 10]", "leave that bin out");
  expect_fault("process: e+ e- > t t~ j\norder: lo\nbeams: [250, 250]\n" + total, "is soft",
               "njets >= 1");
}

TEST(Safety, FindsPhotonPoles) {
  expect_fault(dis + total, "'total'", "Q2 >");
  expect_fault(dis + "cuts: [inelasticity > 0.1]\n" + total, "energy vanishes", "Q2 >");
  expect_fault(drell_yan + total, "'total'", "m(e+, e-) >");
  expect_fault("process: e+ e- > e+ e-\nbeams: [45, 45]\n" + total, "'total'", "pt(e");
}

TEST(Safety, FindsPhotonPolesThatOnlyRealEmissionReaches) {
  const std::string lepton_cuts = drell_yan + "cuts: [pt(e+) > 20 and pt(e-) > 20]\n" + total,
                    jet_cuts = dis + hard_jets + "cuts: [njets >= 1]\n" + total;
  expect_fault(lepton_cuts, "real-emission", "m(e+, e-) >");
  expect_fault(jet_cuts, "real-emission", "Q2 >");
  expect_safe(card_settings(lepton_cuts + "order: lo"));
  expect_safe(card_settings(jet_cuts + "order: lo"));
}

TEST(Safety, FindsWhatAnEmissionChanges) {
  const std::string leading =
      dijets + hard_jets + "cuts: [njets >= 2]\n" + histogram("of: y(j1), edges: [-2, 0, 2]");
  expect_fault(leading, "histogram 'h'", "tie in pT");
  expect_safe(card_settings(leading + "order: lo"));
  expect_fault(drell_yan + any_jets + z_window + histogram("of: njets, edges: [-0.5, 0.5, 1.5]"),
               "histogram 'h'", "threshold");
  expect_fault(drell_yan + any_jets + "cuts: ['m(e+, e-) > 50', njets == 0]\n" + total,
               "cut 'njets == 0'", "threshold");
  expect_fault(dijets + hard_jets + "cuts: [njets >= 2]\nscale: E(j1)\n" + total, "scale 'E(j1)'",
               "tie");
  expect_fault(dijets + hard_jets + "cuts: [njets >= 2]\n" + histogram("weight: y(j1)^2"),
               "histogram 'h'", "tie");
}

TEST(Safety, NamesTheCutThatShapesOfTheCurrentHemisphereNeed) {
  const std::string card =
      "process: p e- > e- j j\nbeams: [920, 27.5]\nframe: breit\ncuts: [Q > 14]\n";
  expect_fault(card + histogram("weight: current_broadening"), "histogram 'h'",
               "'current_energy > Q / 10'");
  expect_fault(
      card + "define: {tau: 1 - current_thrust_z}\n" + histogram("of: tau, edges: [0.1, 1]"),
      "histogram 'h'", "'current_energy > Q / 10'");
}

TEST(Safety, PassesTheExamples) {
  int cards = 0;
  for (const auto& file : std::filesystem::directory_iterator(TEVJET_EXAMPLES)) {
    if (file.path().extension() != ".yaml") continue;
    expect_safe(read_card_file(file.path(), {{"variations={}"}}));
    ++cards;
  }
  EXPECT_GT(cards, 3);
}

TEST(Safety, RaisesNoFalseAlarm) {
  for (const std::string& card : {
           two_jets + "histograms: {total: {}, t: {weight: 1 - thrust}, c: {of: c_parameter, "
                      "edges: [0, 0.1, 1]}}",
           three_jets + "histograms: {b: {weight: total_broadening}, y: {weight: y23}, d: {weight: "
                        "d_parameter}}",
           three_jets + histogram("of: y23, bins: {count: 2000, from: 1e-7, to: 0.3, log: true}"),
           drell_yan + z_window +
               "histograms: {pt: {of: 'pt(e+, e-)', edges: [0, 1, 5]}, mean: {weight: 'pt(e+, "
               "e-)'}, m: {of: 'm(e+, e-)', bins: {count: 5000, from: 88, to: 94}}}",
           drell_yan + any_jets + "cuts: ['m(e+, e-) > 0.5', njets >= 1]\n" +
               histogram("of: pt(j1), edges: [1, 100]"),
           dijets + hard_jets +
               "cuts: [njets >= 2]\nscale: pt(j1)\nhistograms: {m: {weight: m(j1)}, y: {of: 'y(j1, "
               "j2)', edges: [-2, 0, 2]}, n: {of: njets, edges: [1.5, 2.5, 3.5]}}",
           dis + "cuts: [Q2 > 0.1]\nscale: Q + 2\n" + histogram("of: xbj, edges: [0, 0.001, 1]"),
           "process: p p > e+ ve\nbeams: [6500, 6500]\n" + total,
           "process: p e- > ve j\nbeams: [920, 27.5]\n" + total,
           "process: p p > t t~\norder: lo\nbeams: [6500, 6500]\n" + total,
       }) {
    expect_safe(card_settings(card));
  }
}

TEST(Safety, ARunRefusesAnUnsafeCardUnlessTold) {
  const Settings settings = card_settings(three_jets + total + "stop: {points: 1e4}");
  EXPECT_THROW(integrate(settings, {}), InputError);
  EXPECT_THAT(integrate(settings, {.refuse_unsafe = false}).warnings,
              ::testing::Contains(HasSubstr("is infinite")));
}

TEST(Safety, AWeightWhoseSquareOverflowsIsRefused) {
  EXPECT_THROW(
      integrate(card_settings(two_jets + "stop: {points: 1e4}\n" + histogram("weight: 1e160")), {}),
      InputError);
}

TEST(Safety, DivergentFlowsAreAbsentFromTheResult) {
  const std::string stop = "stop: {points: 1e4}\n";
  const Result thrust =
      integrate(card_settings(three_jets + stop + histogram("of: 1 - thrust, edges: [0.02, 0.2]")),
                {.refuse_unsafe = false});
  EXPECT_FALSE(thrust.histograms[0].underflow);
  EXPECT_TRUE(thrust.histograms[0].overflow);
  EXPECT_THAT(thrust.channels, IsEmpty());

  // The Born is finite here: it is real emission alone that fills the underflow.
  const Result jet = integrate(card_settings(drell_yan + any_jets + z_window + stop +
                                             histogram("of: pt(j1), edges: [20, 50]")),
                               {});
  EXPECT_FALSE(jet.histograms[0].underflow);
  EXPECT_TRUE(jet.histograms[0].overflow);
  EXPECT_EQ(jet.channels.size(), 3);

  const Result inclusive = integrate(
      card_settings(drell_yan + stop + histogram("of: 'm(e+, e-)', edges: [50, 100]")), {});
  EXPECT_FALSE(inclusive.histograms[0].underflow);
  EXPECT_THAT(inclusive.channels, IsEmpty());
  EXPECT_THAT(to_json(inclusive), HasSubstr("\"underflow\": null"));
  EXPECT_THAT(to_text(jet), HasSubstr("By initial state"));
  EXPECT_THAT(to_text(inclusive), ::testing::Not(HasSubstr("By initial state")));
}

}  // namespace
}  // namespace tevjet
