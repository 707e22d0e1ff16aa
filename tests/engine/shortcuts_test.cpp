// What makes a run quicker must leave its values alone: mirror images, the opposite azimuth, and
// the fit to the loops.
#include <random>

#include "engine/runs.hpp"
#include "phasespace/emission.hpp"
#include "sampling/sampler.hpp"

namespace tevjet {
namespace {

using testing::agree;

constexpr const char* lepton_rapidity = R"(order: lo, scale: MW,
    histograms: {eta: {of: eta(e+), edges: [-3, -1, 0, 1, 3]}}, variations: {scales: 3}})";

std::vector<Prediction> rapidity_bins(const std::string& start, RealPart real = RealPart::split) {
  return integrate(testing::card("{" + start + ", " + lepton_rapidity, 100'000),
                   {.real_part = real})
      .histograms[0]
      .bins;
}

TEST(MirrorImages, FillBothHalvesBetweenEqualBeams) {
  const std::string card = "process: p p > e+ ve, beams: [1000, 1000], cuts: [pt(e+) > 20]";
  const auto mirrored = rapidity_bins(card), plain = rapidity_bins(card, RealPart::whole);
  for (int bin = 0; bin < 4; ++bin) {
    EXPECT_EQ(mirrored[bin].lo().value, mirrored[3 - bin].lo().value);
    EXPECT_EQ(mirrored[bin].variations, mirrored[3 - bin].variations);
    EXPECT_NE(plain[bin].lo().value, plain[3 - bin].lo().value);
    EXPECT_TRUE(agree(mirrored[bin].lo(), plain[bin].lo(), 0.005));
    EXPECT_NEAR(mirrored[bin].variations[0][0] / plain[bin].variations[0][0], 1, 0.02);
  }
}

TEST(MirrorImages, AreNotTakenWhereAnythingTellsTheBeamsApart) {
  for (const char* card :
       {"process: p p~ > e+ ve, beams: [1000, 1000]", "process: p n > e+ ve, beams: [1000, 1000]",
        "process: p p > e+ ve, beams: [2000, 500]",
        "process: p p > e+ ve, beams: [1000, 1000], cuts: [eta(ve) > 0]"}) {
    const auto bins = rapidity_bins(card);
    EXPECT_GT(std::abs(bins[0].lo().value / bins[3].lo().value - 1), 0.05) << card;
  }
}

TEST(OppositeAzimuth, IsTheEmissionHalfATurnOn) {
  for (const char* process : {"p p > t t~ j", "e+ e- > t t~ j"}) {
    const Plan plan(testing::card(std::string("{beams: [500, 500], process: ") + process + "}", 1));
    std::mt19937_64 engine(5);
    std::uniform_real_distribution<double> uniform(0.4, 0.6);
    for (const CounterTerm& term : plan.counter_terms) {
      std::array<Pack, max_coordinates> coordinates;
      for (Pack& r : coordinates) r = make_pack([&](int) { return uniform(engine); });
      Coordinates r(coordinates.data());
      PhasePoint born;
      plan.phase_space->generate(0, r, born);
      PhasePoint event = born, opposite = born;
      const Emission emission(term.map());
      Coordinates same = r;
      emission.radiate(r, event);
      coordinates[r.position() - coordinates.data() - 1] += 0.5;
      emission.radiate(same, opposite);

      emission.turn_over(born.p, emission_kt(term.map(), event.p, born.p), event.p);
      for (int leg = 0; leg < term.map().legs; ++leg) {
        const Momentum d = event.p[leg] - opposite.p[leg];
        EXPECT_TRUE(all(abs(d.e) + abs(d.x) + abs(d.y) + abs(d.z) < 1e-7)) << process << leg;
      }
    }
  }
}

TEST(LoopFit, KeepsTheVirtualPartAndLeavesLittleOfIt) {
  const Settings settings = testing::card(R"({process: p p > t t~, beams: [4000, 4000],
      scale: HTm / 2, variations: {scales: 3}})",
                                          300'000);
  const Prediction fitted = testing::first_bin(testing::run(settings));
  const Prediction whole = testing::first_bin(integrate(settings, {.real_part = RealPart::whole}));
  constexpr int part = static_cast<int>(Part::virtual_loop);
  EXPECT_TRUE(agree(fitted.parts[part], whole.parts[part], 0.03));
  for (std::size_t n = 0; n < whole.variations.size(); ++n) {
    EXPECT_NEAR(fitted.variations[n][part], whole.variations[n][part], 0.003 * whole.lo().value);
  }

  const Plan plan(settings);
  const Channels channels(plan);
  Sampler sampler(channels);
  const auto mean_square = [&](std::uint64_t channel) {
    const std::vector<double> importance(plan.slots.size, 1.0);
    return sampler
        .evaluate({{1, 0, channel, 0},
                   256,
                   &channels.list[channel].first_grid.value(),
                   {0.1, 0.1},
                   importance,
                   1})
        .squares[plan.slots.bins[0]];
  };
  ASSERT_EQ(channels.part(1), Part::virtual_loop);
  ASSERT_EQ(channels.part(2), Part::virtual_loop);
  EXPECT_LT(mean_square(2), 0.01 * mean_square(1));
}

}  // namespace
}  // namespace tevjet
