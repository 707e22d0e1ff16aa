// What the families of closed-form one-loop terms share.
//
// The formulas take all legs as outgoing and normalise colour as Tr(T^a T^b) = delta^ab. Another TR
// only rescales the coupling, g^2 -> 2 TR g^2, so it enters through `normalisation` alone.
#pragma once

#include <memory>
#include <vector>

#include "amplitude/amplitudes.hpp"
#include "amplitude/work_estimates.hpp"
#include "model/model.hpp"
#include "numerics/complex.hpp"
#include "numerics/constants.hpp"

namespace tevjet::analytic {

using ComplexPack = Complex<Pack>;

/// An invariant s, with ln(mu^2 / (-s - i0)).
struct Invariant {
  Pack s;
  ComplexPack log;

  Invariant() = default;
  Invariant(const Pack& value, const Pack& mu_squared)
      : s(value), log{xsimd::log(mu_squared / abs(value)), where(value > 0.0, pi)} {}

  /// Re (mu^2 / -s)^eps / eps^2
  Laurent double_pole() const { return {1.0, log.re, 0.5 * (square(log.re) - square(log.im))}; }
  /// Re (mu^2 / -s)^eps / eps
  Laurent single_pole() const { return {0.0, 1.0, log.re}; }
};

/// ln(-a / -b)
inline ComplexPack log_ratio(const Invariant& a, const Invariant& b) { return b.log - a.log; }

inline Momentum outgoing(const Momenta& p, int leg) { return leg < 2 ? -p[leg] : p[leg]; }
inline int outgoing_id(const Subprocess& subprocess, int leg) {
  return leg < 2 ? antiparticle(subprocess.ids[leg]) : subprocess.ids[leg];
}

/// The MSbar counterterm, over the Born, of a Born with this power of alpha_s.
inline Laurent coupling_counterterm(const Parameters& parameters, int power) {
  return {0.0, -power * parameters.beta0() / (2 * parameters.tr), 0.0};
}

/// The strong couplings of the Born and the loop, and the average over initial states.
double normalisation(const Parameters& parameters, const Subprocess& subprocess, int power);

/// A subprocess, and where its value goes in the kernel's list.
struct ClosedForm {
  Subprocess subprocess;
  int index;
};

/// A lepton pair with q q~ or q q~ g.
bool is_lepton_pair(const Model& model, const Subprocess& subprocess);
std::vector<std::unique_ptr<LoopKernel>> lepton_pair_loops(const Model& model,
                                                           const std::vector<ClosedForm>& entries);

/// Four light partons.
bool is_dijet(const Model& model, const Subprocess& subprocess);
std::unique_ptr<LoopKernel> dijet_loops(const Model& model, const std::vector<ClosedForm>& entries);

}  // namespace tevjet::analytic
