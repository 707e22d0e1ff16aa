// The expected values are those of LHAPDF 6.5.3 (Buckley et al., arXiv:1412.7420) on three whole
// sets: CT18NNLO, NNPDF31_nnlo_as_0118 and CTEQ6.1M. A value depends only on the knots around its
// point, so each case quotes just those, for one flavour, and makes a small set of them.
#include <algorithm>

#include "toy_set.hpp"

namespace tevjet::testing {
namespace {

struct LhapdfPoint {
  std::string name;
  int id;
  double x, q, expected;
  std::vector<double> x_knots, q_knots;  // A repeated Q starts another subgrid.
  std::vector<double> xf;                // A row for each x.
};

// clang-format off
const std::vector<LhapdfPoint> lhapdf_points = {
    {"CT18NNLO, inside", 21, 0.00109524, 87.845, 27.3183358588,
     {0.000746586, 0.000911882, 0.00111378, 0.00136037},
     {54.6864, 75.0724, 104.712, 148.517},
     {29.8810594, 31.8574965, 33.8417728, 35.8288861, 27.3046651,
      29.0216477, 30.7377185, 32.4485915, 24.9051232, 26.3885668,
      27.8644367, 29.3290574, 22.6723345, 23.9465931, 25.2080642,
      26.4534829}},
    {"NNPDF31, in the last interval of x", 2, 0.9603, 6.30581, 0.000587577831266,
     {0.93918919, 0.95135135, 0.96351351, 0.97567568},
     {5.5493622, 6.2897452, 7.1650687, 8.2052867},
     {0.0010549318, 0.00097759002, 0.00090544693, 0.00083819862, 0.00081764111,
      0.00075396932, 0.00069483441, 0.0006399504, 0.0005810667, 0.00053088935,
      0.00048479272, 0.00044247763, 0.00035789925, 0.00032447113, 0.00029394844,
      0.00026610264}},
    {"NNPDF31, in the first interval of x", 21, 1.19106e-09, 26300.6, 17847.7460182,
     {1e-09, 1.2805087e-09, 1.6397027e-09, 2.0996536e-09},
     {15109.614, 23573.066, 37444.017, 60599.32},
     {16571.113, 18423.721, 20427.645, 22585.469, 15308.659,
      17000.021, 18827.723, 20794.151, 14134.464, 15677.426,
      17343.139, 19133.811, 13042.886, 14449.363, 15966.264,
      17595.643}},
    {"cteq61, just below a threshold", 4, 0.0013248, 4.4955, 0.340970029272,
     {0.001, 0.001211528, 0.001467799, 0.001778279},
     {3.061903, 3.684663, 4.5, 4.5, 5.227766},
     {0.2525161, 0.3091361, 0.3701032, 0.3701032, 0.415629, 0.2406232,
      0.2935591, 0.3502749, 0.3502749, 0.3924574, 0.2290034, 0.2784024,
      0.3310575, 0.3310575, 0.3700583, 0.2176943, 0.2637116, 0.3125039,
      0.3125039, 0.3484894}},
    {"cteq61, just above a threshold", 5, 0.0149088, 4.5045, 7.54897895133e-05,
     {0.01211528, 0.01467799, 0.01778279, 0.02154435},
     {3.684663, 4.5, 4.5, 5.227766, 6.123837},
     {0, 0, 0, 0.01301215, 0.02999337, 0,
      0, 0, 0.01145309, 0.02636899, 0, 0,
      0, 0.009996567, 0.02298874, 0, 0, 0,
      0.008633944, 0.01983271}},
    {"CT18NNLO, below the grid in x", -2, 2e-10, 19.7257, 35.913852472,
     {9.26136e-10, 1.13119e-09, 1.38163e-09, 1.68753e-09},
     {13.8856, 17.7929, 23.0855, 30.3471},
     {20.9144662, 25.6435019, 31.2987661, 38.0319601, 20.2785038,
      24.8184217, 30.2375005, 36.6778177, 19.6557592, 24.0124531,
      29.2030988, 35.3610237, 19.0464761, 23.2256441, 28.1959263,
      34.0816934}},
    {"CT18NNLO, above the grid in Q", 1, 0.001173, 300000, 2.68364783095,
     {0.000911882, 0.00111378, 0.00136037, 0.00166156},
     {27510.7, 51627.5, 100000},
     {2.71368788, 2.80923488, 2.90490042, 2.45553963,
      2.53704605, 2.61839654, 2.22091285, 2.29010127,
      2.3589496, 2.00809495, 2.0665154, 2.124454}},
    {"NNPDF31, below the grid in Q", 21, 0.00816297, 1.32, 1.95246448374,
     {0.0058223817, 0.0074556107, 0.0095469747, 0.012224985},
     {1.65, 1.7874388, 1.9429053},
     {2.7722737, 3.1267802, 3.4873953, 2.7845284,
      3.1011928, 3.419911, 2.7706523, 3.0493648,
      3.3278876, 2.7385219, 2.9801812, 3.2198646}},
    {"cteq61, outside in both", 21, 2e-07, 20000, 3180.62749636,
     {1e-06, 1.211528e-06, 1.467799e-06, 1.778279e-06},
     {3451.215, 5791.142, 10000},
     {1183.537, 1300.617, 1426.06, 1095.691,
      1202.385, 1316.51, 1013.016, 1110.06,
      1213.689, 936.606, 1024.851, 1118.926}},
};
// clang-format on

ToyGrid grid_around(const LhapdfPoint& point) {
  ToyGrid grid{.x = point.x_knots, .subgrids = {{}}, .ids = {point.id}};
  for (const double q : point.q_knots) {
    if (!grid.subgrids.back().empty() && grid.subgrids.back().back() == q)
      grid.subgrids.emplace_back();
    grid.subgrids.back().push_back(q);
  }
  // These densities are continuous at the thresholds, so either of two equal knots serves.
  grid.xf = [&point](int, double x, double q) {
    const auto row = std::ranges::lower_bound(point.x_knots, x) - point.x_knots.begin();
    const auto column = std::ranges::lower_bound(point.q_knots, q) - point.q_knots.begin();
    return point.xf.at(row * point.q_knots.size() + column);
  };
  return grid;
}

TEST(Lhapdf, GivesTheSameDensities) {
  const ToyInstallation folder;
  for (const LhapdfPoint& point : lhapdf_points) {
    const auto set = folder.load(grid_around(point));
    EXPECT_NEAR(density(*set, point.id, point.x, point.q) / point.expected, 1, 1e-10) << point.name;

    Densities at_fixed_scale;
    const double q_squared = square(point.q);
    set->table(q_squared)->evaluate(point.x, q_squared, every_lane(), {&at_fixed_scale, 1});
    EXPECT_NEAR(lane(at_fixed_scale[flavour_index(point.id)], 0) / point.expected, 1, 1e-10)
        << point.name;
  }
}

// Inside the table, just below a threshold, and beyond each end.
TEST(Lhapdf, GivesTheSameCoupling) {
  struct Case {
    double q, expected;
    std::string q_knots, values;
  };
  const std::vector<Case> cases = {
      {87.845, 0.118669438366, "[54.6864, 75.0724, 104.712, 148.517]",
       "[0.127902, 0.121575, 0.115586, 0.109913]"},
      {4.91508, 0.213846932851, "[3.8800752, 4.3584516, 4.92, 4.92, 5.5493622]",
       "[0.23093662, 0.22203241, 0.21377883, 0.21377883, 0.20671584]"},
      {1.32, 0.370289187383, "[1.65, 1.7874388, 1.9429053]",
       "[0.33074891, 0.31762459, 0.30507081]"},
      {300000, 0.057799, "[27510.7, 51627.5, 100000.0]", "[0.0637456, 0.0606978, 0.057799]"},
  };
  const ToyInstallation folder;
  for (const auto& [q, expected, q_knots, values] : cases) {
    const auto set = folder.load(
        {}, fmt::format("AlphaS_Type: ipol\nAlphaS_Qs: {}\nAlphaS_Vals: {}\n", q_knots, values));
    EXPECT_NEAR(alphas(*set, q) / expected, 1, 1e-10) << q;
  }
}

}  // namespace
}  // namespace tevjet::testing
