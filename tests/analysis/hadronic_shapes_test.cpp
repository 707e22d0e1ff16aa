#include "analyser.hpp"

namespace tevjet::testing {
namespace {

double three_length(const Vector& p) { return std::hypot(p.x, p.y, p.z); }

// A lepton and `masses` from a parton with x = 0.1 in the frame of the beams.
Momenta dis_event(std::mt19937_64& engine, std::vector<double> masses) {
  const double sqrt_s = 2 * sqrt(7000 * 600.0), mass = sqrt(0.1) * sqrt_s;
  masses.insert(masses.begin(), 0);
  Momenta p = random_event(engine, mass, masses);
  const Momentum frame = broadcast({0.55 * sqrt_s, 0, 0, -0.45 * sqrt_s});
  for (std::size_t i = 0; i < 2 + masses.size(); ++i)
    p[i] = boost_from_rest(p[i], frame, Pack(mass));
  return p;
}

// From invariants alone: in the Breit frame E = p.(q + 2xP)/Q and p_z = p.q/Q.
TEST(CurrentHemisphere, ShapesMatchTheirInvariantDefinitions) {
  const std::vector<std::string> names = {
      "current_energy",   "current_thrust_z",    "current_thrust_q", "current_broadening",
      "current_jet_mass", "current_c_parameter", "current_thrust"};
  std::mt19937_64 engine(5);
  int empty = 0, crowded = 0;
  for (const std::vector<int>& identified : {std::vector{11}, {11, 6, -6}}) {
    const Analyser analyser(measuring(names, {.frame = Frame::breit}),
                            layout_of({pdg::proton, 11}, {7000, 600}, identified, 3));
    for (int trial = 0; trial < 300; ++trial) {
      std::vector<double> masses(identified.size() - 1, 172.57);
      masses.resize(2 + trial % 3);
      const int size = static_cast<int>(masses.size());
      const Momenta p = dis_event(engine, masses);
      const Vector q = lane(p[1] - p[2], 0), parton = lane(p[0], 0);
      const double big_q = sqrt(-mass_squared(q));
      const Vector time = (1 / big_q) * (q + (big_q * big_q / dot(parton, q)) * parton);
      const auto spatial_product = [&](const Vector& a, const Vector& b) {
        return dot(a, time) * dot(b, time) - dot(a, b);
      };
      const auto size_of = [&](const Vector& a) { return sqrt(spatial_product(a, a)); };
      std::vector<Vector> current(size);
      for (int i = 0; i < size; ++i) current[i] = lane(p[3 + i], 0);
      std::erase_if(current, [&](const Vector& k) { return dot(k, q) > 0; });
      Vector sum{};
      double total = 0, transverse = 0, sines = 0, longest = 0;
      for (const Vector& a : current) {
        sum += a;
        total += size_of(a);
        transverse += sqrt(square(size_of(a)) - square(dot(a, q) / big_q));
        for (const Vector& b : current) {
          sines +=
              size_of(a) * size_of(b) - square(spatial_product(a, b)) / (size_of(a) * size_of(b));
        }
      }
      for (unsigned signs = 0; signs < 1U << current.size(); ++signs) {
        Vector axis{};
        for (std::size_t i = 0; i < current.size(); ++i)
          axis += (signs >> i & 1 ? 1.0 : -1.0) * current[i];
        longest = std::max(longest, size_of(axis));
      }
      empty += current.empty();
      crowded += current.size() > 2;
      const double along = -dot(sum, q) / big_q;
      const std::vector<double> expected = current.empty()
                                               ? std::vector<double>{0, 1, 0, 0, 0, 0, 1}
                                               : std::vector{dot(sum, time),
                                                             along / total,
                                                             2 * along / big_q,
                                                             transverse / (2 * total),
                                                             mass_squared(sum) / square(2 * total),
                                                             1.5 * sines / square(total),
                                                             longest / total};
      const Outcome ours = analyser(p, 1 + size);
      for (int n = 0; n < std::ssize(names); ++n)
        ASSERT_NEAR(ours.value(n), expected[n], 1e-8) << names[n];
    }
  }
  EXPECT_GT(empty, 0);
  EXPECT_GT(crowded, 0);
}

TEST(TransverseThrust, IsTheMaximumOverAScanOfAxesAndLeavesLeptonsOut) {
  const Analyser analyser(measuring({"transverse_thrust", "transverse_minor"}), lhc({11}, 5));
  std::mt19937_64 engine(6);
  for (int trial = 0; trial < 10; ++trial) {
    const int partons = 2 + trial % 5;
    const Momenta p = random_event(engine, 500, std::vector<double>(1 + partons));
    std::vector<Vector> event(partons);
    for (int i = 0; i < partons; ++i) event[i] = lane(p[3 + i], 0);
    double thrust = 0, minor = 0;
    constexpr int steps = 20000;
    for (int step = 0; step < steps; ++step) {
      const double c = std::cos(pi * step / steps), s = std::sin(pi * step / steps);
      double along = 0, across = 0, total = 0;
      for (const Vector& k : event) {
        along += abs(c * k.x + s * k.y);
        across += abs(c * k.y - s * k.x);
        total += std::hypot(k.x, k.y);
      }
      if (along / total > thrust) minor = across / total;
      thrust = std::max(thrust, along / total);
    }
    const Outcome ours = analyser(p, 1 + partons);
    EXPECT_NEAR(ours.value(0), thrust, 1e-8);
    EXPECT_NEAR(ours.value(1), minor, 1e-4);
  }
}

TEST(TransverseThrust, OfJetsTakesOnlyTheKeptOnes) {
  const JetSettings jets{.radius = 0.4, .keep = UserText{"pt > 30 and abs(y) < 2"}};
  const Analyser analyser(
      measuring({"jet_transverse_thrust", "jet_transverse_minor"}, {.jets = jets}), lhc({}, 5));
  const Outcome star =
      analyser({massless(90, 3, 1), massless(50, 1, 0), massless(20, -1, 2 * pi / 3),
                massless(10, 0, 1), massless(50, 0, -2 * pi / 3), massless(30, -1, 2 * pi / 3)});
  EXPECT_NEAR(star.value(0), 2.0 / 3, 1e-12);
  EXPECT_NEAR(star.value(1), 1 / sqrt(3.0), 1e-12);
  EXPECT_EQ(analyser({massless(10, 0, 0), massless(10, 0, 2)}).value(0), 1);
}

TEST(Jettiness, OfTwoAxesIsThrustWithLeptonBeams) {
  const Analyser analyser(measuring({"jettiness2", "sqrt_s * (1 - thrust)"}), lep({}, 7));
  std::mt19937_64 engine(7);
  for (int size = 2; size <= 8; ++size) {
    const Outcome ours = analyser(random_event(engine, 100, std::vector<double>(size)), size);
    for (int i = 0; i < lanes; ++i) EXPECT_NEAR(ours.value(0, i), ours.value(1, i), 1e-11);
  }
}

// Tries every way to give each particle to a beam or to one of the axes.
double jettiness_by_search(const std::vector<Vector>& event, int beams, int axes) {
  double least = HUGE_VAL;
  for (int way = 0; way < std::pow(beams + axes, event.size()); ++way) {
    std::vector<Vector> groups(beams + axes);
    int digits = way;
    for (const Vector& k : event)
      groups[std::exchange(digits, digits / (beams + axes)) % (beams + axes)] += k;
    double sum = 0;
    for (int n = 0; n < beams + axes; ++n) {
      sum += groups[n].e - (n >= beams ? three_length(groups[n])
                            : n == 0   ? groups[n].z
                                       : -groups[n].z);
    }
    least = std::min(least, sum);
  }
  return least;
}

TEST(Jettiness, IsTheLeastOverAllAssignments) {
  const std::vector<std::string> names = {"jettiness0", "jettiness1", "jettiness2", "jettiness3",
                                          "jettiness4"};
  std::mt19937_64 engine(8);
  for (const int beams : {1, 2}) {
    for (const std::vector<int>& identified : {std::vector{11}, {11, 6}}) {
      const Analyser analyser(
          measuring(names),
          layout_of({pdg::proton, beams == 2 ? pdg::proton : 11}, {500, 500}, identified, 4));
      for (int size = 1; size <= 5; ++size) {
        std::vector<double> masses(1 + size);
        masses[1] = identified.size() > 1 ? 172.57 : 0;
        const Momenta p = random_event(engine, 1000, masses);
        std::vector<Vector> event(size);
        for (int i = 0; i < size; ++i) event[i] = lane(p[3 + i], 0);
        const Outcome ours = analyser(p, 1 + size);
        for (int axes = 0; axes <= 4; ++axes) {
          EXPECT_NEAR(ours.value(axes), jettiness_by_search(event, beams, axes), 1e-9)
              << size << ' ' << axes;
        }
      }
    }
  }
}

TEST(HadronicShapes, AreRefusedWhereTheyHaveNoMeaning) {
  const EventLayout hera = layout_of({pdg::proton, 11}, {920, 27.5}, {11}, 2);
  expect_mention(refusal(measuring({"current_thrust"}), hera), "frame: breit");
  expect_mention(refusal(measuring({"thrust"}), hera), "current_thrust");
  expect_mention(refusal(measuring({"current_energy"}), lhc({}, 2)), "one lepton beam");
  expect_mention(refusal(measuring({"jettiness0"}), lep({}, 2)), "hadron beam");
  expect_mention(refusal(measuring({"jet_transverse_thrust"}), lhc({}, 2)), "jet definition");
}

}  // namespace
}  // namespace tevjet::testing
