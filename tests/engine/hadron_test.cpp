// Processes with hadron beams at NLO, on the built-in densities.
#include <gtest/gtest.h>

#include "engine/runs.hpp"

namespace tevjet {
namespace {

using testing::agree;
using testing::card;
using testing::first_bin;
using testing::run;

struct HadronCase {
  std::string name, first_beam, second_beam, final_state, keys;
  std::string object;  // Its rapidity shows which beam is which.
  std::uint64_t points;

  // Swapped beams are told apart by the sign of the rapidity, except in DIS: there the hadron
  // always moves along +z.
  Settings settings(bool swapped = false) const {
    const bool mirrored = swapped && second_beam[0] == 'p';
    const std::string energies = second_beam[0] == 'p' ? (swapped ? "[700, 1400]" : "[1400, 700]")
                                                       : (swapped ? "[30, 900]" : "[900, 30]");
    return card(
        "{process: " + (swapped ? second_beam + " " + first_beam : first_beam + " " + second_beam) +
            " > " + final_state + ", beams: " + energies + ", " + keys +
            ", histograms: {total: {}, forward: {if: 'y(" + object + ") " +
            (mirrored ? "< -" : "> ") + "0.3'}}}",
        points);
  }
  friend void PrintTo(const HadronCase& c, std::ostream* stream) { *stream << c.name; }
};

const std::string dis_one_jet =
    "scale: Q, cuts: [Q2 > 2000, xbj > 0.3], jets: {algorithm: kt, radius: 1}";
const std::string dis_two_jets =
    "scale: Q, frame: cm, cuts: [Q2 > 1000, xbj > 0.2, njets >= 2], jets: {algorithm: kt, "
    "radius: 1, keep: pt > 20}";
const std::string hard_jet =
    "scale: HT / 2, jets: {algorithm: antikt, radius: 0.7, keep: pt > 150}, ";

const std::vector<HadronCase> hadron_cases = {
    {"dis_neutral", "p", "e+", "e+ j", dis_one_jet, "j1", 150000},
    {"dis_charged", "p", "vm", "mu- j", dis_one_jet, "j1", 150000},
    {"dis_neutral_dijets", "p", "e-", "e- j j", dis_two_jets, "j1, j2", 4000000},
    {"dis_charged_dijets", "p", "e-", "ve j j", dis_two_jets, "j1, j2", 4000000},
    {"z", "p", "p~", "e+ e-", "scale: 400, cuts: ['m(e+, e-) > 400']", "e-", 150000},
    {"w", "p", "p~", "e+ ve",
     "scale: 400, cuts: ['m(e+, ve) > 400'], parameters: {ckm: [[0.97, 0.22, 0], [0.22, 0.97, "
     "0.04], [0, 0.04, 1]]}",
     "e+", 150000},
    {"z_jet", "p", "p~", "e+ e- j", hard_jet + "cuts: ['66 < m(e+, e-) < 116', njets >= 1]", "e-",
     1500000},
    {"w_jet", "p", "p", "e- ve~ j", hard_jet + "cuts: [njets >= 1]", "e-", 1500000},
    {"higgs", "p", "p", "h", "model: heft, scale: MH, parameters: {MH: 400}", "h", 150000},
    {"dijets", "p", "p~", "j j", hard_jet + "cuts: [njets >= 2, pt(j1) > 250]", "j1, j2", 1500000}};

class Hadronic : public ::testing::TestWithParam<HadronCase> {};

// Both runs must give the same, although their real parts differ.
TEST_P(Hadronic, DoesNotMoveWithAlpha) {
  Settings settings = GetParam().settings();
  const Prediction plain = first_bin(testing::run_within(settings, 0.008));
  settings.dipole_alpha = 1;
  const Prediction unrestricted = first_bin(testing::run_within(settings, 0.008));
  EXPECT_TRUE(agree(unrestricted.nlo(), plain.nlo(), 0.012));
  EXPECT_FALSE(agree(unrestricted.parts[3], plain.parts[3], HUGE_VAL));
}

TEST_P(Hadronic, IsTheSameWithTheBeamsSwapped) {
  Settings swapped = GetParam().settings(true);
  swapped.seed = 2;
  const Result one = testing::run_within(GetParam().settings(), 0.008),
               other = testing::run_within(swapped, 0.008);
  for (const int histogram : {0, 1}) {
    EXPECT_TRUE(agree(first_bin(one, histogram).nlo(), first_bin(other, histogram).nlo(), 0.02));
  }
}

// The collinear part takes back the Born's change with mu_F, up to a relative order alpha_s. The
// cases lie at large x, where that change is large.
TEST_P(Hadronic, FactorizationScaleCancels) {
  Settings settings = GetParam().settings();
  settings.stop.points = 200000;
  settings.scale_variations = {{1, 1.2}, {1, 1 / 1.2}};
  const Prediction total = first_bin(run(settings));
  const auto change = [&](Part part) {
    return total.variations[0][static_cast<int>(part)] -
           total.variations[1][static_cast<int>(part)];
  };
  // The finite K term moves with the densities, as the Born does.
  const double k_term = total.parts[2].value / total.lo().value;
  EXPECT_NEAR(change(Part::collinear) / change(Part::born), k_term - 1, 0.2);
}

INSTANTIATE_TEST_SUITE_P(Processes, Hadronic, ::testing::ValuesIn(hadron_cases),
                         ::testing::PrintToStringParamName());

// At small inelasticity the cross section is F2 alone.
TEST(DisScheme, LeavesF2Uncorrected) {
  for (const char* bjorken_x : {"0.01 < xbj < 0.02", "0.4 < xbj < 0.6"}) {
    Settings settings = card(std::string("{process: p e- > e- j, beams: [5000, 100], exchange: "
                                         "[photon], scale: Q, cuts: [50 < Q2 < 100, ") +
                                 bjorken_x + "]}",
                             2000000);
    const Prediction msbar = first_bin(run(settings));
    settings.scheme = FactorizationScheme::dis;
    const Prediction dis = first_bin(run(settings));
    EXPECT_TRUE(agree(dis.nlo(), dis.lo(), 1e-3)) << bjorken_x;
    EXPECT_GT(std::abs(correction(msbar).value), 0.02 * msbar.lo().value) << bjorken_x;
  }
}

// CP turns a proton and an antiproton into themselves, and a forward W+ into a backward W-.
TEST(Antiprotons, MakeTheTwoChargesOfWInMirrorImage) {
  const auto forward_and_backward = [](const std::string& leptons, const std::string& list) {
    const Result result = run(card("{process: p p~ > " + leptons +
                                       ", beams: [980, 980], scale: MW, histograms: {y: {of: 'y(" +
                                       list + ")', edges: [-4, 0, 4]}}}",
                                   400000));
    return std::pair{result.histograms[0].bins[1].nlo(), result.histograms[0].bins[0].nlo()};
  };
  const auto [plus_forward, plus_backward] = forward_and_backward("e+ ve", "e+, ve");
  const auto [minus_forward, minus_backward] = forward_and_backward("e- ve~", "e-, ve~");
  EXPECT_TRUE(agree(plus_forward, minus_backward, 5e-3));
  EXPECT_TRUE(agree(plus_backward, minus_forward, 5e-3));
  EXPECT_GT(plus_forward.value, 1.3 * plus_backward.value);  // The u quark is the harder one.
}

TEST(PartonicChannels, AddUpToTheTotal) {
  const Result result = run(hadron_cases[4].settings());
  ASSERT_EQ(result.channels.size(), 3);
  const auto total = [&](int channel) { return result.channels[channel].total.nlo().value; };
  EXPECT_NEAR((total(0) + total(1)) / first_bin(result).nlo().value, 1, 1e-7);
  EXPECT_EQ(result.channels[1].total.lo().value, 0);
  EXPECT_NE(total(1), 0);
  EXPECT_EQ(total(2), 0);  // Two gluons give no lepton pair at this order.
}

}  // namespace
}  // namespace tevjet
