// Hand-written processes against the automatic ones, and the mistakes that Initialize must find.
#include <deque>

#include "ProcEEto3jet.h"
#include "classes/fixture.hpp"
#include "drell-yan/DrellYan.h"
#include "three-jets/ThreeJets.h"

namespace classes_test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using TeVJet::AutomaticProcess;
using TeVJet::MatrixElementSquared;
using TeVJet::Process;

double c_parameter(const Finals& p) {
  double sum = 0, energy = 0;
  for (const HepLorentzVector& a : p) {
    energy += a.e();
    for (const HepLorentzVector& b : p) sum += a.vect().cross(b.vect()).mag2() / (a.e() * b.e());
  }
  return 1.5 * sum / (energy * energy);
}

double pair_near_z(const Finals& p) {
  const double mass = (p[0] + p[1]).m();
  return mass > 66 && mass < 116 && p[0].eta() > 0 ? 1 : 0;
}

// Any object as a user's own code, with a factor.
class ForwardedTree : public MatrixElementSquared {
 public:
  explicit ForwardedTree(MatrixElementSquared& inner, double factor = 1)
      : MatrixElementSquared(inner), inner_(inner), factor_(factor) {}
  void SetParticleIDs() override {}
  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Finals p, double mu) override {
    return factor_ * inner_.GetMSquared(a, b, p, mu);
  }

 private:
  MatrixElementSquared& inner_;
  double factor_;
};

struct ForwardedLoop : TeVJet::LoopIntegral {
  double GetLoop(HepLorentzVector a, HepLorentzVector b, Finals p, double mu) override {
    return inner != nullptr ? inner->GetLoop(a, b, p, mu) : 0;
  }
  TeVJet::LoopIntegral* inner = nullptr;
};

// Also takes the process off the engine's path for whole built-in ones.
std::function<void(Process&)> forward_first_loop(ForwardedLoop& loop) {
  return [&loop](Process& process) { loop.inner = std::exchange(process.Loops[0], &loop); };
}

void expect_near(const Sum& found, const Sum& expected, double scale) {
  EXPECT_NEAR(found.value, expected.value, scale);
}

// The smooth parts are far more precise than their weights in quadrature say.
void expect_same_parts(const Parts& found, const Parts& expected) {
  for (const Sum Parts::*part : {&Parts::born, &Parts::virt, &Parts::conv})
    expect_near(found.*part, expected.*part, 0.005 * expected.born.value);
  const double error = std::hypot(found.real.error, expected.real.error);
  EXPECT_LT(error, 0.01 * expected.born.value);
  expect_near(found.real, expected.real, 4 * error);
}

