#include "analyser.hpp"

namespace tevjet::testing {
namespace {

const std::vector<std::string> shapes = {"thrust",         "c_parameter",      "d_parameter",
                                         "heavy_jet_mass", "total_broadening", "wide_broadening"};

double length(const Vector& p) { return std::hypot(p.x, p.y, p.z); }
double spatial_dot(const Vector& a, const Vector& b) { return a.e * b.e - dot(a, b); }

// The shapes straight from their definitions, in the order above.
std::vector<double> by_definition(const std::vector<Vector>& event) {
  double total = 0;
  for (const Vector& p : event) total += length(p);
  Vector axis{};
  for (unsigned signs = 0; signs < 1U << event.size(); ++signs) {
    Vector sum{};
    for (std::size_t i = 0; i < event.size(); ++i) sum += (signs >> i & 1 ? 1.0 : -1.0) * event[i];
    if (length(sum) > length(axis)) axis = sum;
  }
  std::array<Vector, 2> halves{};
  std::array<double, 2> broadening{};
  double trace2 = 0, trace3 = 0;  // Of the momentum tensor's square and cube.
  for (const Vector& a : event) {
    const double along = spatial_dot(a, axis) / length(axis);
    halves[along > 0] += a;
    broadening[along > 0] += sqrt(std::max(square(length(a)) - square(along), 0.0)) / (2 * total);
    for (const Vector& b : event) {
      const double ab = spatial_dot(a, b) / (length(a) * length(b) * square(total));
      trace2 += ab * spatial_dot(a, b);
      for (const Vector& c : event) {
        trace3 += ab * spatial_dot(b, c) * spatial_dot(c, a) / (length(c) * total);
      }
    }
  }
  return {length(axis) / total,
          1.5 * (1 - trace2),
          4.5 * (1 - 3 * trace2 + 2 * trace3),
          std::max(mass_squared(halves[0]), mass_squared(halves[1])) / 1e6,
          broadening[0] + broadening[1],
          std::max(broadening[0], broadening[1])};
}

TEST(Shapes, MatchTheirDefinitionsWithAndWithoutMasses) {
  std::mt19937_64 engine(3);
  for (const std::vector<int>& identified : {std::vector<int>{}, {6, -6}}) {
    const Analyser analyser(measuring(shapes), layout_of({-11, 11}, {500, 500}, identified, 5));
    for (int trial = 0; trial < 70; ++trial) {
      const int size = 2 + trial % 7;
      std::vector<double> masses(identified.size(), 172.57);
      masses.resize(size);
      const Momenta p = random_event(engine, 1000, masses);
      const Outcome ours = analyser(p, size);
      for (int index = 0; index < 2; ++index) {
        std::vector<Vector> event(size);
        for (int i = 0; i < size; ++i) event[i] = lane(p[2 + i], index);
        const std::vector<double> expected = by_definition(event);
        for (int i = 0; i < std::ssize(shapes); ++i) {
          EXPECT_NEAR(ours.value(i, index), expected[i], i < 4 ? 1e-11 : 1e-7) << shapes[i] << size;
        }
      }
    }
  }
}

TEST(Shapes, KeepTheirDigitsNearTheTwoJetLimit) {
  // Two partons of 25 GeV, each at an angle t to the axis, recoil against a third.
  const Analyser analyser(measuring({"c_parameter", "heavy_jet_mass", "total_broadening", "y23"}),
                          lep({}, 3));
  const double t = 1e-7;
  const Vector axis{1, 0.36, 0.48, 0.8}, side{0, 0.8 * t, -0.6 * t, 0};
  const Outcome ours = analyser({25.0 * (axis + side), {50, -18, -24, -40}, 25.0 * (axis - side)});
  EXPECT_NEAR(ours.value(0) / (1.5 * t * t), 1, 1e-7);
  EXPECT_NEAR(ours.value(1) / (t * t / 4), 1, 1e-7);
  EXPECT_NEAR(ours.value(2) / (t / 4), 1, 1e-7);
  EXPECT_NEAR(ours.value(3) / (t * t / 4), 1, 1e-7);
}

TEST(Shapes, NeedTheCentreOfMassFrame) {
  const EventLayout b_factory = layout_of({11, -11}, {7, 4}, {}, 3);
  expect_mention(refusal(measuring({"thrust"}), b_factory), "frame: cm");
  EXPECT_EQ(refusal(measuring({"thrust"}, {.frame = Frame::cm}), b_factory), "");
}

// Events of a parton with x = 0.1 at HERA, in the frame of the beams: a lepton, then partons.
Momenta hera_event(int partons) {
  const double sqrt_s = 2 * sqrt(920 * 27.5), mass = sqrt(0.1) * sqrt_s;
  std::mt19937_64 engine(4);
  Momenta p = random_event(engine, mass, std::vector<double>(1 + partons));
  const Momentum frame = broadcast({0.55 * sqrt_s, 0, 0, -0.45 * sqrt_s});
  for (int i = 0; i < 3 + partons; ++i) p[i] = boost_from_rest(p[i], frame, Pack(mass));
  return p;
}

TEST(Frames, DisVariablesAreTheInvariantsForEveryCurrent) {
  const Momenta p = hera_event(1);
  const Vector q = lane(p[1] - p[2], 0), parton = lane(p[0], 0);
  for (const auto& [beam, scattered] : {std::pair{11, 11}, {11, 12}, {-11, -12}, {14, 13}}) {
    const Outcome ours =
        Analyser(measuring({"Q2", "Q", "xbj", "inelasticity"}),
                 layout_of({pdg::proton, beam}, {920, 27.5}, {scattered}, 1))(p, 2);
    EXPECT_NEAR(ours.value(0), -mass_squared(q), 1e-8);
    EXPECT_NEAR(ours.value(1), sqrt(-mass_squared(q)), 1e-10);
    EXPECT_NEAR(ours.value(2), 0.1, 1e-12);
    EXPECT_NEAR(ours.value(3), dot(parton, q) / dot(parton, lane(p[1], 0)), 1e-12);
  }
  const EventLayout trident = layout_of({pdg::proton, 11}, {920, 27.5}, {11, -11, 11}, 1);
  expect_mention(refusal(measuring({"Q2"}), trident), "2 of the final particles");
}

TEST(Frames, LaboratoryAndBreitFrameAreWhereTheyShouldBe) {
  EventLayout layout = layout_of({pdg::proton, 11}, {920, 27.5}, {11}, 0);
  layout.partons = {2, 21};
  layout.has_real_emission = false;
  const std::vector<std::string> measures = {"y(u)",    "m(e-, u)", "m(g)",        "pt(u, g)",
                                             "phi(e-)", "E(e-)",    "y(u, g)",     "E(u, g)",
                                             "Q",       "xbj",      "inelasticity"};
  const auto in = [&](Frame frame) {
    return Analyser(measuring(measures, {.frame = frame}), layout)(hera_event(2), 3);
  };
  const Outcome cm = in(Frame::cm), lab = in(Frame::lab), breit = in(Frame::breit);
  EXPECT_NEAR(lab.value(0) - cm.value(0), 0.5 * log(920 / 27.5), 1e-12);
  EXPECT_NEAR(breit.value(1), cm.value(1), 1e-10);
  EXPECT_NEAR(breit.value(2), 0, 1e-4);
  EXPECT_NEAR(breit.value(3), 0, 1e-10);
  EXPECT_NEAR(breit.value(4), 0, 1e-12);
  const double q = cm.value(8), parton_energy = q / 2 * 0.1 / cm.value(9), y = cm.value(10);
  EXPECT_NEAR(breit.value(5), q / 2 * (2 - y) / y, 1e-10);
  EXPECT_NEAR(breit.value(6), std::atanh(1 - q / parton_energy), 1e-10);
  EXPECT_NEAR(breit.value(7), parton_energy, 1e-10);
}

}  // namespace
}  // namespace tevjet::testing
