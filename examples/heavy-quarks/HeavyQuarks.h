// e+ e- > Q Q~ through a photon, written by hand: a process with massive partons. The phase space
// gives them their mass, and with it the massive dipoles and their integrals.
#pragma once

#include <cmath>
#include <vector>

#include "../Dilogarithm.h"
#include "Process.h"

namespace heavy_quarks {

using Momenta = std::vector<HepLorentzVector>;

inline TeVJet::Tools& tools() { return *TeVJet::Tools::getInstance(); }

struct Quark {
  int id;
  double mass;

  /// 32 Nc (e^2 e_Q / s)^2, a factor of every term.
  double norm(double s) const {
    const double charge = id % 2 == 0 ? 2.0 / 3 : -1.0 / 3;
    return 32 * tools().getNc() * std::pow(4 * M_PI * tools().getAlphaMZ() * charge / s, 2);
  }
  /// The Born's dependence on the direction of one quark, p, to the beams a and b.
  double angular(const HepLorentzVector& a, const HepLorentzVector& b,
                 const HepLorentzVector& p) const {
    return a.dot(p) * a.dot(p) + b.dot(p) * b.dot(p) + mass * mass * a.dot(b);
  }
};

/// e+ e- > Q Q~, and e+ e- > Q Q~ g.
class Tree : public TeVJet::MatrixElementSquared {
 public:
  Tree(Quark quark, bool with_gluon) : quark_(quark), with_gluon_(with_gluon) {
    Tree::SetParticleIDs();
    m_NInitColour = m_BoseSymFactor = 1;
  }
  void SetParticleIDs() override {
    m_InitialID = {-11, 11};
    m_FinalID = {quark_.id, -quark_.id};
    if (with_gluon_) m_FinalID.push_back(21);
    FillIDlist();
  }
  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const double s = 2 * a.dot(b), m2 = quark_.mass * quark_.mass;
    const double b1 = quark_.angular(a, b, p[0]), b2 = quark_.angular(a, b, p[1]);
    if (!with_gluon_) return quark_.norm(s) * b1;

    const HepLorentzVector& k = p[2];
    const double k1 = k.dot(p[0]), k2 = k.dot(p[1]);
    const double hard = a.dot(k) * a.dot(k) + b.dot(k) * b.dot(k) - 2 * s * (k1 + k2);
    return quark_.norm(s) * 4 * M_PI * tools().Alpha_s(2, mu) * tools().getCF() *
           (((s / 2 - m2) * (b1 + b2) + m2 * hard) / (k1 * k2) -
            m2 * (b2 / (k1 * k1) + b1 / (k2 * k2)));
  }

 private:
  Quark quark_;
  bool with_gluon_;
};

/// The Born's one colour structure, delta_ij.
class BornAmplitude : public TeVJet::Amplitude {
 public:
  explicit BornAmplitude(Quark quark) : born_(quark, false) {
    BornAmplitude::SetParticleIDs();
    BornAmplitude::InitColourMatrices();
    m_NinStates = 4;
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
  Tree born_;
};

/// The on-shell Dirac and Pauli form factors f1 and f2 of a quark with the velocity v, in units of
/// CF alpha_s / (2 pi). The reference scale Q is the pole mass.
class Loop : public TeVJet::LoopIntegral {
 public:
  explicit Loop(Quark quark) : quark_(quark) {}
  double GetLoop(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const double s = 2 * a.dot(b), v2 = 1 - 4 * quark_.mass * quark_.mass / s, v = std::sqrt(v2);
    const double rho = (1 - v) / (1 + v), l = std::log(rho);
    const double f1 =
        -2 - (1 + 2 * v2) / (2 * v) * l +
        (1 + v2) / v *
            (real_dilogarithm(rho) + M_PI * M_PI / 3 - l * l / 4 + l * std::log(1 - rho));
    const double f2 = (1 - v2) / (2 * v) * l;
    return tools().Alpha_s(2, mu) / (2 * M_PI) * tools().getCF() * quark_.norm(s) *
           (2 * f1 * quark_.angular(a, b, p[0]) + f2 * s * s / 2);
  }

 private:
  Quark quark_;
};

class ByHand : public TeVJet::Process {
 public:
  /// The quark must lie above Tools::getNoOfLightFlavours.
  explicit ByHand(Quark quark) : quark_(quark) {}

  void Initialize() override {
    PhaseBorn = &two_bodies_;
    PhaseReal = &three_bodies_;
    MatrixBorn = {&born_};
    MatrixReal = {&real_};
    BornAmp = {&amplitude_};
    Loops = {&loop_};
  }
  int NhadronBeams() override { return 0; }
  bool DoNLO() override { return true; }
  double getRenScale(Momenta p) override { return (p[0] + p[1]).m(); }
  double getFacScale(Momenta p) override { return (p[0] + p[1]).m(); }
  double getRefScale(Momenta) override { return quark_.mass; }

 private:
  Quark quark_;
  TeVJet::TwoBodyPhaseSpace two_bodies_{{quark_.mass, quark_.mass}};
  TeVJet::ThreeBodyPhaseSpace three_bodies_{{quark_.mass, quark_.mass, 0}};
  Tree born_{quark_, false}, real_{quark_, true};
  BornAmplitude amplitude_{quark_};
  Loop loop_{quark_};
};

}  // namespace heavy_quarks
