#include <algorithm>

#include "pdf/uncertainty.hpp"
#include "support/random_events.hpp"
#include "toy_set.hpp"

namespace tevjet::testing {
namespace {

// LHAPDF's rule in one variable, written out.
double hermite(const std::vector<double>& knots, double at,
               const std::function<double(double)>& f) {
  const int last = static_cast<int>(knots.size()) - 1;
  const int i = std::min<int>(std::ranges::upper_bound(knots, at) - knots.begin() - 1, last - 1);
  const auto secant = [&](int k) {
    k = std::clamp(k, 0, last - 1);
    return (f(knots[k + 1]) - f(knots[k])) / log(knots[k + 1] / knots[k]);
  };
  const double h = log(knots[i + 1] / knots[i]), t = log(at / knots[i]) / h;
  const double m0 = h * (secant(i - 1) + secant(i)) / 2, m1 = h * (secant(i) + secant(i + 1)) / 2;
  return (1 + 2 * t) * square(1 - t) * f(knots[i]) + t * square(1 - t) * m0 +
         t * t * (3 - 2 * t) * f(knots[i + 1]) + t * t * (t - 1) * m1;
}

double bicubic(const ToyGrid& grid, int id, double x, double q) {
  if (std::ranges::count(grid.ids, id) == 0) return 0;
  return hermite(grid.subgrids[q < 5 ? 0 : 1], q, [&](double q_knot) {
    return hermite(grid.x, x, [&](double x_knot) { return grid.xf(id, x_knot, q_knot); });
  });
}

TEST(Interpolation, FollowsLhapdfForEveryMemberLaneAndFlavour) {
  std::vector<ToyGrid> members(21);
  for (int i = 0; i < 21; ++i) {
    members[i].xf = [i](int id, double x, double q) {
      return toy_density(id == -1 && i != 3 ? 1 : id, x, q) + i * x;
    };
  }
  members[19].x[2] = 0.01;
  members[20].ids = {21, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6, -6};
  const ToyInstallation folder;
  folder.install("toy", members, toy_coupling + "ErrorType: hessian\n");
  const auto set = load_pdf_set({"toy"}, true);
  ASSERT_EQ(set->members(), 21);
  std::mt19937_64 engine(1);
  for (int trial = 0; trial < 12; ++trial) {
    const bool is_fixed = trial % 2 == 0;
    const Pack q = is_fixed ? Pack(2.0 + trial * trial * 0.4) : exp(uniform(engine, 0.7, 4.6));
    const Mask wanted = ~(lane_numbers() == Pack(trial % 3));
    const Pack x = select(wanted, exp(uniform(engine, -9.2, 0)), Pack(std::nan("")));
    std::vector<Densities> xf(21);
    const auto table = set->table(is_fixed ? std::optional(lane(q * q, 0)) : std::nullopt);
    EXPECT_EQ(table->evaluate(x, q * q, wanted, xf), 0);
    for (const int member : {0, 3, 15, 16, 18, 19, 20}) {
      for (const int id : {-6, -2, -1, 21, 1, 2, 5}) {
        for (int i = 0; i < lanes; ++i) {
          const double expected =
              i == trial % 3 ? 0 : bicubic(members[member], id, lane(x, i), lane(q, i));
          ASSERT_NEAR(lane(xf[member][flavour_index(id)], i), expected, 1e-10);
        }
      }
    }
  }
}

TEST(Interpolation, AThresholdBelongsAboveAndTwoKnotsAreBilinear) {
  const ToyInstallation folder;
  const auto set = folder.load({.subgrids = {{2, 5}, {5, 8, 100}},
                                .xf = [](int, double x, double q) { return x * (q < 5 ? 1 : 3); }});
  EXPECT_NEAR(density(*set, 21, 0.2, 5), 0.6, 1e-14);
  EXPECT_NEAR(density(*set, 21, 0.2, 4.999999), 0.2, 1e-14);
  EXPECT_NEAR(density(*set, 21, 0.1, 3), 0.125, 1e-14);
  EXPECT_NEAR(density(*set, 21, 1, 99.9), 3, 0.01);
}

TEST(Extrapolation, ContinuesPowersAndLogarithmsAndCountsThePoints) {
  const ToyInstallation folder;
  const auto xf = [](int id, double x, double q) {
    return id == 21 ? std::pow(x, -0.3) * sqrt(q) : log(x) * log(q);
  };
  const auto set = folder.load({.xf = xf});
  for (const auto& [x, q] : {std::pair{1e-6, 20.0}, {0.05, 900}, {1e-6, 900}}) {
    for (const int id : {21, 2}) EXPECT_NEAR(density(*set, id, x, q) / xf(id, x, q), 1, 1e-12);
  }
  for (const double x : {0.05, 1e-6}) {
    const double edge = xf(21, x, 2), r = 0.25;
    const double gamma = (density(*set, 21, x, 2 * sqrt(1.01)) / edge - 1) / 0.01;
    EXPECT_NEAR(density(*set, 21, x, 1) / edge, std::pow(r, gamma * r + 1 - r), 1e-10);
  }
  Densities values;
  const Pack x = select(lane_numbers() == Pack(1.0), Pack(1e-6), Pack(0.05));
  EXPECT_EQ(set->table(400)->evaluate(x, 400, every_lane(), {&values, 1}), 1);
  EXPECT_NEAR(lane(values[flavour_index(21)], 0), xf(21, 0.05, 20), 1e-10);
  EXPECT_NEAR(lane(values[flavour_index(21)], 1), xf(21, 1e-6, 20), 1e-9);
  EXPECT_EQ(set->table(1e6)->evaluate(x, 1e6, every_lane(), {&values, 1}), lanes);
  EXPECT_NEAR(lane(values[flavour_index(21)], 0), xf(21, 0.05, 1000), 1e-10);
  EXPECT_TRUE(std::isnan(density(*set, 21, 0.05, std::nan(""))));

  const auto frozen = folder.load({.xf = xf, .header = "Extrapolator: nearest\n"});
  EXPECT_NEAR(density(*frozen, 21, 1e-6, 900), xf(21, 1e-4, 100), 1e-10);
  const auto positive = folder.load({.xf = xf, .header = "ForcePositive: 2\n"});
  EXPECT_EQ(density(*positive, 2, 0.1, 10), 1e-10);
  EXPECT_EQ(density(*positive, 2, 1e-6, 10), 1e-10);
  EXPECT_EQ(density(*positive, 5, 0.1, 10), 0);
}

TEST(SetCoupling, TabulatedHasSubgridsAndEnds) {
  const auto set = ToyInstallation().load({});
  EXPECT_NEAR(alphas(*set, 5), 0.21, 1e-14);
  EXPECT_NEAR(alphas(*set, 4.9999999), 0.2, 1e-8);
  const auto at_knot = [](double q) { return q == 5 ? 0.21 : q == 10 ? 0.18 : 0.12; };
  EXPECT_NEAR(alphas(*set, 30), hermite({5, 10, 100}, 30, at_knot), 1e-14);
  EXPECT_NEAR(alphas(*set, 5000), 0.12, 1e-14);
  EXPECT_NEAR(alphas(*set, 4.0 / 3), 0.36, 1e-14);
}

TEST(SetCoupling, SolvedEquationHasFiveFlavoursUnlessToldOtherwise) {
  const ToyInstallation folder;
  const std::string ode = "AlphaS_Type: ode\nAlphaS_OrderQCD: 1\nAlphaS_MZ: 0.118\n";
  const double five = 1 / (1 / 0.118 + 23 / (6 * pi) * log(1000 / 91.1876));
  EXPECT_NEAR(alphas(*folder.load({}, ode), 1000), five, 1e-7);
  EXPECT_GT(alphas(*folder.load({}, ode + "NumFlavors: 6\n"), 1000), 1.01 * five);
}

TEST(SetCoupling, ExpansionApproachesTheSolvedEquationOrderByOrder) {
  const ToyInstallation folder;
  for (int loops = 1; loops <= 4; ++loops) {
    const std::string common =
        fmt::format("AlphaS_OrderQCD: {}\nNumFlavors: 5\nMBottom: 4.5\n", loops);
    const auto expanded = folder.load(
        {}, common + "AlphaS_Type: analytic\nAlphaS_Lambda4: 0.3\nAlphaS_Lambda5: 0.2\n");
    const auto solved = folder.load(
        {}, fmt::format("{}AlphaS_Type: ode\nAlphaS_MassReference: 1e5\nAlphaS_Reference: {}\n",
                        common, alphas(*expanded, 1e5)));
    // The size of the first term that each expansion leaves out.
    const std::array<double, 4> tolerance = {1e-8, 6e-3, 3e-4, 2e-4};
    EXPECT_NEAR(alphas(*solved, 100) / alphas(*expanded, 100), 1, tolerance[loops - 1]) << loops;
    const double a = alphas(*solved, 4.5) / pi;
    EXPECT_NEAR(alphas(*solved, 4.5 - 1e-9) / (pi * a) - 1, loops > 1 ? 11 * a * a / 72 : 0, 3e-4);
    if (loops > 1) continue;
    EXPECT_NEAR(alphas(*expanded, 100), 12 * pi / (23 * log(1e4 / 0.04)), 1e-14);
    EXPECT_NEAR(alphas(*expanded, 1), 12 * pi / (25 * log(1 / 0.09)), 1e-14);
    EXPECT_NEAR(1 / alphas(*solved, 2) - 1 / (pi * a), 25 / (6 * pi) * log(2 / 4.5), 1e-6);
  }
}

TEST(SetCoupling, MembersMayHaveTheirOwn) {
  const ToyInstallation folder;
  const std::string info = "ErrorType: symmhessian\nAlphaS_OrderQCD: 0\nAlphaS_MZ: 0.118\n";
  folder.install("same", {{}, {}}, info);
  folder.install("varied", {{}, {.header = "AlphaS_MZ: 0.12\n"}}, info);
  EXPECT_TRUE(load_pdf_set({"same"}, true)->shares_alphas());
  const auto varied = load_pdf_set({"varied"}, true);
  EXPECT_FALSE(varied->shares_alphas());
  EXPECT_NEAR(alphas(*varied, 7, 0), 0.118, 1e-15);
  EXPECT_NEAR(alphas(*varied, 7, 1), 0.12, 1e-15);
}

TEST(Uncertainty, FollowsEachRule) {
  const auto expect = [](const PdfErrorRule& rule, const std::vector<double>& values,
                         const PdfUncertainty& expected) {
    const PdfUncertainty result = pdf_uncertainty(rule, values);
    EXPECT_NEAR(result.central, expected.central, 1e-12) << rule.type;
    EXPECT_NEAR(result.up, expected.up, 1e-6) << rule.type;
    EXPECT_NEAR(result.down, expected.down, 1e-6) << rule.type;
  };
  expect({"hessian"}, {10, 13, 8, 11, 14}, {10, 5, 2});
  expect({"Hessian", 90}, {10, 13, 8, 11, 14}, {10, 5 / 1.6448536, 2 / 1.6448536});
  expect({"symmhessian"}, {10, 13, 6}, {10, 5, 5});
  expect({"replicas"}, {10, 9, 11, 13}, {11, 2, 2});
  expect({"symmhessian+as"}, {10, 13, 14, 10}, {10, 5, 3});
  expect({"symmhessian+$mb+#a*#b"}, {10, 13, 6, 22, 11}, {10, 13, 5});
  expect_refusal([] { pdf_uncertainty({"hessian"}, std::vector{1.0, 2.0}); }, "does not fit");
  expect_refusal([] { pdf_uncertainty({"unknown"}, std::vector{1.0, 2.0}); }, "replicas");
}

}  // namespace
}  // namespace tevjet::testing
