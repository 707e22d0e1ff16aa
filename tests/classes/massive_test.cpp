// The masses that PhaseSpace gives to a user's particles.
#include "AutomaticProcess.h"
#include "classes/fixture.hpp"
#include "heavy-quarks/HeavyQuarks.h"

namespace classes_test {
namespace {

using heavy_quarks::Quark;

std::function<void(TeVJet::Calculation&)> beams_of(double energy, double scale_factor = 1) {
  return [=](TeVJet::Calculation& calculation) {
    calculation.setEbeam1(energy);
    calculation.setEbeam2(energy);
    calculation.setRenScaleFactor(scale_factor);
  };
}

double anywhere(const Finals& /*finals*/) { return 1; }

// e+ e- > F F~ in pb, through a photon, for a fermion of unit charge and the velocity v.
double pair_cross_section(double s, double v) {
  return 0.3893793721e9 * 4 * M_PI * std::pow(tools().getAlphaMZ(), 2) / (3 * s) * v * (3 - v * v) /
         2;
}

// Its correction, in units of CF alpha_s / pi: the result of Kallen and Sabry.
double pair_correction(double v) {
  const double rho = (1 - v) / (1 + v), l = -std::log(rho), v2 = v * v;
  const double a = (1 + v2) * (real_dilogarithm(rho * rho) + 2 * real_dilogarithm(rho) +
                               l * std::log(std::pow(1 + v, 3) / (8 * v2))) +
                   3 * v * std::log((1 - v2) / (4 * v)) - v * std::log(v);
  return (a + (l * (33 + 22 * v2 - 7 * v2 * v2) / 24 + v * (5 - 3 * v2) / 4) / (1 - v2 / 3)) / v;
}

// Neither mass is the one in Tools, and 17 is no particle of the Standard Model.
TEST_F(Classes, ThePhaseSpaceGivesAUsersParticlesTheirMasses) {
  struct AtLeadingOrder : heavy_quarks::ByHand {
    explicit AtLeadingOrder(int id) : ByHand({id, 40}) {}
    bool DoNLO() override { return false; }
  };
  const double s = 91.188 * 91.188;
  const double expected = pair_cross_section(s, std::sqrt(1 - 4 * 40 * 40 / s)) / 3;
  for (const int id : {15, 17}) {
    const Parts parts = integrate(AtLeadingOrder(id), {folder, anywhere}, 4096);
    EXPECT_NEAR(parts.born.value / expected, 1, 1e-3) << id;
  }
  EXPECT_THAT(refusal([&] {
                integrate(AtLeadingOrder(5), {folder, anywhere}, 1);
              }),
              testing::HasSubstr("setNoOfLightFlavours"));
}

TEST_F(Classes, AQuarkWithAnUnknownCodeIsNotTakenToHaveNoCorrection) {
  EXPECT_THAT(refusal([&] {
                integrate(heavy_quarks::ByHand({8, 40}), {folder, anywhere}, 1);
              }),
              testing::HasSubstr("give a new heavy quark the code 6"));
}

TEST_F(Classes, AUsersHeavyQuarksHaveTheKnownCorrection) {
  const double sqrt_s = 200, unit = tools().getCF() * tools().Alpha_s(2, 3 * sqrt_s) / M_PI;
  for (const double mass : {99.0, 60.0, 5.0}) {
    const double v = std::sqrt(1 - std::pow(2 * mass / sqrt_s, 2));
    const Parts parts = integrate(heavy_quarks::ByHand({6, mass}), {folder, anywhere}, 16'384,
                                  beams_of(sqrt_s / 2, 3));
    EXPECT_NEAR(parts.born.value / pair_cross_section(sqrt_s * sqrt_s, v), 4.0 / 3, 1e-4) << mass;
    const double expected = unit * pair_correction(v) * parts.born.value;
    EXPECT_LT(parts.real.error, 0.02 * expected) << mass;
    EXPECT_NEAR(parts.real.value + parts.virt.value, expected,
                3 * parts.real.error + 1e-4 * expected)
        << mass;
  }
}

TEST_F(Classes, AUsersHeavyQuarksEqualTheAutomaticOnes) {
  const Quark top{6, tools().getTopMass()};
  const auto forward_pt = [](const Finals& p) { return p[0].z() > 20 ? p[0].perp() : 0; };
  const Parts by_hand =
      integrate(heavy_quarks::ByHand(top), {folder, forward_pt}, 4096, beams_of(300));
  const Parts automatic = integrate(TeVJet::AutomaticProcess("e+ e- > t t~", 600, true, "[photon]"),
                                    {folder, forward_pt}, 4096, beams_of(300));
  for (const Sum Parts::*part : {&Parts::born, &Parts::real, &Parts::virt})
    EXPECT_NEAR((by_hand.*part).value / (automatic.*part).value, 1, 1e-6);
}

}  // namespace
}  // namespace classes_test
