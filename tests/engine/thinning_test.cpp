// Sketching a batch and finishing a few of its points, against evaluating them all.
#include "sampling/thinning.hpp"

#include <random>

#include "engine/runs.hpp"
#include "sampling/sampler.hpp"

namespace tevjet::testing {
namespace {

// The mean over the random number is all but exact, so a wrong probability, a value left in its old
// lane or a point that is never chosen shows at once.
TEST(Thinning, KeepsTheSumInEverySlot) {
  const Plan plan(card(R"({process: p p > t t~ j, beams: [500, 500], scale: HT / 2,
      decays: [t > b e+ ve], jets: {algorithm: kt, radius: 0.4, keep: pt > 10}, cuts: [njets >= 1],
      histograms: {y: {each: j, of: y(j), edges: [-1, 0, 1]}, pt: {of: pt(e+), edges: [30, 60]}}})",
                       1));
  const std::unique_ptr<Integrand> real = make_remainder_integrand(plan);
  const DensityTables tables(plan);
  EventWeights weights(plan, tables, *real);
  const auto batch = std::make_unique<Batch>(real->shape());
  const int channel = real->channels() - 1;
  AdaptiveAxis::Cells central;  // Most of the cube lies beyond x = 1.
  central.fill(1);
  std::fill_n(central.begin() + 48, 32, 125);
  const AdaptiveGrid grid(std::vector(real->dimensions(channel), AdaptiveAxis(central)));
  SobolPoints sobol(grid.dimensions() + 1);
  sobol.scramble({1, 2, 3, 4});
  HistogramSums sums(plan.slots, 0);
  const auto add_batch = [&](const auto& evaluate) {
    draw_batch(grid, sobol, 0, {0, 0}, *batch);
    evaluate();
    int passed = 0;
    for (int pack = 0; pack < batch->filled_packs; ++pack) {
      batch->points[pack].weight *= batch->jacobians[pack];
      weights.weigh(*batch, pack, false);
      sums.add(*batch, pack, 1, weights);
      passed += count(batch->acceptance(pack, 0).passed);
    }
    return passed;
  };

  constexpr int finished = 8, draws = 1000;
  ASSERT_GT(add_batch([&] { real->evaluate(channel, *batch); }), 3 * finished);
  const std::vector<double> whole = sums.take_sums();
  Thinning thinning(plan.slots);
  for (int n = 0; n < draws; ++n) {
    const auto thinned = [&] {
      thinning.start_block();
      real->sketch(channel, *batch);
      thinning.choose(*real, finished, (n + 0.5) / draws, weights, *batch);
      real->finish(channel, *batch);
    };
    ASSERT_EQ(add_batch(thinned), finished);
  }
  const std::vector<double> mean = sums.take_sums();
  for (int slot = 0; slot < plan.slots.first_partonic_channel; ++slot)
    EXPECT_NEAR(mean[slot] / draws, whole[slot], 0.02 * std::abs(whole[slot])) << slot;
}

TEST(Thinning, KeepsACostlyBornAndLeavesItsEventsWhole) {
  const Settings settings = card(R"({process: p p > j j j j, beams: [1000, 1000], order: lo,
      scale: HT, jets: {algorithm: kt, radius: 1, keep: pt > 100}, cuts: [njets >= 4]})",
                                 60'000);
  const Plan plan(settings);
  ASSERT_GT(Channels(plan).integrand(0).points_to_finish(), 0);
  ASSERT_EQ(Channels(plan, RealPart::whole).integrand(0).points_to_finish(), 0);
  EXPECT_TRUE(agree(first_bin(run(settings)).lo(),
                    first_bin(integrate(settings, {.real_part = RealPart::whole})).lo(), 0.03));
}

// Of the 50 helicity amplitudes of six gluons, 30 have a closed form.
TEST(Sketch, OfSixGluonsIsAStablePartOfTheirSum) {
  const Plan plan(card("{process: g g > g g g g, beams: [500, 500], order: lo}", 1));
  const std::unique_ptr<TreeKernel> whole = plan.amplitudes->trees({{plan.borns[0].subprocess}});
  ASSERT_NE(whole->sketch(), nullptr);
  std::vector<Pack> workspace(std::max(whole->workspace_size(), whole->sketch()->workspace_size()));
  std::mt19937_64 engine(3);
  std::uniform_real_distribution<double> uniform(0.001, 0.999);
  for (int n = 0; n < 50; ++n) {
    std::array<Pack, max_coordinates> coordinates;
    for (Pack& r : coordinates) r = make_pack([&](int) { return uniform(engine); });
    Coordinates r(coordinates.data());
    PhasePoint point;
    plan.phase_space->generate(0, r, point);
    std::array<Pack, 1> sum, part;
    whole->evaluate(point.p, {}, workspace, sum);
    whole->sketch()->evaluate(point.p, {}, workspace, part);
    EXPECT_TRUE(all((part[0] > 0.4 * sum[0]) && (part[0] < sum[0])));
  }
}

}  // namespace
}  // namespace tevjet::testing
