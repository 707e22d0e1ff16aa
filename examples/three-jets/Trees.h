// The trees of e+ e- > 3 and 4 partons through a photon, from their Feynman diagrams.
#pragma once

#include <vector>

#include "Amplitude.h"
#include "FermionLine.h"
#include "MatrixElementSquared.h"

namespace three_jets {

using Momenta = std::vector<HepLorentzVector>;

inline TeVJet::Tools& tools() { return *TeVJet::Tools::getInstance(); }
inline double charge(int quark) { return quark % 2 == 0 ? 2.0 / 3 : -1.0 / 3; }
inline double strong_coupling(double mu) { return std::sqrt(4 * M_PI * tools().Alpha_s(2, mu)); }

/// The incoming photon, with e^2.
inline Boson photon(const HepLorentzVector& positron, const HepLorentzVector& electron,
                    int helicity) {
  const Boson boson = FermionLine(positron, electron, helicity).parent();
  return {4 * M_PI * tools().getAlphaMZ() * boson.polarisation, -boson.k};
}

/// What the squared trees below have in common.
class Annihilation : public TeVJet::MatrixElementSquared {
 public:
  Annihilation(std::vector<int> partons, int symmetry_factor) : partons_(std::move(partons)) {
    Annihilation::SetParticleIDs();
    m_NInitColour = 1;
    m_BoseSymFactor = symmetry_factor;
  }
  void SetParticleIDs() override {
    m_InitialID = {-11, 11};
    m_FinalID = partons_;
    FillIDlist();
  }

 private:
  std::vector<int> partons_;
};

/// q q~ g
class Born : public Annihilation {
 public:
  explicit Born(int quark) : Annihilation({quark, -quark, 21}, 1) {}

  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const auto squared = [](double x) { return x * x; };
    const double angles =
        squared(a.dot(p[0])) + squared(a.dot(p[1])) + squared(b.dot(p[0])) + squared(b.dot(p[1]));
    const double couplings =
        4 * M_PI * tools().getAlphaMZ() * charge(m_FinalID[0]) * strong_coupling(mu);
    return 8 * squared(couplings) * tools().getNc() * tools().getCF() * angles /
           (a.dot(b) * p[0].dot(p[2]) * p[1].dot(p[2]));
  }
};

/// q q~ g has one colour structure, T^a_ij. The legs are e+, e-, q, q~, g.
class BornAmplitude : public TeVJet::Amplitude {
 public:
  explicit BornAmplitude(int quark) : born_(quark) {
    BornAmplitude::SetParticleIDs();
    BornAmplitude::SetHelicityConfigs();
    BornAmplitude::InitColourMatrices();
    m_NinStates = 4;
  }
  void SetParticleIDs() override {
    m_InitialID = born_.m_InitialID;
    m_FinalID = born_.m_FinalID;
    FillIDlist();
  }
  // Those that do not vanish: each fermion's helicity is opposite to its antifermion's.
  void SetHelicityConfigs() override {
    for (const int electron : {-1, 1}) {
      for (const int quark : {-1, 1}) m_HelicityVec.push_back({-electron, electron, quark, -quark});
    }
    m_Nhel = m_HelicityVec.size();
  }
  void InitColourMatrices() override {
    m_Ncolour = 1;
    m_matrix = tools().getNc() * tools().getCF() * HepMatrix(1, 1, 1);
  }

