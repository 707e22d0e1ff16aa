// Whole runs with several axes, b jets and the shapes of hadron beams.
#include "checks/safety.hpp"
#include "runs.hpp"

namespace tevjet::testing {
namespace {

// The same points fill all histograms, so sums hold to rounding.
void expect_same(double a, double b) {
  EXPECT_NE(b, 0);
  EXPECT_NEAR(a, b, 1e-9 * std::abs(b));
}

TEST(SeveralAxes, SlicesEqualHistogramsWithConditionsAndFlowsCompleteTheTotal) {
  const Result result = run(card(R"card(
process: p p > e+ e-
beams: [6500, 6500]
cuts: ["66 < m(e+, e-) < 116"]
variations: {scales: 3}
histograms:
  total: {}
  both: {of: [y(e+, e-), m(e+, e-)], edges: [[-2, 0, inf], [[80, 91, 100], [-inf, 88, 92, 95]]]}
  forward: {of: "m(e+, e-)", if: "y(e+, e-) >= 0", edges: [0, 88, 92, 95]}
)card",
                                 30'000));
  const HistogramResult &both = result.histograms[1], &forward = result.histograms[2];
  for (int bin = 0; bin < 3; ++bin) {
    expect_same(both.bins[2 + bin].nlo().value, forward.bins[bin].nlo().value);
    expect_same(both.bins[2 + bin].nlo().error, forward.bins[bin].nlo().error);
    expect_same(both.bins[2 + bin].variations[1][3], forward.bins[bin].variations[1][3]);
  }
  double sum = both.underflow.value().nlo().value + both.overflow.value().nlo().value;
  for (const Prediction& bin : both.bins) sum += bin.nlo().value;
  expect_same(sum, first_bin(result).nlo().value);
}

TEST(BJets, AllTogetherGiveTheInclusiveRate) {
  const std::string bottom_pair =
      "process: e+ e- > b b~\nbeams: [45.6, 45.6]\nparameters: {nf: 4}\n";
  const Result result = run(card(bottom_pair + R"(
jets: {algorithm: ee_cambridge, ycut: 0.02, include: [b]}
histograms:
  total: {}
  b_jets: {of: count(has_b(j)), edges: [0.5, 1.5, 2.5]}
  light_jet: {if: count(not has_b(j)) == 1}
)",
                                 100'000));
  const Estimate one = result.histograms[1].bins[0].nlo(), two = result.histograms[1].bins[1].nlo();
  expect_same(one.value + two.value, first_bin(result).nlo().value);
  EXPECT_GT(one.value, 0);
  EXPECT_GT(first_bin(result, 2).nlo().value, 10 * one.value);
  const Estimate inclusive = first_bin(run(card(bottom_pair + "seed: 2", 50'000))).nlo();
  EXPECT_TRUE(agree({one.value + two.value, one.error + two.error}, inclusive, 3e-3));
}

std::vector<std::string> faults_of(const std::string& text) {
  return check_safety(Plan(card(text, 1)), Effort::quick).faults;
}

// Each as a mean, and as a distribution over `edges`.
std::string histograms_of(const std::vector<std::string>& shapes, const std::string& edges) {
  std::string text = "histograms:\n";
  for (std::size_t n = 0; n < shapes.size(); ++n) {
    text.append("  h")
        .append(std::to_string(n))
        .append(": {of: ")
        .append(shapes[n])
        .append(", edges: ")
        .append(edges);
    text.append("}\n  mean")
        .append(std::to_string(n))
        .append(": {weight: ")
        .append(shapes[n])
        .append("}\n");
  }
  return text;
}

TEST(HadronicShapes, PassTheSafetyProbesAtNlo) {
  const std::string edges = "[0.02, 0.1, 0.3, 0.7]";
  const std::string dis =
      "beams: [920, 27.5]\nscale: Q\nframe: breit\n" +
      histograms_of(
          {"1 - current_thrust", "1 - current_thrust_z", "1 - current_thrust_q",
           "current_broadening", "current_jet_mass", "current_c_parameter", "jettiness1 / Q"},
          edges);
  const std::string energetic = "cuts: [Q > 14, current_energy > Q / 10]\n";
  const std::vector<std::string> cards = {
      "process: p e- > e- j\n" + energetic + dis,
      "process: p e- > e- j j\ncuts: [Q > 14, current_energy > Q / 10, current_thrust_z < 0.98]\n" +
          dis,
      "process: p p > j j j\nbeams: [6500, 6500]\nscale: HT\njets: {algorithm: kt, radius: 0.6, "
      "recombination: Et, keep: pt > 50}\n"
      "cuts: [njets >= 3]\n" +
          histograms_of({"1 - transverse_thrust", "transverse_minor", "1 - jet_transverse_thrust",
                         "jet_transverse_minor", "jettiness2 / HT", "jettiness3 / HT"},
                        edges),
      "process: p p > z j\nbeams: [6500, 6500]\ncuts: [jettiness0 > 20]\n" +
          histograms_of({"jettiness0 / 100", "jettiness1 / 100"}, edges),
      "process: e+ e- > j j j\nbeams: [45, 45]\ncuts: [jettiness2 > 2]\n" +
          histograms_of({"jettiness3 / 10"}, edges),
      "process: p p > b b~\nbeams: [6500, 6500]\nparameters: {nf: 4}\njets: {algorithm: antikt, "
      "radius: 0.4, include: [b], keep: pt > 20}\n" +
          histograms_of({"count(has_b(j)) / 4", "sum(pt(j)) / 200"}, edges)};
  for (const std::string& text : cards)
    EXPECT_EQ(faults_of(text), std::vector<std::string>{}) << text;
}

TEST(HadronicShapes, ANormalisedOneNeedsItsEnergyCut) {
  const std::string dis =
      "process: p e- > e- j j\nbeams: [920, 27.5]\nscale: Q\nframe: breit\ncuts: [Q > 14]\n";
  EXPECT_EQ(
      faults_of(dis + "histograms: {b: {of: current_broadening, edges: [0.05, 0.45]}}").size(), 1);
  EXPECT_EQ(faults_of(dis + "histograms: {t: {of: current_thrust_q, edges: [0.1, 0.9]}}").size(),
            0);
}

}  // namespace
}  // namespace tevjet::testing
