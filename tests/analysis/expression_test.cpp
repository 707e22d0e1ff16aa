#include <algorithm>

#include "analyser.hpp"
#include "analysis/binning.hpp"

namespace tevjet::testing {
namespace {

const Vector positron = massless(40, 1.2, 0.3), electron = massless(25, -0.7, 2.9);
const Vector hard_parton = massless(60, 2.1, -2.0), soft_parton = massless(10, -1.5, 1.0);
const std::vector<Vector> z_jet_event = {positron, electron, soft_parton, hard_parton};
const EventLayout z_jet = lhc({-11, 11}, 1);

AnalysisSettings with_jets(const std::string& keep = "pt > 30") {
  return {.jets = JetSettings{.radius = 0.4, .keep = UserText{keep}}};
}

double value_of(const std::string& text) {
  return Analyser(measuring({text}, with_jets()), z_jet)(z_jet_event).value(0);
}

bool passes(const std::string& cut, const std::string& keep = "pt > 30") {
  AnalysisSettings settings = with_jets(keep);
  settings.cuts = {{cut}};
  return Analyser(settings, z_jet)(z_jet_event).passed();
}

TEST(Expression, FollowsTheRulesOfArithmeticAsPeopleTypeIt) {
  const std::vector<std::pair<std::string, double>> cases = {
      {"1 + 2*3 - 8/4/2", 6},
      {"-2^2", -4},
      {"2^3^2", 512},
      {"2**-1", 0.5},
      {"1d-5 * 1E5 + .5 + 2.", 3.5},
      {"\u22123 \u00d7 PI", -3 * pi},
      {"13 TeV - Sqrt_S + 500MeV", 0.5},
      {"100 GeV^2 + 2 TeV2 + 3 GeV\u00b2", 2000103},
      {"max(1, pt(e+), 3) + MIN(pt(E-), 90)", 65},
      {"log(exp(pt(e+) / 10))", 4},
      {"pt(e-)^1.5 + pt(e-)^-1 + pt(e-)^3", 125.04 + 15625},
      {"pt(e+)^0.3", std::pow(40, 0.3)},
      {"|eta(e-)| + mz - MT", 0.7 + 91.188 - 172.57}};
  for (const auto& [text, expected] : cases) {
    EXPECT_NEAR(value_of(text), expected, 1e-12 * abs(expected)) << text;
  }
}

TEST(Expression, MeasuresObjects) {
  const Vector z = positron + electron;
  const double dphi = 2 * pi - 4.9;
  const std::vector<std::pair<std::string, double>> cases = {
      {"m(e+, e-)", sqrt(mass_squared(z))},
      {"M(e+e-)", sqrt(mass_squared(z))},
      {"E(e+ + e- + jet1)", z.e + hard_parton.e},
      {"mt(e+, e-)", sqrt(mass_squared(z) + pt_squared(z))},
      {"y(e+, e-)", std::atanh(z.z / z.e)},
      {"eta(e+, e-)", std::asinh(z.z / sqrt(pt_squared(z)))},
      {"phi(j1)", -2},
      {"phi(e-)", 2.9},
      {"dy(e-, j1)", 2.8},
      {"dphi(e-, j1)", dphi},
      {"dR(j1, e-)", std::hypot(2.8, dphi)},
      {"HT", 135},
      {"njets", 1}};
  for (const auto& [text, expected] : cases) EXPECT_NEAR(value_of(text), expected, 1e-11) << text;
}

TEST(Expression, CutsTurnExactlyAtTheValue) {
  for (const std::string text : {"pt(e+)", "y(e-)", "abs(y(e-))", "eta(e-)", "abs(eta(e-))",
                                 "eta(e+, e-)", "m(e+, j1)", "dR(e+, j1)"}) {
    const std::string above = std::to_string(value_of(text) + 1e-5);
    const std::string below = std::to_string(value_of(text) - 1e-5);
    const auto joined = [](std::initializer_list<std::string> parts) {
      std::string whole;
      for (const std::string& part : parts) whole += part;
      return whole;
    };
    EXPECT_TRUE(passes(joined({below, " < ", text, " \u2264 ", above}))) << text;
    EXPECT_TRUE(passes(joined({text, " > -100 && !(", text, " >= ", above, ")"}))) << text;
    EXPECT_FALSE(passes(joined({text, " < ", below, " || ", above, " < ", text}))) << text;
  }
}

TEST(Expression, AMissingJetFailsItsCutAndFillsNothing) {
  for (const char* cut : {"pt(j2) < 30", "not pt(j2) > 30", "pt(j5) != 1", "m(j1, j2) >= 0"}) {
    EXPECT_FALSE(passes(cut)) << cut;
  }
  EXPECT_TRUE(passes("njets == 1 OR pt(j2) < 30"));
  EXPECT_TRUE(passes("pt(j2) < 30", "pt > 5"));
  EXPECT_TRUE(passes("njets = 1 and pt(j1) < 11", "abs(y) < 2 and dR(j, e+) > 0.4"));
  EXPECT_EQ(value_of("1 + pt(j2)"), 0);

  AnalysisSettings settings = with_jets();
  settings.renormalization_scale = {"pt(j2)"};
  settings.factorization_scale = {"pt(e-) - 30"};
  settings.histograms = {{{"a"}, "", {{"y(j2)"}, {0, 1}}},
                         {{"b"}, "", {{"y(j1)"}, {0, 2, 3}}},
                         {{"c"}, "", {{"y(j1)"}, {0, 2, 3}}, UserText{"pt(j1) > 70"}},
                         {{"d"}, "", {{"sqrt(y(e-))"}, {0, 1}}}};
  const Outcome outcome = Analyser(settings, z_jet)(z_jet_event);
  EXPECT_TRUE(std::isnan(lane(outcome.acceptance.mu_r, 0)));
  EXPECT_TRUE(std::isnan(lane(outcome.acceptance.mu_f, 0)));
  EXPECT_EQ(outcome.value(0), 0);
  EXPECT_EQ(outcome.value(1), 1);
  EXPECT_EQ(lane(outcome.entries[1].bin, 0), 2);
  EXPECT_EQ(outcome.value(2), 0);
  EXPECT_TRUE(std::isnan(outcome.value(3)));
}

TEST(Expression, KnowsFixedScalesAndSharesWork) {
  AnalysisSettings settings = {.renormalization_scale = {"MZ / 2"}, .factorization_scale = {"HT"}};
  const Analyser analyser(settings, z_jet);
  EXPECT_EQ(analyser->fixed_mu_r(), 91.188 / 2);
  EXPECT_FALSE(analyser->fixed_mu_f());
  EXPECT_NEAR(lane(analyser(z_jet_event).acceptance.mu_f, 0), 135, 1e-12);

  const Analyser once(measuring({"m(e+, e-)"}), z_jet);
  const Analyser often(measuring(std::vector<std::string>(1000, "m(e-, e+)")), z_jet);
  EXPECT_EQ(once->workspace_size(), often->workspace_size());
}

TEST(Expression, OrdersIdenticalParticlesAndNamesPartonsOnlyAtLeadingOrder) {
  const EventLayout photons = lhc({22, 22, 22}, 0);
  const Outcome outcome = Analyser(measuring({"pt(a1)", "pt(a2)", "pt(a3)"}),
                                   photons)({electron, positron, hard_parton});
  EXPECT_NEAR(outcome.value(0), 60, 1e-12);
  EXPECT_NEAR(outcome.value(1), 40, 1e-12);
  EXPECT_NEAR(outcome.value(2), 25, 1e-12);
  expect_mention(refusal(measuring({"pt(a)"}), photons), "'a1' to 'a3'");

  EventLayout quarks = lep({}, 2);
  quarks.partons = {2, -2};
  expect_mention(refusal(measuring({"pt(u~)"}), quarks), "infrared");
  quarks.has_real_emission = false;
  EXPECT_NEAR(Analyser(measuring({"pt(u~)"}), quarks)({positron, electron}).value(0), 25, 1e-12);
}

TEST(Expression, CallsAUsersObservableOnlyForLanesThatPass) {
  int calls = 0;
  AnalysisSettings settings = with_jets();
  const auto probe = [&](const Event& event) {
    ++calls;
    return event.particles[1].id + event.jets.back().e + 100.0 * event.particles.size();
  };
  settings.observables = {{"Probe", probe}};
  const Outcome outcome = Analyser(measuring({"2 * probe", "probe"}, settings), z_jet)(
      event_of(z_jet_event), 4, lane_numbers() == Pack(1.0));
  EXPECT_EQ(calls, 1);
  EXPECT_EQ(outcome.value(0, 0), 0);
  EXPECT_NEAR(outcome.value(1, 1), 411 + hard_parton.e, 1e-12);
  settings.observables[0].name = "Thrust";
  expect_mention(refusal(settings, z_jet), "taken");
}

TEST(Expression, MistakesNameThePlaceTheCauseAndTheCure) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"ptt(e+)", "did you mean 'pt'?"},
      {"njet", "did you mean 'njets'?"},
      {"pt(mu+)", "choices are e+, e-, j1, j2"},
      {"pt(jj1)", "did you mean 'j1'?"},
      {"pt(g)", "infrared"},
      {"pt(j0)", "j1, j2"},
      {"pt", "pt(j1)"},
      {"Q2", "one lepton beam"},
      {"thrust", "lepton beams"},
      {"dR(j1)", "two objects"},
      {"(1 + 2", "expected ')'"},
      {"2 pi", "operator"},
      {"0,5", "0.5"},
      {"", "expected a number"},
      {"HT / 0", "zero"},
      {"log(-1)", "undefined"},
      {"1e999", "out of range"},
      {"HT > 1", "a number is needed"},
      {std::string(200, '('), "100 deep"},
      {std::string(5000, '1'), "4096"}};
  for (const auto& [text, part] : cases) {
    const std::string message = refusal(measuring({text}, with_jets()), z_jet);
    expect_mention(message, "card.yaml:7: ");
    expect_mention(message, part);
  }
  expect_mention(refusal(measuring({"pt(j1)"}), z_jet), "jets: {algorithm: antikt");
  expect_mention(refusal(with_jets("pt(j1) > 30"), z_jet), "'keep'");
  expect_mention(refusal({.cuts = {{"HT"}}}, z_jet), "a condition is needed");
  expect_mention(refusal({.renormalization_scale = {"-MZ"}}, z_jet), "positive");
  expect_mention(refusal({.frame = Frame::breit}, z_jet), "frame: lab");
  expect_mention(refusal({.jets = JetSettings{JetAlgorithm::durham}}, z_jet), "use kt");
}

