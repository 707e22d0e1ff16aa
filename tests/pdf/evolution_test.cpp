#include "pdf/evolution/evolution.hpp"

#include "pdf/density_grid.hpp"
#include "toy_set.hpp"

namespace tevjet::testing {
namespace {

TEST(Evolution, ReproducesTheLesHouchesBenchmark) {
  // The NLO benchmark of hep-ph/0204316 at Q = 100 GeV, computed with HOPPET 2.3.0
  // (arXiv:0804.3755): x, then x times uv, dv, dbar - ubar, 2 (dbar + ubar), s+, c+, b+ and g.
  const std::vector<std::array<double, 9>> table = {
      {1e-05, 0.002741883, 0.001598943, 8.570125e-05, 32.9964, 15.81931, 15.36662, 12.89224,
       227.5333},
      {0.0001, 0.01303878, 0.007566386, 0.0003558174, 14.82173, 6.87386, 6.515606, 5.1969,
       89.51281},
      {0.001, 0.05850706, 0.03365226, 0.001432938, 6.177195, 2.672639, 2.394892, 1.780074,
       30.24541},
      {0.01, 0.2312821, 0.1297769, 0.005347211, 2.25001, 0.841606, 0.6523495, 0.4389365, 7.749149},
      {0.1, 0.5532418, 0.2725165, 0.009970883, 0.3909937, 0.1142524, 0.06007131, 0.03544054,
       0.8558605},
      {0.3, 0.3512907, 0.1304632, 0.003006084, 0.03546263, 0.00910837, 0.003359527, 0.001903869,
       0.07962479},
      {0.5, 0.1213021, 0.0315644, 0.0003771878, 0.002377467, 0.0005760612, 0.0001676107,
       0.000100209, 0.007726524},
      {0.7, 0.02010241, 0.003093175, 1.343989e-05, 5.260532e-05, 1.216556e-05, 2.740823e-06,
       2.009512e-06, 0.0003757433}};
  const auto input = [](double x) {
    const double d_bar = 0.1939875 * std::pow(x, -0.1) * std::pow(1 - x, 6);
    return InputDensities{5.1072 * std::pow(x, 0.8) * std::pow(1 - x, 3),
                          3.06432 * std::pow(x, 0.8) * std::pow(1 - x, 4),
                          (1 - x) * d_bar,
                          d_bar,
                          0.2 * (2 - x) * d_bar,
                          1.7 * std::pow(x, -0.1) * std::pow(1 - x, 5)};
  };
  // The benchmark's coupling is continuous at the bottom threshold.
  struct Continuous final : SetCoupling {
    std::shared_ptr<const SetCoupling> below = solved_coupling(2, {{}, 4, 4}, sqrt(2), 0.35);
    std::shared_ptr<const SetCoupling> above =
        solved_coupling(2, {{}, 5, 5}, 4.5, lane(below->alphas(4.5 * 4.5), 0));
    Pack alphas(const Pack& q2) const override {
      return select(q2 < Pack(4.5 * 4.5), below->alphas(q2), above->alphas(q2));
    }
  } coupling;
  EXPECT_NEAR(lane(coupling.alphas(1e4), 0), 0.1160315053, 1e-8);

  const MemberGrid evolved = evolve(input, coupling, sqrt(2), 4.5);
  const DensityGrid grid({&evolved, 1});
  for (const auto& row : table) {
    Densities xf;
    grid.interpolate(row[0], 1e4, every_lane(), 0, {&xf, 1});
    const auto f = [&](int id) { return lane(xf[flavour_index(id)], 0); };
    const std::array<double, 8> ours = {f(2) - f(-2),        f(1) - f(-1), f(-1) - f(-2),
                                        2 * (f(-1) + f(-2)), f(3) + f(-3), f(4) + f(-4),
                                        f(5) + f(-5),        f(21)};
    for (int i = 0; i < 8; ++i) {
      EXPECT_NEAR(ours[i] / row[i + 1], 1, 1e-3) << "x = " << row[0] << ", column " << i;
    }
  }
}

TEST(BuiltInSet, MatchesThePublishedTable) {
  // From the CTEQ collaboration's table of CTEQ6.1M: x, Q, alpha_s, then x f for -5 ... 21, 1, 2.
  const std::vector<std::array<double, 11>> table = {
      {0.000404845, 109.824, 0.114777, 1.40285, 1.822, 1.93099, 2.09236, 2.09586, 46.9697, 2.12311,
       2.14182},
      {0.000891129, 72.559, 0.122218, 0.86022, 1.20014, 1.29203, 1.4268, 1.43214, 30.1369, 1.47214,
       1.49817},
      {0.0946996, 62.4742, 0.125155, 0.0191162, 0.0356331, 0.06458, 0.0921492, 0.123794, 0.978785,
       0.378888, 0.610018},
      {0.134915, 9990, 0.0694067, 0.0130591, 0.0194426, 0.0316822, 0.0421225, 0.057942, 0.358051,
       0.253265, 0.483215}};
  const ToyInstallation nothing_installed;
  const auto set = load_pdf_set({"cteq61"}, false);
  for (const auto& row : table) {
    EXPECT_NEAR(alphas(*set, row[1]) / row[2], 1, 1e-4);
    int column = 3;
    for (const int id : {-5, -4, -3, -2, -1, 21, 1, 2}) {
      EXPECT_NEAR(density(*set, id, row[0], row[1]) / row[column++], 1, 0.006) << id;
    }
  }
  for (const double threshold : {1.3, 4.5}) {
    EXPECT_NEAR(alphas(*set, threshold - 1e-9), alphas(*set, threshold + 1e-9), 1e-8);
  }
  EXPECT_EQ(density(*set, 5, 0.01, 4.4), 0);
}

double total(const Pack& x) {
  double sum = 0;
  for (const double value : to_array(x)) sum += value;
  return sum;
}

TEST(BuiltInSet, KeepsItsSumRulesAtEveryScale) {
  const ToyInstallation nothing_installed;
  const auto table = load_pdf_set({"cteq61"}, false)->table(std::nullopt);
  const auto sums = [&](double q) {
    constexpr int points = 4000;
    const double step = log(1e11) / points;
    Pack momentum = 0.0, up = 0.0;
    for (int i = 0; i < points; i += lanes) {
      const Pack x = exp(-step * (lane_numbers() + (i + 0.5)));
      Densities xf;
      table->evaluate(x, q * q, every_lane(), {&xf, 1});
      for (const Pack& flavour : xf) momentum += step * x * flavour;
      // Below the grid u and u~ are extrapolated separately, which spoils their small difference.
      up += where(x > Pack(1e-8), step * (xf[flavour_index(2)] - xf[flavour_index(-2)]));
    }
    return std::array{total(momentum), total(up)};
  };
  const auto at_input = sums(1.3);
  EXPECT_NEAR(at_input[0], 1, 2e-3);
  EXPECT_NEAR(at_input[1], 2, 2e-3);
  for (const double q : {3.0, 91.0, 2e4}) {
    EXPECT_NEAR(sums(q)[0], at_input[0], 1e-4) << q;
    EXPECT_NEAR(sums(q)[1], at_input[1], 5e-4) << q;
  }
}

}  // namespace
}  // namespace tevjet::testing
