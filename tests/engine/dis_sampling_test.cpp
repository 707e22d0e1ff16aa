// The scattered lepton is sampled in the variables of its cuts, and only within them.
#include <random>

#include "checks/ward_identities.hpp"
#include "engine/runs.hpp"
#include "integrand/integrand.hpp"

namespace tevjet::testing {
namespace {

Settings dis_card(const std::string& cuts, const std::string& order = "lo") {
  return card("{process: p e- > e- j, beams: [920, 27.5], scale: Q, order: " + order + ", cuts: [" +
                  cuts + "]}",
              100'000);
}

void expect_ranges(const std::string& cuts, const std::array<double, 4>& expected) {
  const auto [variables, first, second] = Plan(dis_card(cuts)).analysis->dis_sampling();
  const std::array found = {first.low, first.high, second.low, second.high};
  for (std::size_t n = 0; n < found.size(); ++n)
    EXPECT_FLOAT_EQ(found[n], expected[n]) << cuts << ", bound " << n;
}

TEST(DisSampling, FollowsTheBoundsThatEveryEventNeeds) {
  constexpr double none = HUGE_VAL;
  expect_ranges("150 < Q2 < 15000, 0.2 <= inelasticity < 0.7", {150, 15000, 0.2, 0.7});
  expect_ranges("Q > 10 and Q2 > 50, 2 * Q2 < 900, Q2 < 500", {100, 450, 0, none});
  expect_ranges("Q2 > 20, 0.001 < xbj < 0.1, inelasticity > 0.3", {20, none, 0.001, 0.1});
  expect_ranges("pt(e-) > 10, inelasticity < 0.9", {100, none, 0, 0.9});
  expect_ranges("pt(e-) < 30, px(e-) > 10, 'pt(e-, e-) > 20'", {0, 900, 0, none});
  for (const char* cuts :
       {"Q2 < 100 or Q2 > 200", "not (100 < Q2 < 200)", "-Q2 < -100", "-2 * Q2 < 100",
        "Q2 > 100 * inelasticity", "Q2 * Q2 > 100", "Q2 > -5"}) {
    expect_ranges(cuts, {0, none, 0, none});
  }
}

TEST(DisSampling, TakesNoOtherParticleForTheLepton) {
  const Plan plan(card(R"({process: p e- > a e- j, beams: [920, 27.5], order: lo, scale: Q,
      cuts: [pt(a) > 20, pt(e-) > 10]})",
                       1));
  EXPECT_EQ(plan.analysis->dis_sampling().first.low, 100);
  for (const std::string cuts : {"pt(e-1) > 40, pt(e-2) > 10", "pt(l1) > 40", "pt(l-1) > 40"}) {
    const Plan ranked(card(R"({process: p e- > e- z j, decays: [z > e+ e-], beams: [7000, 60],
        order: lo, scale: MZ, cuts: [)" +
                               cuts + "]}",
                           1));
    EXPECT_EQ(ranked.analysis->dis_sampling().first.low, 0) << cuts;
  }
}

// Real events within the cuts come from Borns outside them exactly if an emission moves the lepton.
TEST(DisSampling, IsUnboundedWhereAnEmissionMovesTheLepton) {
  for (const std::string process : {"p e+ > ve~ j j", "p e+ > ve~ t", "p e+ > ve~ w+ j"}) {
    const Plan plan(card("{process: " + process + R"(, beams: [7000, 60], scale: mt,
        jets: {algorithm: kt, radius: 1}, cuts: [0.7 < inelasticity < 0.9], widths: complex_mass})",
                         1));
    const std::unique_ptr<Integrand> real = make_real_integrand(plan);
    const auto batch = std::make_unique<Batch>(real->shape());
    std::mt19937_64 engine(1);
    std::uniform_real_distribution<double> uniform;
    const auto inelasticity = [](const Momenta& p) {
      return 1.0 - dot(p[0], p[2]) / dot(p[0], p[1]);
    };
    bool is_moved = false, is_unbounded = false;
    for (int channel = 0; channel < real->channels(); ++channel) {
      for (auto& coordinates : batch->coordinates) {
        for (Pack& r : coordinates) r = make_pack([&](int) { return uniform(engine); });
      }
      real->evaluate(channel, *batch);
      for (int pack = 0; pack < Batch::packs; ++pack) {
        Coordinates r(batch->coordinates[pack].data());
        PhasePoint born;
        plan.phase_space->generate(real->born_origin(channel).channel, r, born);
        const Pack before = inelasticity(born.p), after = inelasticity(batch->points[pack].p);
        is_moved |= any(batch->points[pack].valid && (abs(after - before) > 1e-3));
        is_unbounded |= any(born.valid && (before < 0.6));
      }
    }
    EXPECT_EQ(is_moved, is_unbounded) << process;
    EXPECT_EQ(is_moved, process.ends_with("w+ j")) << process;
  }
}

TEST(DisSampling, DoesNotChangeACrossSection) {
  const auto total = [](const std::string& cuts) {
    return first_bin(run(dis_card(cuts, "nlo"))).nlo();
  };
  EXPECT_TRUE(agree(total("pt(e-) > 10"), total("Q2 * (1 - inelasticity) > 100"), 0.003));
  EXPECT_TRUE(agree(total("10 < pt(e-) < 20, 0.1 < inelasticity < 0.99"),
                    total("100 < Q2 * (1 - inelasticity) < 400, 0.1 < inelasticity < 0.99"),
                    0.005));
  EXPECT_TRUE(agree(total("100 < Q2 < 300, 0.2 < inelasticity < 0.6"),
                    total("abs(Q2 - 200) < 100, abs(inelasticity - 0.4) < 0.2"), 0.003));
  EXPECT_TRUE(agree(total("10 < Q < 1000, 0.01 < xbj < 0.03"),
                    total("-Q2 < -100, abs(xbj - 0.02) < 0.01"), 0.003));
}

TEST(DisSampling, LeavesTheChecksTheirEventsIfTheCutsLeaveNone) {
  for (const char* cuts :
       {"Q2 > 300, Q2 < 200", "Q2 > 2e5", "Q2 > 5e4, inelasticity < 0.1",
        "pt(e-) > 10, inelasticity > 1.5", "pt(e-) > 100, inelasticity < 0.01"}) {
    const Settings settings = dis_card(cuts, "nlo");
    const std::vector<Cancellation> identities = check_ward_identities(Plan(settings));
    ASSERT_FALSE(identities.empty());
    for (const Cancellation& identity : identities) EXPECT_TRUE(identity.passed()) << cuts;
    EXPECT_EQ(first_bin(run(settings)).nlo().value, 0) << cuts;
  }
}

}  // namespace
}  // namespace tevjet::testing
