// Moving points along their scale and boost to the edges, and judging what they leave there.
#include "integrand/edge_moves.hpp"

#include <set>

#include "engine/runs.hpp"
#include "integrand/residue.hpp"
#include "numerics/sobol.hpp"

namespace tevjet::testing {
namespace {

using Edges = std::set<double>;

Settings jet_card(const std::string& keys) {
  return card(
      "{beams: [920, 27.5], jets: {algorithm: kt, radius: 1, keep: pt > 5 and abs(y) < 3}, " +
          keys + "}",
      1);
}

Edges edges_of(const std::string& keys, std::vector<EdgeGroup> MovingEdges::*direction) {
  const MovingEdges all = Plan(jet_card(keys)).analysis->moving_edges();
  Edges edges;
  for (const EdgeGroup& group : all.*direction)
    edges.insert(group.edges.begin(), group.edges.end());
  return edges;
}

TEST(MovingEdges, AlongTheScaleAreAllKnownAsSquaredMassesOrNone) {
  const auto edges = [](const std::string& keys) { return edges_of(keys, &MovingEdges::scale); };
  const std::string dis = "process: p e- > e- j j, frame: breit, cuts: [Q2 > 100, njets >= 2";
  EXPECT_EQ(edges(dis + ", inelasticity < 0.7, pt(j2) > 0.3 * pt(j1)], histograms: {"
                        "sum: {of: HT, edges: [0, 20, 30]}, y: {of: y(j1), edges: [0, 1]}}"),
            (Edges{25, 100, 400, 900}));
  for (const char* cut : {"lab(eta(j1)) < 2", "pt(j1) + 3 > pt(j2)", "log(Q2) < 8"})
    EXPECT_TRUE(edges(dis + ", '" + cut + "']").empty()) << cut;
  EXPECT_TRUE(edges("process: p e- > e- j j, cuts: [Q2 > 100, njets >= 2]").empty());
}

TEST(MovingEdges, AlongTheBoostAreRapidities) {
  const auto edges = [](const std::string& cut) {
    return edges_of("process: p p > j j, cuts: [njets >= 2, '" + cut + "']", &MovingEdges::boost);
  };
  EXPECT_EQ(edges("eta(j1) > 1"), (Edges{-3, 1, 3}));
  EXPECT_EQ(edges("abs(y(j1, j2)) < 2"), (Edges{-3, -2, 2, 3}));
  EXPECT_EQ(edges("max(abs(eta(j1)), abs(y(j2))) < 1"), (Edges{-3, -1, 1, 3}));
  EXPECT_EQ(edges("abs(y(j1) + y(j2)) / 2 < 0.5"), (Edges{-3, -0.5, 0.5, 3}));
  EXPECT_EQ(edges("-y(j1) * 4 < 1"), (Edges{-3, -0.25, 3}));
  for (const char* cut : {"abs(y(j1) - y(j2)) < 1", "y(j1) * y(j2) < 1", "abs(y(j1)) + y(j2) < 1"})
    EXPECT_EQ(edges(cut), (Edges{-3, 3})) << cut;
}

// Points are spread evenly in ln x of each hadron, with slivers among them. Returns the weight that
// arrives above x = 0.5, over the volume there.
double arriving_weight(const std::string& keys) {
  const Plan plan(jet_card(keys + ", cuts: [njets >= 2]"));
  const std::optional<EdgeMoves> moves = EdgeMoves::of(plan);
  if (!moves) return 0;
  int scale_values = 0;
  for (const EdgeGroup& group : plan.analysis->moving_edges().scale) scale_values += group.values;
  const int hadrons = plan.legs.hadrons();
  constexpr int runs = 4096, points = SobolPoints::run_length;
  constexpr double lowest_x = 0.25, lowest_arrival = 0.5;
  SobolPoints sobol(4);
  sobol.scramble({1, 2, 3, 4});
  std::array<std::array<double, points>, 4> random;
  double sum = 0;
  for (int run = 0; run < runs; ++run) {
    for (int axis = 0; axis < 4; ++axis) sobol.coordinates(axis, run, random[axis]);
    for (int first = 0; first < points; first += lanes) {
      std::array<Pack, 4> own;
      for (int axis = 0; axis < 4; ++axis) own[axis] = Pack::load_unaligned(&random[axis][first]);
      Coordinates r(own.data());
      PhasePoint point{{}, {1.0, 1.0}, 1.0, 1.0, every_lane()};
      for (int beam = 0; beam < hadrons; ++beam) point.x[beam] = exp(r.next() * std::log(lowest_x));
      point.p[1] = {1.0, 0.0, 0.0, -1.0};  // Any Q^2, for the lepton.
      point.p[2] = {1.0, 1.0, 0.0, 0.0};
      const Pack source_x = point.x[0];
      Momenta born = {};
      EdgeMoves::Pilot pilot{EdgeMoves::reach(0.001), {}, {}, 0.05};
      moves->rescale(pilot.reach.scale, point, born);
      for (int n = 0; n < EdgeMoves::most_values; ++n) {
        const bool is_rapidity = n >= scale_values;
        pilot.of_born[n] =
            is_rapidity ? 2.8 + 0.5 * log(point.x[0] / point.x[1]) : 50.0 * point.x[0] * point.x[1];
        pilot.of_event[n] = pilot.of_born[n] * (is_rapidity ? 1.01 : 1.03);
      }
      moves->move(pilot, r, point, born);
      const Mask arrives = point.valid && (min(point.x[0], point.x[1]) > lowest_arrival);
      // With a lepton, `rescale` has given the weight a factor rho for the sixth leg.
      const Pack flat = hadrons == 1 ? point.weight * source_x / point.x[0] : point.weight;
      for (const double weight : to_array(where(arrives, flat))) sum += weight;
    }
  }
  return sum / (runs * points) * std::pow(std::log(lowest_x) / std::log(lowest_arrival), hadrons);
}

TEST(EdgeMoves, BringEachPointItsWholeWeight) {
  EXPECT_NEAR(arriving_weight("process: p p > j j"), 1, 0.004);
  EXPECT_NEAR(arriving_weight("process: p e- > e- j j, frame: breit"), 1, 0.002);
}

TEST(EdgeMoves, KeepTheRealPartOfEveryJet) {
  const Settings settings = card(R"({process: p p > j j, beams: [1000, 400], scale: pt(j),
      jets: {algorithm: antikt, radius: 0.7, keep: pt > 100 and -1 < y < 2}, parameters: {nf: 1},
      histograms: {y: {each: j, of: y(j), edges: [-1, 0.5, 2]}}})",
                                 600'000);
  const Result moved = run(settings), whole = integrate(settings, {.real_part = RealPart::whole});
  for (int bin = 0; bin < 2; ++bin)
    EXPECT_TRUE(
        agree(moved.histograms[0].bins[bin].nlo(), whole.histograms[0].bins[bin].nlo(), 0.03));
}

TEST(MovingEdges, OfUnusedJetsDoNotDependOnEarlierEvents) {
  const Plan plan(jet_card(R"(process: p p > a a, scale: HT, cuts: [pt(a1) > 12, pt(a2) > 9],
      isolation: {radius: 0.4, epsilon: 0.1, exponent: 1})"));
  std::array<EdgeMoves::Values, 2> values = {};
  std::vector<Fill> fills(plan.analysis->fill_targets().size());
  Momenta p;
  p[2] = broadcast({13, 12, 0, 5});
  p[3] = broadcast({13, -12, 0, -5});
  for (const int n : {0, 1}) {
    std::vector<Pack> workspace(plan.analysis->workspace_size(), 7.0 + n);
    plan.analysis->analyse_moving(p, 4, every_lane(), workspace, fills, values[n]);
  }
  for (int k = 0; k < EdgeMoves::most_values; ++k)
    EXPECT_TRUE(all((values[0][k] == values[1][k]) || isnan(values[0][k] * values[1][k]))) << k;
}

// Narrow windows, into which most points would be moved from beyond the cuts.
TEST(EdgeMoves, KeepTheRealPartWhereOnlyTheCutsAreSampled) {
  for (const std::string cuts : {"100 < Q2 < 130", "Q2 > 20, 0.01 < xbj < 0.013"}) {
    const Settings settings = card(R"({process: p e- > e- j j, beams: [920, 27.5], scale: Q,
        exchange: [photon], frame: breit, jets: {algorithm: kt, radius: 1, keep: pt > 7},
        cuts: [njets >= 2, )" + cuts + "]}",
                                   400'000);
    EXPECT_TRUE(agree(first_bin(run(settings)).nlo(),
                      first_bin(integrate(settings, {.real_part = RealPart::whole})).nlo(), 0.015))
        << cuts;
  }
}

// Of an event and a counter-event that fill two histograms twice each.
double residue_of(const std::array<Fill, 4>& event, const std::array<Fill, 4>& counter_event) {
  const BatchShape shape{.sub_events = 2, .fills = {{0}, {0}, {1}, {1}}};
  const auto batch = std::make_unique<Batch>(shape);
  for (const int n : {0, 1}) {
    batch->acceptance(0, n) = {every_lane(), 10.0, 10.0};
    std::ranges::copy(n == 0 ? event : counter_event, batch->fills(0, n).begin());
  }
  return lane(Residue(shape.fills).of(0, 1, 0, 1.0, *batch), 0);
}

TEST(Residue, IsZeroOnlyIfEveryBinCancels) {
  const Fill none{0.0, 0.0}, first{1.0, 1.0}, second{2.0, 1.0}, negative{2.0, -1.0};
  EXPECT_EQ(residue_of({first, second, first, none}, {second, first, none, first}), 0);
  EXPECT_EQ(residue_of({first, first, none, none}, {first, second, none, none}), 1);
  EXPECT_EQ(residue_of({first, none, second, none}, {second, none, first, none}), 1);
  EXPECT_EQ(residue_of({first, none, none, none}, {first, second, none, none}), 1);
  EXPECT_EQ(residue_of({{{0.0, 1.0}, {0.0, -1.0}, none, none}}, {first, negative, none, none}), 1);
  EXPECT_EQ(residue_of({none, none, none, none}, {first, negative, none, none}), 1);
  EXPECT_EQ(residue_of({first, {1.0, std::nan("")}, none, none}, {first, none, none, none}), 1);
  const double small = residue_of({first, {2.0, 1.01}, none, none}, {second, first, none, none});
  EXPECT_NEAR(small, 0.01, 0.002);
}

}  // namespace
}  // namespace tevjet::testing
