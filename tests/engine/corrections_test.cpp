// The cross sections that release 1.0 had wrong, and which of its results still stand.
#include "setup/corrections.hpp"

#include "engine/runs.hpp"

namespace tevjet::testing {
namespace {

// For a narrow W the scheme no longer matters, and the peak holds 0.0231 pb (2.085 GeV / width). A
// Breit-Wigner has 93.4% of that between 70 and 90 GeV. The continuum below the peak does not
// depend on the width. Widths on time-like lines alone give 0.127 pb and 0.008 pb for the two.
TEST(Corrections, SingleWAtSmallAngleHasTheValueOfANarrowW) {
  const auto bins_with = [](const std::string& width) {
    return run(card(R"yaml(
process: e+ e- > e- ve~ mu+ vm
beams: [100, 100]
order: lo
cuts:
  - pt(e-) > 0.1
  - m(e-, ve~) > 95 or m(e-, ve~) < 65
histograms:
  mass: {of: "m(mu+, vm)", edges: [10, 60, 70, 90]}
parameters:
  GammaW: )yaml" + width,
                    1000000))
        .histograms.at(0)
        .bins;
  };
  const std::vector<Prediction> broad = bins_with("2.085"), narrow = bins_with("0.02085");
  EXPECT_TRUE(agree(narrow.at(2).lo(), {2.31, 0.005}, 0.01));
  // The error allows for the continuum under the peak.
  EXPECT_TRUE(agree(broad.at(2).lo(), {0.934 * 0.0231, 0.0001}, 0.01));
  EXPECT_TRUE(agree(broad.at(0).lo(), narrow.at(0).lo(), 0.15));
}

// Row h.2 of Alwall et al., arXiv:1405.0301. It has the MSTW2008 densities, for which the error
// below allows. Without h > h h the result is 2.6 times as large.
TEST(Corrections, FusionIntoTwoHiggsBosonsHasThePublishedValue) {
  const Result result = run(card(R"(
process: p p > h h j j
beams: [6500, 6500]
order: lo
exchange_channel: t
parameters: {MZ: 91.188, MW: 80.419, GF: 1.16639e-5, MH: 125, GammaZ: 0, GammaW: 0, GammaH: 0}
scale: (HT + mt(h1) - pt(h1) + mt(h2) - pt(h2)) / 2
jets: {algorithm: antikt, radius: 0.5, keep: pt > 30 and abs(eta) < 4}
cuts: [njets >= 2]
)",
                                 400000));
  EXPECT_TRUE(agree(first_bin(result).lo(), {6.503e-4, 2e-5}, 0.05));
}

std::string correction_for(const std::string& process, const char* version = "1.0.0") {
  const Settings settings = card("{beams: [500, 500], order: lo, process: " + process + "}", 1);
  return correction_since(version, settings).value_or("none");
}

TEST(Corrections, AreNamedWhereTheyChangeTheNumbers) {
  for (const char* process : {"e+ e- > e- ve~ mu+ vm", "e- a > ve mu- vm~", "p p > e+ ve a a",
                              "e+ e- > w+ w- b b~", "p p > w+ w- j"}) {
    EXPECT_NE(correction_for(process).find("widths"), std::string::npos) << process;
    EXPECT_EQ(correction_for(process, "1.1.0"), "none");
  }
  for (const char* process :
       {"p p > h h j j, exchange_channel: t", "e+ e- > w+ w-, exchange_channel: t",
        "e- a > ve w-, exchange_channel: s"}) {
    EXPECT_NE(correction_for(process).find("exchange_channel"), std::string::npos) << process;
  }
}

TEST(Corrections, LeaveAllOtherResultsStanding) {
  for (const char* process :
       {"e+ e- > j j j", "p p > e+ e- j", "e- p > ve j", "e- p > e- j j", "p p > e+ ve a",
        "p p > e+ ve mu- vm~, parameters: {nf: 4}", "p p > w+ w-", "p p > t t~", "p p > t j",
        "p p > t j, exchange_channel: t", "p p > h j j, exchange_channel: t",
        "p p > t b~, exchange_channel: s", "e+ e- > ve ve~ h h",
        "e+ e- > e- ve~ mu+ vm, parameters: {GammaW: 0}"}) {
    EXPECT_EQ(correction_for(process), "none") << process;
  }
}

}  // namespace
}  // namespace tevjet::testing