TEST(Expression, MutatedTextIsRefusedOrRuns) {
  const std::vector<std::string> seeds = {
      "66 < m(e+, e-) < 116 GeV^2", "not (pt(j1) > 1d-5 or |y(j2)| <= 2)",
      "max(HT/2, dR(e+, j1)^-1.5, sqrt(njets)) != MZ", "-log(eta(e-)) ** phi(j1+e+) \u2265 0"};
  const std::vector<std::string> pieces = {"(", ")", ",", "^", "|",  "-",   "j",    "9",   "e",
                                           ".", " ", "0", "<", "pt", "and", "\xe2", "TeV", "1e308"};
  std::mt19937_64 engine(5);
  int accepted = 0;
  constexpr int trials = 6000;
  for (int trial = 0; trial < trials; ++trial) {
    std::string text = trial % 10 == 0 ? "1" : seeds[engine() % seeds.size()];
    for (auto edits = 1 + engine() % 4; edits > 0; --edits) {
      const std::string piece = engine() % 4 == 0 ? std::string(1, static_cast<char>(engine()))
                                                  : pieces[engine() % pieces.size()];
      const std::size_t at = engine() % (text.size() + 1);
      text.replace(at, engine() % 3, engine() % 3 == 0 ? "" : piece);
    }
    AnalysisSettings settings = with_jets();
    settings.cuts = {{text}};
    if (!refusal(settings, z_jet).empty()) continue;
    ++accepted;
    const unsigned passed = bits(Analyser(settings, z_jet)(z_jet_event).acceptance.passed);
    EXPECT_TRUE(passed == 0 || passed == bits(every_lane())) << text;
  }
  EXPECT_GT(accepted, trials / 100);
  EXPECT_LT(accepted, trials / 2);
}

TEST(Binning, AgreesWithASearchOnAndBetweenEdges) {
  for (const int bins : {1, 6, 23, 24, 31, 32, 300}) {
    for (const double power : {1.0, 2.5}) {
      std::vector<double> edges, values = {-HUGE_VAL, HUGE_VAL, -1e300, 1e300};
      for (int i = 0; i <= bins; ++i) {
        const double edge = std::pow(0.1 * i, power) - 0.3;
        edges.push_back(edge);
        values.insert(values.end(), {edge, std::nextafter(edge, -9), edge + 0.06});
      }
      const Binning binning(edges);
      for (const double value : values) {
        ASSERT_EQ(lane(binning.bin(value), 0),
                  std::ranges::upper_bound(edges, value) - edges.begin());
      }
      EXPECT_EQ(lane(binning.bin(std::nan("")), 0), 0);
    }
  }
}

}  // namespace
}  // namespace tevjet::testing
