#include "analyser.hpp"

#ifdef TEVJET_HAS_FASTJET
#include <fastjet/ClusterSequence.hh>
#include <fastjet/JadePlugin.hh>
#include <fastjet/SISConePlugin.hh>
#endif

namespace tevjet::testing {
namespace {

#ifdef TEVJET_HAS_FASTJET

// Partons within `spread` of a common direction in rapidity and azimuth.
Momenta spray(std::mt19937_64& engine, int partons, double spread) {
  Momenta p{};
  const Pack axis_y = uniform(engine, -3, 3), axis_phi = uniform(engine, -pi, pi);
  for (int i = 0; i < partons; ++i) {
    const Pack pt = exp(uniform(engine, 0, 4)), y = axis_y + uniform(engine, -spread, spread);
    const Pack phi = axis_phi + uniform(engine, -spread, spread);
    p[2 + i] = {pt * cosh(y), pt * cos(phi), pt * sin(phi), pt * sinh(y)};
  }
  return p;
}

using FastJets = std::vector<fastjet::PseudoJet>;

void expect_fastjets_jets(const JetSettings& jets, const EventLayout& layout,
                          const std::function<FastJets(const FastJets&)>& reference) {
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  std::vector<std::string> measures = {"njets"};
  for (char rank = '1'; rank <= '8'; ++rank) measures.push_back(std::string("E(j") + rank + ')');
  const Analyser analyser(measuring(measures, {.jets = jets}), layout);
  std::mt19937_64 engine(11);
  for (int trial = 0; trial < 400; ++trial) {
    const int partons = 1 + trial % 8;
    const Momenta p = is_hadron(layout.beams[0])
                          ? spray(engine, partons, jets.radius * (0.7 + trial % 5))
                          : random_event(engine, 100, std::vector<double>(std::max(partons, 2)));
    // One lane alone takes the short cuts, which the whole pack can rarely take.
    const Outcome together = analyser(p, partons);
    for (int index = 0; index < lanes; ++index) {
      FastJets input;
      for (int i = 0; i < partons; ++i) {
        const Vector k = lane(p[2 + i], index);
        input.emplace_back(k.x, k.y, k.z, k.e);
      }
      const FastJets expected = reference(input);
      for (const Outcome& ours : {together, analyser(p, partons, lane_numbers() == Pack(index))}) {
        ASSERT_EQ(ours.value(0, index), expected.size()) << "trial " << trial;
        for (int i = 0; i < std::ssize(expected); ++i) {
          ASSERT_NEAR(ours.value(1 + i, index), expected[i].e(), 1e-9) << "trial " << trial;
        }
      }
    }
  }
}

void expect_inclusive_jets(JetAlgorithm algorithm, const fastjet::JetDefinition& definition) {
  expect_fastjets_jets({algorithm, definition.R()}, lhc({}, 7), [&](const FastJets& input) {
    return sorted_by_pt(fastjet::ClusterSequence(input, definition).inclusive_jets());
  });
}

TEST(Jets, LongitudinallyInvariantAlgorithmsEqualFastJet) {
  for (const double radius : {0.4, 1.2}) {
    expect_inclusive_jets(JetAlgorithm::kt, {fastjet::kt_algorithm, radius});
    expect_inclusive_jets(JetAlgorithm::antikt, {fastjet::antikt_algorithm, radius});
    expect_inclusive_jets(JetAlgorithm::cambridge, {fastjet::cambridge_algorithm, radius});
  }
}

TEST(Jets, SisConeShortCutsEqualFastJet) {
  const fastjet::SISConePlugin plugin(0.7, 0.75);
  expect_inclusive_jets(JetAlgorithm::siscone, fastjet::JetDefinition(&plugin));
}

TEST(Jets, DurhamAndJadeEqualFastJet) {
  const fastjet::JadePlugin jade;
  for (const JetAlgorithm algorithm : {JetAlgorithm::durham, JetAlgorithm::jade}) {
    const fastjet::JetDefinition definition =
        algorithm == JetAlgorithm::jade ? fastjet::JetDefinition(&jade)
                                        : fastjet::JetDefinition(fastjet::ee_kt_algorithm);
    expect_fastjets_jets({.algorithm = algorithm, .ycut = 0.03}, lep({}, 7),
                         [&](const auto& input) {
                           const fastjet::ClusterSequence sequence(input, definition);
                           return sorted_by_E(sequence.exclusive_jets(0.03 * 100 * 100));
                         });
  }
}

TEST(Jets, DurhamResolutionsEqualFastJet) {
  const Analyser analyser(measuring({"y23", "y34", "y45"}), lep({}, 5));
  std::mt19937_64 engine(12);
  for (int trial = 0; trial < 100; ++trial) {
    const int partons = 2 + trial % 5;
    const Momenta p = random_event(engine, 100, std::vector<double>(partons));
    FastJets input;
    for (int i = 0; i < partons; ++i) {
      const Vector k = lane(p[2 + i], 0);
      input.emplace_back(k.x, k.y, k.z, k.e);
    }
    const fastjet::ClusterSequence sequence(input,
                                            fastjet::JetDefinition(fastjet::ee_kt_algorithm));
    const Outcome ours = analyser(p, partons);
    for (int n = 2; n <= 4; ++n)
      EXPECT_NEAR(ours.value(n - 2), sequence.exclusive_ymerge(n), 1e-12);
  }
}

#else

TEST(Jets, SisConeAsksForFastJet) {
  expect_mention(refusal({.jets = JetSettings{JetAlgorithm::siscone, 0.7}}, lhc({}, 2)), "FastJet");
}

#endif

TEST(Jets, APairMergesUpToTheRadiusAndIgnoresAPartonAlongTheBeam) {
  const Analyser analyser(
      measuring({"njets"}, {.jets = JetSettings{.radius = 0.4, .keep = UserText{"pt > 1"}}}),
      lhc({}, 2));
  for (const double angle : {0.0, 0.6, pi / 2}) {
    for (const double r : {0.39999, 0.40001}) {
      const Vector other = massless(20, 1 + r * std::cos(angle), 3 + r * std::sin(angle));
      EXPECT_EQ(analyser({massless(50, 1, 3), other}).value(0), r < 0.4 ? 1 : 2);
      EXPECT_EQ(analyser({massless(50, 1, 3), {9, 0, 0, 9}, other}).value(0), r < 0.4 ? 1 : 2);
    }
  }
}

TEST(Isolation, AllowsTheSmoothProfileAndSumsPartons) {
  const Analyser analyser({.isolation = IsolationSettings{0.4, 0.5, 2}}, lhc({22}, 1));
  const Vector photon = massless(100, 0.5, 3.1);
  const auto allowed = [](double r) {
    return 50 * square((1 - std::cos(r)) / (1 - std::cos(0.4)));
  };
  const auto parton = [](double pt, double r) {
    return massless(pt, 0.5 + 0.6 * r, 3.1 + 0.8 * r);
  };
  EXPECT_TRUE(analyser({photon}).passed());
  EXPECT_TRUE(analyser({photon, parton(900, 0.401)}).passed());
  EXPECT_FALSE(analyser({photon, parton(1e-3, 0)}).passed());
  EXPECT_TRUE(analyser({photon, parton(0.999 * allowed(0.2), 0.2)}).passed());
  EXPECT_FALSE(analyser({photon, parton(1.001 * allowed(0.2), 0.2)}).passed());
  const Vector inner = parton(0.9 * allowed(0.2), 0.2);
  EXPECT_TRUE(analyser({photon, parton(allowed(0.3) - allowed(0.2), 0.3), inner}).passed());
  EXPECT_FALSE(analyser({photon, parton(allowed(0.3) - 0.8 * allowed(0.2), 0.3), inner}).passed());

  const Analyser at_lep({.isolation = IsolationSettings{0.4, 0.5, 2}}, lep({22}, 1));
  for (const double share : {0.999, 1.001}) {
    const Vector near_pole = share * allowed(0.2) * Vector{1, std::sin(0.2), 0, std::cos(0.2)};
    EXPECT_EQ(at_lep({{100, 0, 0, 100}, near_pole}).passed(), share < 1);
  }
}

}  // namespace
}  // namespace tevjet::testing