  // With three partons, colour conservation fixes each T_i . T_k.
  HepMatrix GetColourMatrix(int i, int k) override {
    const bool has_gluon = m_IDlist[i] == 21 || m_IDlist[k] == 21;
    return (has_gluon ? -tools().getCA() / 2 : tools().getCA() / 2 - tools().getCF()) * m_matrix;
  }
  HepMatrix GetAmplitudeMatrixQuark(Momenta p, double mu) override {
    return born_.GetMSquared(p[0], p[1], {p[2], p[3], p[4]}, mu) / m_matrix(1, 1) *
           HepMatrix(1, 1, 1);
  }
  complex<HepLorentzVector> GetAmplitudeGluon(Momenta p, double mu, int gluon, int,
                                              int ihel) override {
    const std::vector<int>& helicities = m_HelicityVec[ihel];
    const Boson source = photon(p[0], p[1], helicities[1]);
    const FermionLine quarks(p[2], p[3], helicities[2]);
    return charge(m_FinalID[0]) * strong_coupling(mu) * open_index([&](const Vector& v) {
             return quarks.both_orders({v, p[gluon]}, source);
           });
  }

 private:
  Born born_;
};

/// q q~ g g = T^a T^b A(1, 2) + T^b T^a A(2, 1)
class TwoGluons : public Annihilation {
 public:
  explicit TwoGluons(int quark) : Annihilation({quark, -quark, 21, 21}, 2) {}

  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const double cf = tools().getCF(), ca = tools().getCA();
    double sum = 0;
    for (const Boson& source : {photon(a, b, -1), photon(a, b, 1)}) {
      const FermionLine quarks(p[0], p[1], 1);  // Parity doubles it.
      for (const Boson& g1 : gluon_states(p[2])) {
        for (const Boson& g2 : gluon_states(p[3])) {
          const Complex a12 = ordered(quarks, source, g1, g2),
                        a21 = ordered(quarks, source, g2, g1);
          sum += 2 * (cf * (norm(a12) + norm(a21)) + (2 * cf - ca) * real(a12 * conj(a21)));
        }
      }
    }
    return std::pow(strong_coupling(mu), 4) * std::pow(charge(m_FinalID[0]), 2) * tools().getNc() *
           cf * sum;
  }

 private:
  static Complex ordered(const FermionLine& quarks, const Boson& source, const Boson& g1,
                         const Boson& g2) {
    const Vector &e1 = g1.polarisation, &e2 = g2.polarisation;
    const Vector vertex =
        dot(e1, e2) * Vector(g2.k - g1.k) + 2.0 * dot(e2, g1.k) * e1 - 2.0 * dot(e1, g2.k) * e2;
    return quarks.diagram({g1, g2, source}) + quarks.diagram({g1, source, g2}) +
           quarks.diagram({source, g1, g2}) +
           quarks.both_orders({vertex / (2 * g1.k.dot(g2.k)), g1.k + g2.k}, source);
  }
};

/// q q~ Q Q~. For equal flavours the antiquarks can be exchanged.
class FourQuarks : public Annihilation {
 public:
  FourQuarks(int q, int other) : Annihilation({q, -q, other, -other}, q == other ? 4 : 1) {}

  double GetMSquared(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const double cf = tools().getCF(), ca = tools().getCA();
    double sum = 0;
    for (const Boson& source : {photon(a, b, -1), photon(a, b, 1)}) {
      for (const int h : {-1, 1}) {  // The first quark has helicity +1, and parity doubles it.
        const Complex direct = two_lines(source, {p[0], p[1], 1}, {p[2], p[3], h});
        const Complex exchanged =
            m_FinalID[0] == m_FinalID[2] ? two_lines(source, {p[0], p[3], 1}, {p[2], p[1], h}) : 0;
        sum += 2 * tools().getTR() * (norm(direct) + norm(exchanged));
        if (h == 1) sum -= 2 * (2 * cf - ca) * real(direct * conj(exchanged));
      }
    }
    return std::pow(strong_coupling(mu), 4) * tools().getNc() * cf * sum;
  }

 private:
  // The photon meets either line, whose gluon makes the other.
  Complex two_lines(const Boson& source, const FermionLine& first,
                    const FermionLine& second) const {
    return charge(m_FinalID[0]) * first.both_orders(second.parent(), source) +
           charge(m_FinalID[2]) * second.both_orders(first.parent(), source);
  }
};

}  // namespace three_jets
