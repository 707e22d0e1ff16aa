// Sums over jets, leptons, the laboratory, functions and definitions.
#include <fmt/core.h>

#include "analyser.hpp"
#include "analysis/expressions/constant_expression.hpp"

namespace tevjet::testing {
namespace {

const Vector lepton_a = massless(25, 1.2, 0.3), lepton_b = massless(40, -0.7, 2.9);
const Vector neutrino_a = massless(33, 0.1, -1.0), neutrino_b = massless(18, 2.0, -2.5);
const Vector jet_a = massless(35, 2.1, -2.0), jet_b = massless(60, -1.5, 1.0);

AnalysisSettings jets_above(double pt) {
  return {.jets = JetSettings{.radius = 0.4, .keep = UserText{"pt > " + std::to_string(pt)}}};
}

using Values = std::vector<std::pair<std::string, double>>;

void expect_values(const Values& values, const AnalysisSettings& settings,
                   const EventLayout& layout, const std::vector<Vector>& event) {
  for (const auto& [text, expected] : values) {
    EXPECT_NEAR(Analyser(measuring({text}, settings), layout)(event).value(0), expected,
                1e-11 * (1 + abs(expected)))
        << text;
  }
}

TEST(Vocabulary, ElementaryFunctionsMatchTheScalarLibrary) {
  using Function = double (*)(double);
  const std::vector<std::pair<std::string, Function>> functions = {
      {"sin", std::sin},   {"cos", std::cos},    {"tan", std::tan},   {"asin", std::asin},
      {"acos", std::acos}, {"atan", std::atan},  {"sinh", std::sinh}, {"cosh", std::cosh},
      {"tanh", std::tanh}, {"log10", std::log10}};
  for (const auto& [name, function] : functions) {
    const Analyser analyser(measuring({name + "(px(h))"}), lhc({pdg::higgs}, 0));
    for (const double x : {-40.0, -3.0, -1.0, -0.6, 1e-9, 0.3, 0.9, 1.0, 2.5, 300.0}) {
      const double found = analyser({{1000, x, 0, 0}}).value(0), expected = function(x);
      if (std::isnan(expected)) {
        EXPECT_TRUE(std::isnan(found)) << name << " of " << x;
      } else {
        EXPECT_NEAR(found, expected, 1e-13 * abs(expected)) << name << " of " << x;
      }
    }
  }
}

TEST(Vocabulary, MeasuresComponentsAndAngles) {
  const Vector pair = lepton_a + neutrino_a;
  const double cosine = 1 - dot(lepton_a, neutrino_a) / (lepton_a.e * neutrino_a.e);
  const double pt = sqrt(pt_squared(pair));
  expect_values({{"px(e+) + 2 * py(e+) + 3 * pz(e+)", lepton_a.x + 2 * lepton_a.y + 3 * lepton_a.z},
                 {"theta(e+)", 2 * std::atan(exp(-1.2))},
                 {"cos(theta(e+))", std::tanh(1.2)},
                 {"Et(e+)", 25},
                 {"Et(e+, ve)", pair.e * pt / std::hypot(pt, pair.z)},
                 {"angle(e+, ve)", std::acos(cosine)},
                 {"cos(angle(ve, e+))", cosine},
                 {"1 + angle(e+, e+)", 1},
                 {"atan2(py(ve), -px(ve))", 1 - pi},
                 {"transverse_mass(l, nu)", sqrt(2 * 25 * 33 * (1 - std::cos(1.3)))}},
                {}, lhc({-11, 12}, 0), {lepton_a, neutrino_a});
}

TEST(Vocabulary, SumsTransverseMasses) {
  const double mass = make_parameters({}).mt, transverse = std::hypot(mass, 60);
  const Vector top = {transverse * std::cosh(0.8), 0, -60, transverse * std::sinh(0.8)};
  expect_values({{"HTm", transverse + 95}, {"HT", 155}}, {}, lhc({pdg::top}, 1),
                {top, jet_a, jet_b});
}

TEST(Vocabulary, SumsAndCountsTheKeptJets) {
  const std::vector event = {lepton_a, jet_a, jet_b};
  const EventLayout layout = lhc({-11}, 2);
  expect_values({{"sum(pt(j))", 95},
                 {"sum(1 / pt(j))", 1.0 / 35 + 1.0 / 60},
                 {"sum((pt(j) / sum(pt(j)))^2)", (35 * 35 + 60 * 60) / square(95.0)},
                 {"sum(dy(j, j2))", 3.6},
                 {"1 + sum(dy(j, j3))", 0},
                 {"count(pt(j) < 1000)", 2},
                 {"count(y(j) > 0 and dR(j, e+) > 1)", 1}},
                jets_above(30), layout, event);
  expect_values({{"sum(pt(j))", 60}}, jets_above(40), layout, event);
  expect_values({{"1 + sum(log(pt(j)))", 1}}, jets_above(70), layout, event);
  expect_mention(refusal(measuring({"sum(pt(j))"}), layout), "jet definition");
  expect_mention(refusal(measuring({"sum(pt(j)) + pt(j)"}, jets_above(30)), layout), "each: j");
  expect_mention(refusal(measuring({"count(pt(j))"}, jets_above(30)), layout), "a condition is");
}

TEST(Vocabulary, RanksLeptonsAndAddsNeutrinosInAnyProcess) {
  const std::vector event = {lepton_a, neutrino_a, lepton_b, neutrino_b};
  const Values values = {{"pt(l1)", 40},
                         {"eta(l2)", 1.2},
                         {"pt(l+)", 25},
                         {"m(l+, l-)", sqrt(mass_squared(lepton_a + lepton_b))},
                         {"pt(nu)", sqrt(pt_squared(neutrino_a + neutrino_b))}};
  expect_values(values, {}, lhc({-11, 12, 13, -14}, 0), event);
  expect_values(values, {}, lhc({-15, 16, 11, -12}, 0), event);
  expect_values({{"pt(l1) - pt(e+)", 15}}, {}, lhc({-11, 12, 13, -14}, 0), event);
  expect_mention(refusal(measuring({"pt(l)"}), lhc({-11, 11}, 0)), "'l1' to 'l2'");
  expect_mention(refusal(measuring({"pt(l2)"}), lhc({-11, 12}, 0)), "has one 'l'");
  expect_mention(refusal(measuring({"pt(nu)"}), lhc({-11, 11}, 0)), "no 'nu'");
}

TEST(Vocabulary, TheLaboratoryIsTheSameFromEveryFrame) {
  const EventLayout hera = layout_of({pdg::proton, 11}, {920, 27.5}, {11}, 2);
  const std::vector event = {lepton_b, jet_a, jet_b};
  const Vector q = Vector{sqrt(920 * 27.5), 0, 0, -sqrt(920 * 27.5)} - lepton_b;
  const Vector proton = {sqrt(920 * 27.5), 0, 0, sqrt(920 * 27.5)};
  const double shift = 0.5 * log(920 / 27.5);
  for (const Frame frame : {Frame::lab, Frame::cm, Frame::breit}) {
    AnalysisSettings settings = jets_above(0);
    settings.frame = frame;
    settings.jets->radius = 0.01;
    expect_values({{"lab(eta(e-))", shift - 0.7},
                   {"lab(phi(l))", 2.9},
                   {"lab(HT)", 135},
                   {"sum(lab(pt(j) * phi(j) + y(j)))", 60 - 70 + 0.6 + 2 * shift},
                   {"W2", mass_squared(proton + q)}},
                  settings, hera, event);
    settings.jets->keep = {"lab(eta > 2)"};
    expect_values({{"njets * lab(pt(j1))", 35}}, settings, hera, event);
  }
}

AnalysisSettings defining(const std::vector<std::array<std::string, 2>>& definitions) {
  AnalysisSettings settings = jets_above(30);
  for (const auto& [name, text] : definitions)
    settings.definitions.push_back({{name, "card.yaml:3"}, {text, "card.yaml:3"}});
  return settings;
}

TEST(Definitions, NameNumbersConditionsAndObjects) {
  AnalysisSettings settings = defining({{"mu", "2 * half"},
                                        {"half", "pt(pair) / 2 + 1"},
                                        {"pair", "mu+ + mu-"},
                                        {"all", "pair + j1"},
                                        {"Forward", "y(j) > 0"}});
  const EventLayout layout = lhc({-13, 13}, 2);
  const std::vector event = {lepton_a, lepton_b, jet_a, jet_b};
  expect_values({{"mu^2", square(sqrt(pt_squared(lepton_a + lepton_b)) + 2)},
                 {"E(all)", lepton_a.e + lepton_b.e + jet_b.e},
                 {"count(forward) + 10 * count(not forward)", 11}},
                settings, layout, event);
  settings.jets->keep = {"forward"};
  expect_values({{"pt(j1)", 35}}, settings, layout, event);
}

TEST(Definitions, CyclesAndClashesAreRefused) {
  const EventLayout layout = lhc({pdg::z}, 1);
  expect_mention(refusal(defining({{"u", "v"}, {"v", "2 * x"}, {"x", "1 + V"}}), layout),
                 "card.yaml:3: the definition 'v' uses itself (v -> x -> v)");
  for (const char* name : {"ht", "MZ", "theta", "sum", "z", "j1", "l1", "nu", "pa", "or"})
    expect_mention(refusal(defining({{name, "1"}}), layout), "is taken");
  expect_mention(refusal(defining({{"x", "1"}, {"X", "2"}}), layout), "is taken");
  expect_mention(refusal(defining({{"2x", "1"}}), layout), "starts with a letter");

  AnalysisSettings top_mass = defining({{"least", "mt / 2"}});
  top_mass.jets->keep = {"pt > least"};
  expect_mention(refusal(top_mass, layout), "mt(j)");

  std::vector<std::array<std::string, 2>> doubling = {{"x0", "HT"}};
  doubling.reserve(60);
  for (int n = 1; n < 60; ++n) {
    const std::string last = doubling.back()[0];
    doubling.push_back({"x" + std::to_string(n), fmt::format("{0:1000} + {0}", last)});
  }
  expect_mention(refusal(measuring({"x59"}, defining(doubling)), layout), "too long");
}

TEST(Vocabulary, AUsersObservableKeepsANameThatTheVocabularyHasGained) {
  AnalysisSettings settings;
  for (const char* name : {"HTm", "theta", "count", "W2"})
    settings.observables.push_back({name, [](const Event&) { return 2.0; }});
  expect_values({{"HTm * theta * count * W2", 16}}, settings, lhc({-11}, 0), {lepton_a});
}

// Each loop may stop early, so none may rely on what another has computed.
TEST(Each, FillsOnceForEachObjectThatALaneHas) {
  AnalysisSettings settings =
      measuring({"pt(j) * pt(e+)", "pt(ja) / pt(jb)", "pt(pa) * pt(e+)"}, jets_above(40));
  for (int n = 0; n < 3; ++n)
    settings.histograms[n].each = {std::array{"j", "jet_pair", "pair"}[n]};
  const Analyser analyser(settings, lhc({-11}, 2));
  const auto totals = [&](const std::vector<Vector>& event) {
    const Outcome outcome = analyser(event);
    std::array<double, 3> sums{};
    int place = 0;
    for (const FillTarget& target : analyser->fill_targets())
      sums[target.histogram] += outcome.value(place++);
    for (double& sum : sums) sum = std::round(sum * 1e6) / 1e6;
    return sums;
  };
  using Totals = std::array<double, 3>;
  EXPECT_EQ(totals({lepton_a, jet_a, neutrino_b}), (Totals{0, 0, 3 * 78 * 25}));
  EXPECT_EQ(totals({lepton_a, jet_a, jet_b}), (Totals{60 * 25, 1, 3 * 120 * 25}));
  EXPECT_EQ(totals({lepton_a, jet_a, jet_b, massless(120, 0, 0)}),
            (Totals{180 * 25, 4.5, 4 * 240 * 25}));
}

TEST(Each, MistakesAreExplained) {
  const auto refused = [](const std::string& each, const std::string& weight,
                          const std::string& scale) {
    AnalysisSettings settings = measuring({weight}, jets_above(30));
    settings.histograms[0].each = {each};
    settings.renormalization_scale = {scale};
    return refusal(settings, lhc({}, 2));
  };
  expect_mention(refused("jets", "1", "HT"), "'each' takes 'j'");
  expect_mention(refused("j", "pt(ja)", "HT"), "'each: jet_pair'");
  expect_mention(refused("j", "pt", "HT"), "pt(j)");
  expect_mention(refused("jet_pair", "1", "pt(ja)"), "only in the 'of', 'if' and 'weight'");
  expect_mention(refused("pair", "1", "pt(j)"), "'each: j'");
}

TEST(ConstantExpression, TakesNumbersAndPiAlone) {
  EXPECT_EQ(expressions::evaluate_constant({"pi/2"}), pi / 2);
  EXPECT_DOUBLE_EQ(expressions::evaluate_constant({"-sqrt(2 TeV^2) * cos(\u03c0)"}), sqrt(2e6));
  for (const char* text : {"MZ", "sqrt_s", "pt(j1)", "1/0", "pi > 3", "pi pi"})
    EXPECT_THROW(expressions::evaluate_constant({text}), InputError) << text;
}

}  // namespace
}  // namespace tevjet::testing
