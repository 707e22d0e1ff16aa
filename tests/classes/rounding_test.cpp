// The paper's example has no cuts, so it meets three partons that are all but collinear.
#include "ProcEEto3jet.h"
#include "UserEEto3jet.h"
#include "classes/fixture.hpp"
#include "subtraction/dipole_map.hpp"

namespace classes_test {
namespace {

TEST(DipoleMap, KnowsAnEmitterThatRoundingHasSpoilt) {
  using namespace tevjet;
  // Two partons on either side of their spectator, which takes nearly all of their momentum.
  const auto is_lost = [](double angle) {
    const auto parton = [](double energy, double theta) {
      return Momentum{energy, energy * std::sin(theta), 0.0, energy * std::cos(theta)};
    };
    const DipoleMap map{DipoleMap::final_final, 3, 4, 2, 5};
    Momenta real{}, born;
    real[2] = parton(17.5, 1);
    real[3] = parton(14, 1 + angle);
    real[4] = parton(14, 1 - angle);
    map_to_born(map, real, dipole_products(map, real), born);
    return any(is_lost_to_rounding(map, born));
  };
  EXPECT_FALSE(is_lost(0.3));
  EXPECT_FALSE(is_lost(1e-2));
  EXPECT_TRUE(is_lost(3e-5));
}

TEST_F(Classes, ThePapersExampleHasOnlyFiniteWeights) {
  TeVJet::ProcEEto3jet process(91.188, false);
  TeVJet::UserEEto3jet shapes(folder.path("shapes"), 91.188, false);
  TeVJet::Calculation calculation(&process, &shapes);
  calculation.setEbeam1(91.188 / 2);
  calculation.setEbeam2(91.188 / 2);
  calculation.setNreal(300'000);
  calculation.Initialize();
  calculation.RealLoop();
  EXPECT_GT(shapes.GetCoefficientError(2), 0);
  EXPECT_THAT(printed.str(), testing::Not(testing::HasSubstr("not a finite number")));
}

}  // namespace
}  // namespace classes_test
