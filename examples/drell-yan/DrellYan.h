// p p > e+ e- through a photon or Z, written by hand. docs/tutorial.md walks through this file.
#pragma once

#include <algorithm>
#include <cmath>
#include <complex>
#include <memory>
#include <vector>

#include "Process.h"

namespace drell_yan {

using Momenta = std::vector<HepLorentzVector>;

inline TeVJet::Tools& tools() { return *TeVJet::Tools::getInstance(); }

/// |photon + Z|^2 of the couplings and propagators at the squared mass s, summed over the quark's
/// helicity, for an electron of the same or of the opposite helicity.
inline double exchange(int quark, double s, bool same_helicity) {
  const bool is_up = quark % 2 == 0;
  const double charge = is_up ? 2.0 / 3 : -1.0 / 3, sin2 = tools().getSin2W();
  const double mz = tools().getZmass(), e2 = 4 * M_PI * tools().getAlphaMZ();
  const complex<double> z = 1.0 / complex<double>(s - mz * mz, mz * tools().getZwidth());
  double sum = 0;
  for (const bool left : {true, false}) {
    const double quark_z = (left ? (is_up ? 0.5 : -0.5) : 0) - charge * sin2;
    const double electron_z = (left == same_helicity ? -0.5 : 0) + sin2;
    sum += norm(e2 * (-charge / s + quark_z * electron_z / (sin2 * (1 - sin2)) * z));
  }
  return sum;
}

/// The angular factor that q(a) q~(b) > e+ e- has with or without a gluon.
inline double lepton_tensor(int quark, const HepLorentzVector& a, const HepLorentzVector& b,
                            const Momenta& finals) {
  const HepLorentzVector &plus = finals[0], &minus = finals[1];
  const double s = 2 * plus.dot(minus);
  const auto squared = [](double x) { return 4 * x * x; };
  return exchange(quark, s, true) * (squared(a.dot(plus)) + squared(b.dot(minus))) +
         exchange(quark, s, false) * (squared(a.dot(minus)) + squared(b.dot(plus)));
}

/// q q~ > e+ e-, and q~ q > e+ e- for a negative `first`. Summed over spins and colours.
class Born : public TeVJet::MatrixElementSquared {
 public:
  explicit Born(int first) : first_(first) {
    Born::SetParticleIDs();
    m_NInitColour = tools().getNc() * tools().getNc();
    m_BoseSymFactor = 1;
  }
  void SetParticleIDs() override {
    m_InitialID = {first_, -first_};
    m_FinalID = {-11, 11};
    FillIDlist();
  }
  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta finals, double) override {
    if (first_ < 0) std::swap(a, b);
    return 2 * tools().getNc() * lepton_tensor(first_, a, b, finals);
  }

 private:
  int first_;
};

/// The Born's one colour structure, delta_ij. It has no gluon, and so no spin correlations.
class BornAmplitude : public TeVJet::Amplitude {
 public:
  explicit BornAmplitude(int first) : born_(first) {
    BornAmplitude::SetParticleIDs();
    BornAmplitude::InitColourMatrices();
    m_NinStates = 4 * born_.m_NInitColour;
  }
  void SetParticleIDs() override {
    m_InitialID = born_.m_InitialID;
    m_FinalID = born_.m_FinalID;
    FillIDlist();
  }
  void InitColourMatrices() override {
    m_Ncolour = 1;
    m_matrix = tools().getNc() * HepMatrix(1, 1, 1);
  }
  HepMatrix GetColourMatrix(int, int) override { return -tools().getCF() * m_matrix; }
  HepMatrix GetAmplitudeMatrixQuark(Momenta p, double mu) override {
    return born_.GetMSquared(p[0], p[1], {p[2], p[3]}, mu) / tools().getNc() * HepMatrix(1, 1, 1);
  }
  complex<HepLorentzVector> GetAmplitudeGluon(Momenta, double, int, int, int) override {
    return {};
  }

 private:
  Born born_;
};

