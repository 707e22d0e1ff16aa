// The classes as someone who writes only a JetFunction meets them.
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <thread>

#include "ProcEEto3jet.h"
#include "ProcEPto1jet.h"
#include "UserEEto3jet.h"
#include "UserEPto1jet.h"
#include "card/card.hpp"
#include "classes/fixture.hpp"
#include "run/integrate.hpp"

namespace classes_test {
namespace {

using testing::HasSubstr;
using TeVJet::Calculation;

// Writes a letter for each call: k or x for a point kept or not, the type's initial, and a dot.
class Recorder : public TeVJet::JetFunction {
 public:
  Recorder(const tevjet::ScratchFolder& folder, std::function<bool(const Finals&)> cut)
      : JetFunction(folder.path("recorder")), cut_(std::move(cut)) {}

  bool KeepPhasePoint(Finals finals) override {
    calls += cut_(finals) ? 'k' : 'x';
    in_order = in_order && std::this_thread::get_id() == thread_;
    last_ = finals;
    return calls.back() == 'k';
  }
  void PlotStuff(double weight, Finals finals, std::string type) override {
    in_order = in_order && calls.back() == 'k' && finals == last_;
    calls += type.front();
    weights.push_back(weight);
  }
  void Terminate() override { calls += '.'; }
  long count(char letter) const { return std::ranges::count(calls, letter); }

  std::string calls;
  std::vector<double> weights;
  bool in_order = true;

