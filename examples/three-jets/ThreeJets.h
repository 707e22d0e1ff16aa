// e+ e- > 3 jets through a photon, written by hand: a process with gluon spin correlations.
#pragma once

#include <memory>

#include "../Dilogarithm.h"
#include "Process.h"
#include "Trees.h"

namespace three_jets {

/// The one-loop term of Ellis, Ross and Terrano, with Q^2 = s. Their formula is averaged over the
/// direction of the beams, so it serves observables that do not refer to it, such as event shapes.
class Loop : public TeVJet::LoopIntegral {
 public:
  explicit Loop(int quark) : born_(quark) {}

  double GetLoop(HepLorentzVector a, HepLorentzVector b, Momenta p, double mu) override {
    const double cf = tools().getCF(), ca = tools().getCA(), s = 2 * a.dot(b);
    const double beta0 = 11 * ca / 6 - 2 * tools().getTR() * tools().getNoOfLightFlavours() / 3;
    const double y12 = 2 * p[0].dot(p[1]) / s, y13 = 2 * p[0].dot(p[2]) / s,
                 y23 = 2 * p[1].dot(p[2]) / s;
    const auto log2 = [](double y) { return std::log(y) * std::log(y); };
    const double born = y13 / y23 + y23 / y13 + 2 * y12 / (y13 * y23);

    const double from_poles = -((2 * cf - ca) * log2(y12) + ca * (log2(y13) + log2(y23))) / 2 +
                              (2 * cf + ca) * M_PI * M_PI / 2 - 8 * cf +
                              beta0 * std::log(mu * mu / s);
    const double sum = y13 + y23;
    const double symmetric =
        -(2 * cf - ca) * ((y13 * y13 + y23 * y23) / (y13 * y23 * sum) -
                          2 * std::log(y12) * (y12 * y12 / (sum * sum) + 2 * y12 / sum)) -
        ca * born * r(y13, y23);
    const double c =
        from_poles + (symmetric + one_side(y12, y13, y23) + one_side(y12, y23, y13)) / born;
    return tools().Alpha_s(2, mu) / (2 * M_PI) * c * born_.GetMSquared(a, b, p, mu);
  }

 private:
  static double r(double x, double y) {
    return std::log(x) * std::log(y) - std::log(x) * std::log(1 - x) -
           std::log(y) * std::log(1 - y) + M_PI * M_PI / 6 - real_dilogarithm(x) -
           real_dilogarithm(y);
  }

  // The terms that come again with the quark and the antiquark exchanged.
  static double one_side(double y12, double y13, double y23) {
    const double cf = tools().getCF(), ca = tools().getCA(), rest = y12 + y23;
    const double polynomial = 4 * y12 * y12 + 2 * y12 * y13 + 4 * y12 * y23 + y13 * y23;
    return cf * (y12 / rest + rest / y13) +
           std::log(y13) * (cf * polynomial / (rest * rest) + ca * y13 / rest) -
           (2 * cf - ca) * (y12 * y12 + rest * rest) / (y13 * y23) * r(y12, y13);
  }

  Born born_;
};

class ByHand : public TeVJet::Process {
 public:
  void Initialize() override {
    PhaseBorn = make<TeVJet::ThreeBodyPhaseSpace>(std::vector<double>(3));
    PhaseReal = make<TeVJet::FourBodyPhaseSpace>(std::vector<double>(4));
    for (int quark = 1; quark <= tools().getNoOfLightFlavours(); ++quark) {
      MatrixBorn.push_back(make<Born>(quark));
      BornAmp.push_back(make<BornAmplitude>(quark));
      Loops.push_back(make<Loop>(quark));
      MatrixReal.push_back(make<TwoGluons>(quark));
      for (int other = 1; other <= quark; ++other)
        MatrixReal.push_back(make<FourQuarks>(quark, other));
    }
  }

  int NhadronBeams() override { return 0; }
  bool DoNLO() override { return true; }
  double getRenScale(Momenta p) override { return (p[0] + p[1]).m(); }
  double getFacScale(Momenta p) override { return (p[0] + p[1]).m(); }
  double getRefScale(Momenta p) override { return (p[0] + p[1]).m(); }

 private:
  template <class T, class... Arguments>
  T* make(Arguments... arguments) {
    const auto object = std::make_shared<T>(arguments...);
    owned_.push_back(object);
    return object.get();
  }

  std::vector<std::shared_ptr<void>> owned_;
};

}  // namespace three_jets
