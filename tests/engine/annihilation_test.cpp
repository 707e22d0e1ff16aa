// e+e- annihilation at NLO: known results, and independence of all that is technical.
#include <gtest/gtest.h>

#include "engine/runs.hpp"
#include "numerics/constants.hpp"
#include "numerics/pack.hpp"

namespace tevjet {
namespace {

using testing::agree;
using testing::card;
using testing::first_bin;
using testing::run;
using testing::scaled;

const std::string mean_thrust = R"(
process: e+ e- > j j j
beams: [45.594, 45.594]
exchange: [photon]
scale: sqrt_s
histograms:
  mean: {weight: 1 - thrust}
  c: {of: c_parameter, edges: [0.3, 0.6, 0.8, 1]}
)";

TEST(Annihilation, TheTotalIsSigma0TimesOnePlusAlphasOverPi) {
  for (const auto& [nc, tr] : {std::pair{3, 0.5}, {5, 0.3}}) {
    Settings settings = card(
        "{process: e+ e- > j j, beams: [45.594, 45.594], exchange: [photon], scale: MZ}", 2000000);
    Parameters& p = settings.model.parameters;
    p.nc = nc;
    p.tr = tr;
    const Result result = run(settings);
    const double sigma0 =
        4 * pi * square(p.alpha) / (3 * square(91.188)) * nc * 11 / 9 * picobarn_gev2;
    EXPECT_TRUE(agree(first_bin(result).lo(), {sigma0, 0}, 1e-4));
    EXPECT_TRUE(
        agree(correction(first_bin(result)), {sigma0 * 0.75 * p.cf() * p.alphas / pi, 0}, 2e-3));
  }
}

// In the flow of energy, the whole correction is longitudinal: sigma_L = sigma_0 alpha_s / pi. This
// tests the dependence on the leptons' direction.
TEST(Annihilation, TheEnergyFlowHasTheKnownLongitudinalPart) {
  const Result result = run(card(R"(
process: e+ e- > j j
beams: [45.594, 45.594]
scale: MZ
jets: {algorithm: durham, ycut: 1e-6}
histograms:
  total: {}
  first: {weight: pt(j1)^2 / E(j1) / sqrt_s}
  second: {weight: pt(j2)^2 / E(j2) / sqrt_s}
  third: {weight: pt(j3)^2 / E(j3) / sqrt_s}
)",
                                 1000000));
  // <sin^2 theta> is 3/5 for the transverse and 4/5 for the longitudinal part.
  Estimate flow;
  for (const int jet : {1, 2, 3}) {
    flow.value += correction(first_bin(result, jet)).value;
    flow.error += correction(first_bin(result, jet)).error;
  }
  EXPECT_TRUE(agree(flow, scaled(first_bin(result).lo(), 0.8 * 0.118 / pi), 0.015));
}

TEST(Annihilation, MeanThrustHasItsPublishedCoefficients) {
  const Result result = run(card(R"(
process: e+ e- > j j j
beams: [45.594, 45.594]
exchange: [photon]
normalize: e+ e- > j j
histograms: {mean: {weight: 1 - thrust}}
)",
                                 4000000));
  const double sigma0 = result.normalization.value().sigma0.value, a = 0.118 / (2 * pi);
  EXPECT_TRUE(agree(scaled(first_bin(result).lo(), 1 / (sigma0 * a)), {2.103, 0.0003}, 1e-3));
  EXPECT_TRUE(
      agree(scaled(correction(first_bin(result)), 1 / (sigma0 * a * a)), {44.99, 0.02}, 3e-3));
}