 private:
  std::function<bool(const Finals&)> cut_;
  Finals last_;
  std::thread::id thread_ = std::this_thread::get_id();
};

double electron_above_ten(const Finals& finals) { return finals[0].perp() > 10 ? 1 : 0; }

TEST_F(Classes, ToolsHasThePapersDefaults) {
  EXPECT_NEAR(tools().getAlphaMZ(), 0.00755099, 1e-8);
  EXPECT_NEAR(tools().getSin2W(), 0.222421, 1e-6);
  EXPECT_EQ(tools().getTopMass(), 174.3);
  EXPECT_DOUBLE_EQ(tools().Alpha_s(2, 91.188), 0.118);
  EXPECT_NEAR(tools().Alpha_s(1, 10), 0.118 / (1 + 0.118 * 23 / (6 * M_PI) * std::log(10 / 91.188)),
              1e-9);
  tools().setNc(4);
  EXPECT_DOUBLE_EQ(tools().getCF(), 15.0 / 8);
  EXPECT_THAT(refusal([] { tools().setZmass(-1); }), HasSubstr("setZmass"));
}

TEST_F(Classes, ToolsWarnsOfDerivedAndFrozenValues) {
  tools().setSin2W(0.25);
  EXPECT_THAT(printed.str(), HasSubstr("sin2w is not an input of EW convention 3"));
  tools().setEWconvention(2);
  EXPECT_EQ(tools().getSin2W(), 0.231);
  tools().setSin2W(0.25);
  EXPECT_DOUBLE_EQ(tools().getWmass(), 91.188 * std::sqrt(0.75));

  const TeVJet::ProcEEto3jet process(91.188, false);
  tools().setAlphasMZ(0.2);
  EXPECT_THAT(printed.str(), HasSubstr("frozen"));
  EXPECT_EQ(tools().getAlphasMZ(), 0.118);
}

TEST_F(Classes, AnEventIsSummedBeforeItIsSquared) {
  Recorder function(folder, {});
  TeVJet::Histogram sums("h", "two\nlines", 10, 0, 1), event = sums;
  sums.Sumw2();
  for (const double counter_weight : {-97.0, -96.0}) {
    event.Fill(0.3, 100);
    event.Fill(0.39, counter_weight);
    event.Fill(1);
    function.FillEvent(&sums, &event);
  }
  EXPECT_EQ(sums.GetBinContent(4), 7);
  EXPECT_EQ(sums.GetBinError(4), 5);
  EXPECT_EQ(sums.GetBinContent(11), 2);

  function.m_histovec = {&sums};
  function.WriteFile();
  function.WriteFile();
  const std::string text = folder.read("recorder.simple");
  EXPECT_THAT(text, testing::StartsWith("# format: tevjet-simple 1\n"));
  EXPECT_THAT(text, HasSubstr("# title: two lines\n"));
  EXPECT_THAT(text, HasSubstr("\n0.35 7 5\n"));
  EXPECT_EQ(text.find("# name"), text.rfind("# name"));
  EXPECT_THAT(refusal([&] { TeVJet::HistoFile(folder.path("no/folder")); }),
              HasSubstr("no/folder"));
}

TEST_F(Classes, TheEnvironmentAsksForARootFileThatJsrootReads) {
  const auto write = [&](const char* format) {
    setenv("TEVJET_HISTOFILE", format, 1);
    TeVJet::Histogram histogram("pt", "Jet pt", 2, 10, 30);
    histogram.Sumw2();
    for (const auto& [x, weight] : {std::pair{5, 1}, {20, -3}, {29, -4}, {30, 2}})
      histogram.Fill(x, weight);
    std::string complaint =
        refusal([&] { TeVJet::HistoFile(folder.path(format)).Write({&histogram}); });
    unsetenv("TEVJET_HISTOFILE");
    return complaint;
  };
  EXPECT_THAT(write("hbook"), HasSubstr("TEVJET_HISTOFILE"));
  write("simple,root");
  write("root");
  EXPECT_TRUE(folder.has("simple,root.simple") && folder.has("simple,root.root"));
  EXPECT_FALSE(folder.has("root.simple"));

  const tevjet::CommandOutcome node = folder.run(
      "node '" TEVJET_SOURCE "/tests/io/read_root.mjs' '" TEVJET_SOURCE "/build/node' root.root");
  ASSERT_EQ(node.status, 0) << "scripts/test.sh installs node and jsroot\n" << node.err;
  using Numbers = std::vector<double>;
  const YAML::Node read = YAML::Load(node.out)["pt"];
  EXPECT_EQ(read["type"].as<std::string>(), "TH1D");
  EXPECT_EQ(read["title"].as<std::string>(), "Jet pt");
  EXPECT_EQ(read["edges"].as<Numbers>(), (Numbers{10, 20, 30}));
  EXPECT_EQ(read["values"].as<Numbers>(), (Numbers{1, 0, -7, 2}));
  EXPECT_EQ(read["errors"].as<Numbers>(), (Numbers{1, 0, 5, 2}));
}

// The published means are A = 2.103 and B = 44.99 in powers of alpha_s / 2 pi.
TEST_F(Classes, MeanThrustHasThePublishedCoefficients) {
  for (const double factor : {1.0, 2.0}) {
    TeVJet::ProcEEto3jet process(91.188, factor != 1);
    TeVJet::UserEEto3jet shapes(folder.path("shapes"), 91.188, factor != 1);
    Calculation calculation(&process, &shapes);
    calculation.setRenScaleFactor(factor);
    calculation.setNreal(50'000);
    calculation.Initialize();
    calculation.BornLoop();
    calculation.RealLoop();
    calculation.VirtLoop();
    const double running = 0.3347 * 23 / (6 * M_PI) * std::log(factor);
    EXPECT_NEAR(shapes.GetCoefficient(1), 0.3347, 0.001);
    EXPECT_NEAR(shapes.GetCoefficient(2), 1.140 + running, 4 * shapes.GetCoefficientError(2));
    EXPECT_LT(shapes.GetCoefficientError(2), 0.06);
  }
  EXPECT_THAT(printed.str(), HasSubstr("  Average value of (1-T) @ NLO = 0.05"));
  EXPECT_THAT(folder.read("shapes.simple"), HasSubstr("# name: B_T"));
}

TEST_F(Classes, CallsComeInThePapersOrderAndNumber) {
  const auto record = [&](long seed) {
    TeVJet::ProcEEto3jet process(91.188, false);
    Recorder recorder(folder, [](const Finals& p) { return p[0].e() > 20; });
    Calculation calculation(&process, &recorder);
    calculation.setSeed(seed);
    calculation.setNborn(1001);
    calculation.setNreal(7);
    calculation.Initialize();
    calculation.BornLoop();
    // The technical cut takes about one point in 500 before the user sees it.
    EXPECT_THAT(1001 - recorder.count('b') - recorder.count('x'),
                testing::AllOf(testing::Ge(0), testing::Le(8)));
    EXPECT_EQ(recorder.count('k'), recorder.count('b'));
    EXPECT_EQ(recorder.count('.'), 0);
    recorder.calls.clear();
    calculation.RealLoop();
    EXPECT_THAT(recorder.calls, testing::MatchesRegex(R"(((kr|x)(ks|x)+\.){7})"));
    EXPECT_TRUE(recorder.in_order);
    return recorder.weights;
  };
  EXPECT_EQ(record(5), record(5));
  EXPECT_NE(record(5), record(6));
}

TEST_F(Classes, AConvolutionIsPlottedTwice) {
  TeVJet::ProcEPto1jet process;
  Recorder recorder(folder, electron_above_ten);
  Calculation calculation(&process, &recorder);
  calculation.setNconv(300);
  calculation.Initialize();
  calculation.ConvLoop();
  EXPECT_EQ(recorder.count('.'), 300);
  EXPECT_GT(recorder.count('c'), 300);
  std::erase_if(recorder.calls, [](char call) { return call == 'k' || call == 'x'; });
  EXPECT_THAT(recorder.calls, testing::MatchesRegex(R"(((cc)?\.)+)"));
  EXPECT_TRUE(recorder.in_order);
}

TEST_F(Classes, DeepInelasticScatteringEqualsTheCards) {
  const tevjet::Result card = tevjet::integrate(tevjet::read_card(tevjet::parse_yaml(R"(
      process: p e- > e- j
      beams: [920, 27.5]
      exchange: [photon]
      parameters: {MZ: 91.188, MW: 80.41, GF: 1.16639e-5}
      scale: {renormalization: Q, factorization: 2 * Q}
      scheme: DIS
      cuts: [pt(e-) > 10, eta(e-) < -1]
      stop: {points: 200000})",
                                                                                     "card")),
                                                {});
  const tevjet::Prediction& expected = card.histograms[0].bins[0];
  const auto backward = [](const Finals& p) { return p[0].perp() > 10 && p[0].eta() < -1; };
  const Parts parts = integrate(TeVJet::ProcEPto1jet(), {folder, backward}, 30'000, [](auto& c) {
    c.setFacScaleFactor(2);
    c.setFacScheme("DIS");
    c.InitPDF("cteq61.LHgrid", 0);
  });
  EXPECT_NEAR(parts.born.value / expected.lo().value, 1, 0.003);
  EXPECT_NEAR(parts.nlo() / expected.nlo().value, 1, 0.003 + 4 * parts.real.error / parts.nlo());
  EXPECT_LT(parts.real.error, 0.01 * parts.nlo());
}

TEST_F(Classes, PtminIsACutAndPtpowOnlySamples) {
  const auto born = [&](double ptmin, double ptpow, double cut) {
    const auto change = [=](TeVJet::Process& process) {
      process.PhaseBorn->SetPtmin(ptmin);
      process.PhaseBorn->SetPtpow(ptpow);
    };
    // The lepton is the first beam and the last final particle.
    return integrate(Changed<TeVJet::AutomaticProcess>(change, "e- p > j e-", 20, false),
                     {folder, [=](const Finals& p) { return p[1].perp() > cut; }}, 200'000)
        .born;
  };
  const Sum cut = born(0, -3, 10), tilted = born(10, 1, 0);
  EXPECT_NEAR(born(10, -3, 0).value / cut.value, 1, 1e-9);
  EXPECT_NEAR(tilted.value, cut.value, 4 * tilted.error);
  EXPECT_LT(tilted.error, 0.015 * cut.value);
  EXPECT_GT(tilted.error, 1.5 * cut.error);
}

TEST_F(Classes, TheShippedDeepInelasticPairRuns) {
  {
    TeVJet::ProcEPto1jet process;
    TeVJet::UserEPto1jet analysis(folder.path("dis"));
    Calculation calculation(&process, &analysis);
    calculation.setNborn(20'000);
    calculation.Initialize();
    calculation.BornLoop();
    // At leading order the jet balances the electron.
    EXPECT_GT(analysis.m_histovec[1]->GetBinContent(2), 0);
    EXPECT_NEAR(analysis.m_histovec[3]->GetBinContent(2), analysis.m_histovec[1]->GetBinContent(2),
                1e-6);
  }
  EXPECT_THAT(folder.read("dis.simple"), HasSubstr("# name: jet_eta"));
}

TEST_F(Classes, HistogramsThatWereNeverWrittenGetAWarning) {
  TeVJet::Histogram histogram("h", "", 1, 0, 1);
  {
    Integral integral(folder, [](const Finals&) { return 1; });
    integral.m_histovec = {&histogram};
    integrate(TeVJet::AutomaticProcess("e+ e- > j j", 91, false), std::move(integral), 1);
  }
  EXPECT_THAT(printed.str(), HasSubstr("call WriteFile"));
}

TEST_F(Classes, CallsOutOfOrderThrow) {
  TeVJet::AutomaticProcess process("e+ e- > j j", 91, false);
  Recorder recorder(folder, [](const Finals&) { return true; });
  Calculation calculation(&process, &recorder);
  calculation.setNborn(10);
  EXPECT_THAT(refusal([&] { calculation.BornLoop(); }), HasSubstr("call Initialize first"));
  EXPECT_THAT(refusal([&] { calculation.setFacScheme("CS"); }), HasSubstr("'MSbar' or 'DIS'"));
  calculation.Initialize();
  EXPECT_THAT(refusal([&] { calculation.Initialize(); }), HasSubstr("once"));
  EXPECT_THAT(refusal([&] { calculation.setEbeam1(50); }), HasSubstr("before Initialize"));
  EXPECT_THAT(refusal([&] { calculation.RealLoop(); }), HasSubstr("DoNLO"));
  calculation.BornLoop();
  EXPECT_THAT(refusal([&] { calculation.BornLoop(); }), HasSubstr("twice"));
  EXPECT_THAT(refusal([&] { calculation.setRenScaleFactor(2); }), HasSubstr("first loop"));
}

}  // namespace
}  // namespace classes_test
