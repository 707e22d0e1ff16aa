#include "analyser.hpp"

#ifdef TEVJET_HAS_FASTJET
#include <fastjet/ClusterSequence.hh>
#include <fastjet/EECambridgePlugin.hh>
#include <fastjet/JadePlugin.hh>
#include <fastjet/SISConePlugin.hh>
#endif

namespace tevjet::testing {
namespace {

#ifdef TEVJET_HAS_FASTJET

// Partons within `spread` of a common direction in rapidity and azimuth.
Momenta spray(std::mt19937_64& engine, const std::vector<double>& masses, double spread) {
  Momenta p{};
  const Pack axis_y = uniform(engine, -3, 3), axis_phi = uniform(engine, -pi, pi);
  for (std::size_t i = 0; i < masses.size(); ++i) {
    const Pack pt = exp(uniform(engine, 0, 4)), y = axis_y + uniform(engine, -spread, spread);
    const Pack phi = axis_phi + uniform(engine, -spread, spread);
    const Pack mt = sqrt(square(pt) + square(masses[i]));
    p[2 + i] = {mt * cosh(y), pt * cos(phi), pt * sin(phi), mt * sinh(y)};
  }
  return p;
}

using FastJets = std::vector<fastjet::PseudoJet>;

// With massive quarks in `jets`, the first two particles are a b and its antiquark.
void expect_fastjets_jets(const JetSettings& jets, const fastjet::JetDefinition& definition) {
  fastjet::ClusterSequence::set_fastjet_banner_stream(nullptr);
  const int quarks = jets.massive_quarks.empty() ? 0 : 2;
  const std::vector<int> identified = quarks > 0 ? std::vector{5, -5} : std::vector<int>{};
  constexpr double quark_mass = 4.78;
  AnalysisSettings settings = measuring({"njets"}, {.jets = jets});
  for (char rank = '1'; rank <= '8'; ++rank) {
    const std::string jet = std::string("(j") + rank + ')';
    settings = measuring({"E" + jet, "px" + jet, "py" + jet, "pz" + jet, "1"}, settings);
    settings.histograms.back().condition = UserText{quarks > 0 ? "has_b" + jet : "njets < 0"};
  }
  const Analyser analyser(settings, (jets.takes_ycut() ? lep : lhc)(identified, 7 - quarks));
  std::mt19937_64 engine(11);
  for (int trial = 0; trial < 160; ++trial) {
    const int size = std::max(1 + trial % 8, jets.takes_ycut() ? 2 : quarks);
    std::vector<double> masses(quarks, quark_mass);
    masses.resize(size);
    const Momenta p = jets.takes_ycut() ? random_event(engine, 100, masses)
                                        : spray(engine, masses, jets.radius * (0.7 + trial % 5));
    // One lane alone takes the short cuts, which the whole pack can rarely take.
    const Outcome together = analyser(p, size);
    for (int index = 0; index < lanes; ++index) {
      FastJets input;
      for (int i = 0; i < size; ++i) {
        const Vector k = lane(p[2 + i], index);
        input.emplace_back(k.x, k.y, k.z, k.e).set_user_index(i < quarks);
      }
      const fastjet::ClusterSequence sequence(input, definition);
      const bool is_exclusive = jets.takes_ycut() && jets.algorithm != JetAlgorithm::ee_cambridge;
      const FastJets found =
          is_exclusive ? sequence.exclusive_jets(jets.ycut * 100 * 100) : sequence.inclusive_jets();
      const FastJets expected = jets.takes_ycut() ? sorted_by_E(found) : sorted_by_pt(found);
      for (const Outcome& ours : {together, analyser(p, size, lane_numbers() == Pack(index))}) {
        ASSERT_EQ(ours.value(0, index), expected.size()) << "trial " << trial;
        // Two jets of equal energy may come in either order.
        if (jets.takes_ycut() && size == 2) continue;
        for (int i = 0; i < std::ssize(expected); ++i) {
          const fastjet::PseudoJet& jet = expected[i];
          const double has_b =
              std::ranges::any_of(jet.constituents(), &fastjet::PseudoJet::user_index);
          int column = 1 + 5 * i;
          for (const double value : {jet.e(), jet.px(), jet.py(), jet.pz(), has_b}) {
            ASSERT_NEAR(ours.value(column++, index), value, 1e-9 * jet.e()) << "trial " << trial;
          }
        }
      }
    }
  }
}

const std::vector<std::vector<int>> without_and_with_b = {{}, {pdg::bottom}};

TEST(Jets, LongitudinallyInvariantAlgorithmsEqualFastJet) {
  using enum Recombination;
  for (const auto& [ours, theirs] : {std::pair{JetAlgorithm::kt, fastjet::kt_algorithm},
                                     {JetAlgorithm::antikt, fastjet::antikt_algorithm},
                                     {JetAlgorithm::cambridge, fastjet::cambridge_algorithm}}) {
    for (const auto& [scheme, their_scheme] : {std::pair{four_momentum, fastjet::E_scheme},
                                               {transverse_energy, fastjet::Et_scheme},
                                               {transverse_momentum, fastjet::pt_scheme}}) {
      for (const std::vector<int>& quarks : without_and_with_b) {
        for (const double radius : {0.4, 1.2}) {
          SCOPED_TRACE(::testing::Message()
                       << theirs << ' ' << their_scheme << ' ' << quarks.size());
          expect_fastjets_jets({.algorithm = ours,
                                .radius = radius,
                                .recombination = scheme,
                                .massive_quarks = quarks},
                               {theirs, radius, their_scheme});
        }
      }
    }
  }
}

TEST(Jets, SisConeShortCutsEqualFastJet) {
  const fastjet::SISConePlugin plugin(0.7, 0.75);
  for (const std::vector<int>& quarks : without_and_with_b) {
    expect_fastjets_jets(
        {.algorithm = JetAlgorithm::siscone, .radius = 0.7, .massive_quarks = quarks}, &plugin);
  }
}

TEST(Jets, LeptonColliderAlgorithmsEqualFastJet) {
  const fastjet::JadePlugin jade;
  for (const double ycut : {0.003, 0.03}) {
    const fastjet::EECambridgePlugin cambridge(ycut);
    for (const auto& [ours, theirs] :
         {std::pair{JetAlgorithm::durham, fastjet::JetDefinition(fastjet::ee_kt_algorithm)},
          {JetAlgorithm::jade, &jade},
          {JetAlgorithm::ee_cambridge, &cambridge}}) {
      for (const std::vector<int>& quarks : without_and_with_b) {
        SCOPED_TRACE(theirs.description());
        expect_fastjets_jets({.algorithm = ours, .ycut = ycut, .massive_quarks = quarks}, theirs);
      }
    }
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

TEST(Jets, TagsServeKeepAndCounts) {
  JetSettings jets{.radius = 0.4, .keep = UserText{"pt > 20"}, .massive_quarks = {pdg::bottom}};
  const auto counts = [&](const std::vector<Vector>& event) {
    const Outcome ours =
        Analyser(measuring({"njets", "count(has_b(j))", "count(not has_b(j))"}, {.jets = jets}),
                 lhc({5, -5}, 0))(event);
    return std::array{ours.value(0), ours.value(1), ours.value(2)};
  };
  const auto b = [](double pt, double phi) {
    return Vector{std::hypot(pt, 4.78), pt * std::cos(phi), pt * std::sin(phi), 0};
  };
  using Counts = std::array<double, 3>;
  EXPECT_EQ(counts({b(30, 0), b(40, 1), massless(50, 0, 2)}), (Counts{3, 2, 1}));
  EXPECT_EQ(counts({b(15, 0), b(15, 0.3), massless(50, 0, 2)}), (Counts{2, 1, 1}));
  EXPECT_EQ(counts({b(10, 0), b(3, 2.1), massless(50, 0, 2)}), (Counts{1, 1, 0}));
  jets.keep = UserText{"pt > 35 or has_b(j)"};
  EXPECT_EQ(counts({b(10, 0), b(3, 1), massless(30, 0, 2)}), (Counts{2, 2, 0}));
}

TEST(Jets, MistakesAreNamed) {
  const JetSettings plain{.radius = 0.4}, with_b{.radius = 0.4, .massive_quarks = {pdg::bottom}};
  expect_mention(refusal({.jets = with_b}, lhc({}, 2)), "nf: 4");
  expect_mention(refusal({.jets = plain, .cuts = {{"has_b(j1)"}}}, lhc({5, -5}, 0)),
                 "include: [b]");
  expect_mention(refusal({.jets = with_b, .cuts = {{"has_b(b)"}}}, lhc({5, -5}, 0)), "takes a jet");
  expect_mention(refusal({.jets = with_b, .cuts = {{"has_b(j1, j2)"}}}, lhc({5, -5}, 0)),
                 "one jet");
  const JetSettings durham{.algorithm = JetAlgorithm::durham,
                           .ycut = 0.1,
                           .recombination = Recombination::transverse_energy};
  expect_mention(refusal({.jets = durham}, lep({}, 2)), "remove 'recombination'");
}

TEST(Isolation, LeptonBeamsCanUseTransverseVariables) {
  // Near the beam, a small angle is a large distance in rapidity.
  const std::vector<Vector> forward = {massless(5, 2.5, 0), massless(4, 1.9, 0)};
  EXPECT_FALSE(
      Analyser({.isolation = IsolationSettings{0.4, 0.1, 1}}, lep({22}, 1))(forward).passed());
  const Analyser transverse({.isolation = IsolationSettings{0.4, 0.1, 1, true}}, lep({22}, 1));
  EXPECT_TRUE(transverse(forward).passed());
  const double allowed = 0.5 * (1 - std::cos(0.3)) / (1 - std::cos(0.4));
  EXPECT_TRUE(transverse({forward[0], massless(0.999 * allowed, 2.2, 0)}).passed());
  EXPECT_FALSE(transverse({forward[0], massless(1.001 * allowed, 2.2, 0)}).passed());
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
