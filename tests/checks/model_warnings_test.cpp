// Parameters and beams that contradict each other.
#include <filesystem>

#include "checks/warned.hpp"
#include "model/decay_widths.hpp"

namespace tevjet {
namespace {

// Measured widths (Particle Data Group) exceed the tree's by QCD's 2 to 3%; the top's is 9% less at
// NLO. The Higgs widths are those of the LHC Higgs Cross Section Working Group.
TEST(DecayWidths, AreNearTheKnownOnes) {
  const Parameters parameters = make_parameters({});
  EXPECT_NEAR(expected_width(pdg::z, parameters) / 2.4955, 0.975, 0.01);
  EXPECT_NEAR(expected_width(pdg::w, parameters) / 2.09, 0.975, 0.01);
  EXPECT_NEAR(expected_width(pdg::top, make_parameters({{{"mt"}, 174.3}, {{"MW"}, 80.41}})), 1.53,
              0.01);
  for (const auto& [mass, width] :
       {std::pair{125.0, 0.00407}, {150.0, 0.0173}, {200.0, 1.43}, {400.0, 29.2}}) {
    EXPECT_NEAR(expected_width(pdg::higgs, make_parameters({{{"MH"}, mass}})) / width, 1, 0.12)
        << mass;
  }
}

TEST(ModelWarnings, AWidthContradictsTheCouplings) {
  const std::string higgs = "process: e+ e- > mu+ mu- b b~, beams: [125, 125], parameters: {nf: 4";
  expect_warnings(
      {{higgs + "}", "151% of GammaH"},
       {higgs + ", mb: 2.8}"},
       {higgs + ", GammaH: 0.0064}"},
       {higgs + ", GammaH: 1}", "GammaH is 1 GeV"},
       {"process: p p > e+ e-, parameters: {GammaZ: 1.2}", "'GammaZ: 2.44'"},
       {"process: p p > e+ ve, parameters: {GF: 2e-5}", "GammaW is 2.085"},
       {"process: p p > e+ ve, parameters: {GammaW: 2.124, MW: 80.41}"},
       {"process: e+ e- > j j, beams: [45, 45], parameters: {GammaZ: 2.3, Nc: 5}", "GammaZ"},
       {"process: e+ e- > j j, beams: [500, 500], parameters: {GammaZ: 1}"}});
}

TEST(ModelWarnings, AMassChangedWithoutItsWidth) {
  expect_warnings(
      {{"process: p p > e+ e-, parameters: {MZ: 1000, MW: 880}", "GammaZ is still the default"},
       {"process: g g > mu+ mu- e+ e-, beams: [200, 200], model: heft, parameters: {MH: 400}",
        "GammaH is still"},
       {"process: p p > h, model: heft, parameters: {MH: 400}"},
       {"process: g g > w+ b w- b~, parameters: {nf: 4, mt: 173.2}"},
       {"process: g g > w+ b w- b~, parameters: {nf: 4, mt: 185}", "set 'Gammat: 1."}});
}

TEST(ModelWarnings, TheCkmMatrixIsUnitary) {
  const std::string w = "process: p p > w+, parameters: {ckm: ";
  expect_warnings({{w + "[[1, 1, 1], [1, 1, 1], [1, 1, 1]]}", "far from unitary"},
                   {w + "[[0.949, 0.051, 0], [0.051, 0.949, 0], [0, 0, 1]]}", "add up to 0.903"},
                   {w + "[[1, 0, 0], [1, 0, 0], [0, 0, 1]]}", "column of the d"},
                   {w + "[[0.975, 0.222, 0], [0.222, 0.975, 0], [0, 0, 0]]}"}});
}

TEST(ModelWarnings, AQuarkIsTakenForMassive) {
  expect_warnings({{"process: p p > b b~ h", "'nf: 4'"},
                   {"process: e+ e- > mu+ mu- c c~, beams: [125, 125]", "'nf: 3'"},
                   {"process: e+ e- > b b~, parameters: {mb: 4.78}", "mb is set"},
                   {"process: p p > b b~, scale: mb", "an expression uses mb"},
                   {"process: e+ e- > b b~, beams: [5.29, 5.29]", "a few times mb"},
                   {"process: e+ e- > b b~, beams: [45, 45]"},
                   {"process: p p > e+ e- b b~"},
                   {"process: p p > z, parameters: {mb: 4.78}"}});
}

TEST(ModelWarnings, ABeamHasTheEnergyOfItsMass) {
  expect_warnings({{"process: p p > mu+ mu-, beams: [800, 0.938]", "'rest'"},
                   {"process: mu- p > mu- j, beams: [160, 1]", "'rest'"},
                   {"process: vm e- > vm e-, beams: [100, 0.511 MeV]", "half its mass, 0.0002555"},
                   {"process: p p > mu+ mu-, beams: [800, rest]"},
                   {"process: p e- > e- j, beams: [41, 1]"}});
}

TEST(ModelWarnings, NoExampleHasOne) {
  int cards = 0;
  for (const auto& file : std::filesystem::directory_iterator(TEVJET_EXAMPLES)) {
    if (file.path().extension() != ".yaml") continue;
    EXPECT_THAT(setup_warnings(Plan(read_card_file(file.path(), {}))), ::testing::IsEmpty())
        << file;
    ++cards;
  }
  EXPECT_GT(cards, 20);
}

}  // namespace
}  // namespace tevjet