TEST(Annihilation, ResultsDoNotMoveWithAlphaOrTheTechnicalCut) {
  const Result plain = run(card(mean_thrust, 3000000));
  EXPECT_GT(plain.histograms[1].bins[2].nlo().value, 0);
  EXPECT_EQ(plain.histograms[1].bins[2].lo().value, 0);  // Three partons have C <= 3/4.
  for (const char* change : {"{alpha: 1}", "{alpha: 0.05}", "{cut: 1e-7}", "{cut: 1e-11}"}) {
    const Result changed = run(card(mean_thrust + "seed: 2\nsubtraction: " + change, 1500000));
    for (const int histogram : {0, 1}) {
      EXPECT_TRUE(agree(correction(first_bin(changed, histogram)),
                        correction(first_bin(plain, histogram)), 0.03))
          << change;
    }
    const bool moves_parts = change[1] == 'a';
    EXPECT_NE(bool{agree(first_bin(changed).parts[3], first_bin(plain).parts[3], 1)}, moves_parts);
  }
}

// sigma = a A + a^2 (B + beta0 A ln(mu^2 / s)), with a = alpha_s(mu) / 2 pi.
TEST(Annihilation, TheScaleDependenceIsTheRenormalisationGroups) {
  const auto coefficients = [](const std::string& scale) {
    Settings settings = card(mean_thrust + "normalize: e+ e- > j j", 300000);
    settings.analysis.renormalization_scale = {scale};
    const Result result = run(settings);
    const double a = result.normalization.value().alphas / (2 * pi);
    return std::pair{scaled(first_bin(result).lo(), 1 / a),
                     scaled(first_bin(result).parts[1], 1 / (a * a))};
  };
  const auto [a_high, virtual_high] = coefficients("4 * sqrt_s");
  const auto [a_low, virtual_low] = coefficients("sqrt_s / 4");
  EXPECT_TRUE(agree(a_high, a_low, 2e-3));
  EXPECT_TRUE(agree(
      {virtual_high.value - virtual_low.value, std::hypot(virtual_high.error, virtual_low.error)},
      scaled(a_low, 23.0 / 6 * std::log(256.0)), 5e-3));
}

TEST(Annihilation, PointsGiveTheSameBitsOnAnyNumberOfThreads) {
  const Settings settings = card(mean_thrust, 60000);
  const Result one = run(settings, 1);
  for (const int threads : {2, 3}) {
    const Result many = run(settings, threads);
    EXPECT_EQ(many.points.used, one.points.used);
    for (int bin = 0; bin < 3; ++bin) {
      EXPECT_EQ(many.histograms[1].bins[bin].nlo().value, one.histograms[1].bins[bin].nlo().value);
      EXPECT_EQ(many.histograms[1].bins[bin].nlo().error, one.histograms[1].bins[bin].nlo().error);
    }
  }
}

TEST(Annihilation, QuotedErrorsMatchTheSpreadBetweenSeeds) {
  constexpr int seeds = 40;
  Settings settings = card(mean_thrust, 20000);
  double sum = 0, squares = 0, quoted = 0;
  for (settings.seed = 1; settings.seed <= seeds; ++settings.seed) {
    const Estimate estimate = first_bin(run(settings), 1).nlo();
    sum += estimate.value;
    squares += square(estimate.value);
    quoted += square(estimate.error) / seeds;
  }
  EXPECT_NEAR(std::sqrt((squares - sum * sum / seeds) / (seeds - 1) / quoted), 1, 0.35);
}

TEST(Annihilation, APrecisionIsReachedInEveryBin) {
  Settings settings = card(mean_thrust, 0);
  settings.stop = {.precision = 0.02};
  const Result result = run(settings);
  for (const Prediction& bin : result.histograms[1].bins)
    EXPECT_LE(bin.nlo().error, 0.02 * bin.nlo().value);
}

TEST(Annihilation, AnObservableThatIsNoNumberIsAnError) {
  EXPECT_THROW(
      run(card(
          "{process: e+ e- > mu+ mu-, beams: [45, 45], histograms: {h: {weight: sqrt(eta(mu+))}}}",
          10000)),
      InputError);
  EXPECT_THROW(run(card("{process: e+ e- > j j, beams: [45, 45], scale: thrust - 2}", 10000)),
               InputError);
}

}  // namespace
}  // namespace tevjet
