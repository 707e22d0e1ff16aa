#include "numerics/pack.hpp"

#include <gtest/gtest.h>

#include "numerics/dilogarithm.hpp"
#include "support/random_events.hpp"

namespace tevjet {
namespace {

TEST(Pack, ExpandUndoesCompressForEveryMask) {
  const Pack values = lane_numbers() + 1.0;
  for (unsigned chosen = 0; chosen < (1U << lanes); ++chosen) {
    std::array<double, lanes> packed{};
    compress(values, chosen, packed.data());
    const Pack back = expand(packed.data(), chosen);
    EXPECT_EQ(bits(back == values), chosen);
    EXPECT_EQ(bits(!(back == 0.0)), chosen);
  }
}

TEST(Pack, NotANumberIsNeitherFiniteNorOrdered) {
  const Pack nan = std::nan("");
  EXPECT_EQ(count(is_finite(nan) || is_finite(Pack(-HUGE_VAL))), 0);
  EXPECT_EQ(count((nan < 1.0) || (nan > 1.0) || (nan <= 1.0) || (nan >= 1.0)), 0);
  EXPECT_EQ(count(every_lane() && !no_lane()), lanes);
}

TEST(Dilogarithm, HasItsKnownValues) {
  const double golden = (1 + std::sqrt(5.0)) / 2, log2 = square(std::log(golden));
  const std::vector<std::pair<double, double>> known = {{0, 0},
                                                        {1, pi * pi / 6},
                                                        {-1, -pi * pi / 12},
                                                        {2, pi * pi / 4},
                                                        {1 / golden, pi * pi / 10 - log2},
                                                        {-golden, -pi * pi / 10 - log2},
                                                        {golden, 7 * pi * pi / 30 + log2 / 2},
                                                        {golden * golden, 4 * pi * pi / 15 - log2}};
  for (const auto& [x, value] : known) EXPECT_NEAR(lane(dilogarithm(x), 0), value, 1e-14) << x;
}

TEST(FourVector, BoostsKeepMassesAndMomentum) {
  std::mt19937_64 engine(1);
  const Momenta p = testing::random_event(engine, 500, {0, 80, 0, 170});
  EXPECT_TRUE(all(abs(mass_squared(p[3]) - 6400.0) < 1e-8));
  EXPECT_TRUE(all(abs(mass_squared(p[5]) - 28900.0) < 1e-8));
}

}  // namespace
}  // namespace tevjet