/// q q~ > e+ e- g, and the subprocesses with an incoming gluon that crossing makes of it.
class Real : public TeVJet::MatrixElementSquared {
 public:
  Real(int first, int second) : first_(first), second_(second) {
    Real::SetParticleIDs();
    const int nc = tools().getNc();
    m_NInitColour = nc * (has_initial_gluon() ? nc * nc - 1 : nc);
    m_BoseSymFactor = 1;
  }
  void SetParticleIDs() override {
    m_InitialID = {first_, second_};
    m_FinalID = {-11, 11, has_initial_gluon() ? std::min(first_, second_) : 21};
    FillIDlist();
  }
  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta finals, double mu) override {
    // Take all three partons as incoming.
    const int last = m_FinalID[2];
    const std::pair<int, HepLorentzVector> partons[] = {
        {first_, a}, {second_, b}, {last == 21 ? 21 : -last, -finals[2]}};
    HepLorentzVector quark, antiquark, gluon;
    for (const auto& [id, p] : partons) (id == 21 ? gluon : id > 0 ? quark : antiquark) = p;

    const double g2 = 4 * M_PI * tools().Alpha_s(2, mu), s = 2 * finals[0].dot(finals[1]);
    return 2 * g2 * tools().getCF() * tools().getNc() * s /
           std::abs(quark.dot(gluon) * antiquark.dot(gluon)) *
           lepton_tensor(std::min(first_, second_), quark, antiquark, finals);
  }

 private:
  bool has_initial_gluon() const { return first_ == 21 || second_ == 21; }
  int first_, second_;
};

/// The quark form factor: CF (-2 / eps^2 - 3 / eps - 8 + pi^2) times the Born, with Q = m(e+, e-).
class Loop : public TeVJet::LoopIntegral {
 public:
  explicit Loop(TeVJet::MatrixElementSquared* born) : born_(born) {}
  double GetLoop(HepLorentzVector a, HepLorentzVector b, Momenta finals, double mu) override {
    return tools().Alpha_s(2, mu) / (2 * M_PI) * tools().getCF() * (M_PI * M_PI - 8) *
           born_->GetMSquared(a, b, finals, mu);
  }

 private:
  TeVJet::MatrixElementSquared* born_;
};

/// What the two ways to write the process share. It owns the objects that `make` returns.
class Base : public TeVJet::Process {
 public:
  int NhadronBeams() override { return 2; }
  bool DoNLO() override { return true; }
  double getRenScale(Momenta p) override { return (p[2] + p[3]).m(); }
  double getFacScale(Momenta p) override { return (p[2] + p[3]).m(); }
  double getRefScale(Momenta p) override { return (p[2] + p[3]).m(); }

 protected:
  template <class T, class... Arguments>
  T* make(Arguments... arguments) {
    const auto object = std::make_shared<T>(arguments...);
    owned_.push_back(object);
    return object.get();
  }

 private:
  std::vector<std::shared_ptr<void>> owned_;
};

class ByHand : public Base {
 public:
  void Initialize() override {
    PhaseBorn = make<TeVJet::TwoBodyPhaseSpace>(std::vector<double>(2));
    PhaseReal = make<TeVJet::ThreeBodyPhaseSpace>(std::vector<double>(3));
    for (int flavour = 1; flavour <= tools().getNoOfLightFlavours(); ++flavour) {
      for (const int q : {flavour, -flavour}) {
        MatrixBorn.push_back(make<Born>(q));
        BornAmp.push_back(make<BornAmplitude>(q));
        Loops.push_back(make<Loop>(MatrixBorn.back()));
        MatrixReal.insert(MatrixReal.end(),
                          {make<Real>(q, -q), make<Real>(q, 21), make<Real>(21, q)});
      }
    }
  }
};

/// The same process from its one-loop term alone.
class FromLoop : public Base {
 public:
  void Initialize() override {
    UseAutomaticTrees("p p > e+ e-");
    for (TeVJet::MatrixElementSquared* born : MatrixBorn) Loops.push_back(make<Loop>(born));
  }
};

}  // namespace drell_yan