TEST_F(Classes, HandWrittenThreeJetsEqualTheAutomaticOnes) {
  tools().setNoOfLightFlavours(2);
  const auto prepare = [](TeVJet::Calculation& calculation) {
    calculation.setRenScaleFactor(0.5);
    calculation.setNreal(1500);
  };
  const Parts by_hand = integrate(three_jets::ByHand(), {folder, c_parameter}, 30'000, prepare);
  const Parts automatic =
      integrate(TeVJet::ProcEEto3jet(91.188, false), {folder, c_parameter}, 100'000, prepare);
  expect_near(by_hand.born, automatic.born, 0.002 * automatic.born.value);
  expect_near(by_hand.virt, automatic.virt, 0.004 * automatic.born.value);

  // With the same subprocesses, the real terms and their dipoles agree point by point.
  ForwardedLoop loop;
  const Parts listed =
      integrate(Changed<TeVJet::ProcEEto3jet>(forward_first_loop(loop), 91.188, false),
                {folder, c_parameter}, 30'000, prepare);
  expect_near(by_hand.real, listed.real, 1e-5 * automatic.born.value);
  expect_near(listed.virt, automatic.virt, 0.004 * automatic.born.value);
}

TEST_F(Classes, TheHandWrittenLoopIsTheAutomaticOneAveragedOverTheBeams) {
  const Finals p = {{30, 0, 0, 30}, {-21.7, std::sqrt(37.0 * 37 - 21.7 * 21.7), 0, 37}};
  const double recoil = (p[0] + p[1]).vect().mag(), half = (67 + recoil) / 2;
  const Finals event = {p[0], p[1], {-(p[0] + p[1]).vect(), recoil}};
  AutomaticProcess same_scale("e+ e- > u u~ g", 2 * half, false, "[photon]");
  same_scale.Initialize();
  double by_hand = 0, built_in = 0;
  for (const Hep3Vector& axis : {Hep3Vector(1, 0, 0), Hep3Vector(0, 1, 0), Hep3Vector(0, 0, 1)}) {
    const HepLorentzVector a(half * axis, half), b(-half * axis, half);
    by_hand += three_jets::Loop(2).GetLoop(a, b, event, 20);
    built_in += same_scale.Loops[0]->GetLoop(a, b, event, 20);
  }
  EXPECT_NEAR(by_hand / built_in, 1, 1e-9);
}

TEST_F(Classes, HandWrittenDrellYanTreesEqualTheAutomaticOnesAtAPoint) {
  drell_yan::ByHand by_hand;
  drell_yan::FromLoop automatic;
  by_hand.Initialize();
  automatic.Initialize();
  const Finals real = {{30, 0, 40, 50}, {-12, 16, -15, 25}, {-18, -16, -25, std::sqrt(1205.0)}};
  const Finals born = {{30, 0, 40, 50}, {-30, 0, -40, 50}};
  for (const auto& [list, p] :
       {std::pair{&Process::MatrixBorn, born}, {&Process::MatrixReal, real}}) {
    ASSERT_EQ((by_hand.*list).size(), (automatic.*list).size());
    const double e = (p[0].e() + p[1].e() + (p.size() > 2 ? p[2].e() : 0)) / 2;
    for (MatrixElementSquared* own : by_hand.*list) {
      const auto other =
          std::ranges::find(automatic.*list, own->m_IDlist, &MatrixElementSquared::m_IDlist);
      ASSERT_NE(other, (automatic.*list).end());
      EXPECT_NEAR(own->GetMSquared({0, 0, e, e}, {0, 0, -e, e}, p, 30) /
                      (*other)->GetMSquared({0, 0, e, e}, {0, 0, -e, e}, p, 30),
                  1, 1e-10);
    }
  }
}

TEST_F(Classes, HandWrittenDrellYanEqualsTheAutomaticOne) {
  struct WithPairMass : AutomaticProcess {
    WithPairMass() : AutomaticProcess("p p > e+ e-", 91) {}
    double getRenScale(Finals p) override { return (p[2] + p[3]).m(); }
    double getFacScale(Finals p) override { return (p[2] + p[3]).m(); }
  };
  tools().setNoOfLightFlavours(2);
  const auto prepare = [](TeVJet::Calculation& calculation) {
    calculation.setEbeam2(1000);
    calculation.setRenScaleFactor(2);
  };
  const Parts automatic = integrate(WithPairMass(), {folder, pair_near_z}, 20'000, prepare);
  for (const Parts& parts :
       {integrate(drell_yan::ByHand(), {folder, pair_near_z}, 20'000, prepare),
        integrate(drell_yan::FromLoop(), {folder, pair_near_z}, 20'000, prepare)}) {
    expect_same_parts(parts, automatic);
  }
}

// The engine has the hadron first and the partons last, and W exchange tells all legs apart.
TEST_F(Classes, AUsersLegsMayComeInAnyOrder) {
  std::deque<ForwardedTree> reals;
  std::deque<ForwardedLoop> loops;
  const auto forward_all = [&](Process& process) {
    for (auto*& real : process.MatrixReal) real = &reals.emplace_back(*real, 1);
    for (auto*& loop : process.Loops) {
      loops.emplace_back().inner = loop;
      loop = &loops.back();
    }
  };
  tools().setNoOfLightFlavours(2);
  const auto neutrino_at = [](int place) {
    return [place](const Finals& p) { return p[place].perp() > 15 && p[place].z() > 0; };
  };
  const auto prepare = [](TeVJet::Calculation& calculation) { calculation.setRenScaleFactor(3); };
  const Parts usual =
      integrate(AutomaticProcess("p e- > ve j", 40), {folder, neutrino_at(0)}, 20'000, prepare);
  const Parts turned = integrate(Changed<AutomaticProcess>(forward_all, "e- p > j ve", 40),
                                 {folder, neutrino_at(1)}, 20'000, prepare);
  expect_same_parts(turned, usual);
}

class Mistakes : public Classes {
 protected:
  Mistakes() { tools().setNoOfLightFlavours(2); }

  template <class ByHand = three_jets::ByHand>
  std::string after(const std::function<void(Process&)>& change) {
    const auto anything = [](const Finals&) { return 1; };
    return refusal([&] { integrate(Changed<ByHand>(change), {folder, anything}, 0); });
  }
};

TEST_F(Mistakes, InTheLists) {
  EXPECT_EQ(after([](Process&) {}), "nothing was thrown");
  const std::string missing_born = after([](Process& p) {
    p.MatrixBorn.pop_back();
    p.BornAmp.pop_back();
    p.Loops.pop_back();
  });
  EXPECT_THAT(missing_born, AllOf(HasSubstr("real subprocess 'e+ e- > u u~ "),
                                  HasSubstr("'e+ e- > u~ u g' is missing from MatrixBorn")));
  EXPECT_THAT(after([](Process& p) { p.MatrixReal.pop_back(); }),
              HasSubstr("'e+ e- > u u~ g' splits into 'e+ e- > u u u~ u~'"));
  EXPECT_THAT(after([](Process& p) { p.Loops.pop_back(); }), HasSubstr("'e+ e- > u u~ g'"));
  EXPECT_THAT(after([](Process& p) { p.BornAmp.pop_back(); }), HasSubstr("not in BornAmp"));
  EXPECT_THAT(after([](Process& p) { p.MatrixReal.push_back(p.MatrixReal[0]); }),
              HasSubstr("repeats 'e+ e- > d d~ g g'"));
  EXPECT_THAT(after([](Process& p) { p.MatrixReal[0]->m_BoseSymFactor = 1; }),
              HasSubstr("'e+ e- > d d~ g g' has m_BoseSymFactor = 1, not 2"));
  EXPECT_THAT(after([](Process& p) { p.PhaseReal = p.PhaseBorn; }), HasSubstr("3 bodies"));
  EXPECT_THAT(after([](Process& p) { p.PhaseBorn->SetMode("DIS"); }), HasSubstr("mode 'DIS'"));
}

TEST_F(Mistakes, InTheAmplitudes) {
  struct Faulty : three_jets::BornAmplitude {
    Faulty() : BornAmplitude(1) {}
    HepMatrix GetColourMatrix(int i, int k) override {
      return (i + k == 5 ? colour : 1) * BornAmplitude::GetColourMatrix(i, k);
    }
    complex<HepLorentzVector> GetAmplitudeGluon(Finals p, double mu, int g, int c, int h) override {
      return spin * BornAmplitude::GetAmplitudeGluon(p, mu, g, c, h);
    }
    double colour = 1, spin = 1;
  } faulty;
  const auto use_faulty = [&](Process& p) { p.BornAmp[0] = &faulty; };
  faulty.colour = -1;
  EXPECT_THAT(after(use_faulty), AllOf(HasSubstr("d d~ g"), HasSubstr("colour conservation")));
  faulty.colour = 1;
  faulty.spin = 2;
  EXPECT_THAT(after(use_faulty), HasSubstr("GetAmplitudeGluon for leg 4 is 4 times"));

  drell_yan::Real real(1, 21);
  ForwardedTree averaged(real, 0.9);
  EXPECT_THAT(after<drell_yan::ByHand>([&](Process& p) { p.MatrixReal[1] = &averaged; }),
              HasSubstr("the dipoles miss the real subprocess 'd g > e+ e- d'"));
}

}  // namespace
}  // namespace classes_test
