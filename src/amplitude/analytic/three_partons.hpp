#pragma once

#include <array>

#include "amplitude/analytic/families.hpp"

namespace tevjet::analytic {

/// A value for each helicity of an outgoing quark and lepton: [quark][lepton], 0 is left-handed.
using HelicityTable = std::array<std::array<Laurent, 2>, 2>;

/// 0 > q g q~ l~ l through a vector boson, with the spinor products and the functions of one point.
class ThreePartons {
 public:
  /// `legs` holds the three partons in any order, then the antilepton and the lepton.
  ThreePartons(const Momenta& p, const std::array<int, 5>& legs, const Pack& mu_squared);

  /// Re (tree* loop) for unit charges and a photon's propagator, summed over colours and the
  /// gluon's helicity. Parton number `gluon` is the gluon, and the next one, cyclically, is the
  /// quark.
  HelicityTable interference(const Parameters& parameters, int gluon) const;

 private:
  struct ParityPair;
  ParityPair helicity(const Parameters& parameters, int q, int g, int qb, int lb, int l) const;

  // The functions of the pair of partons that leaves out one of them, with r = s / s_leptons.
  struct PartonPair {
    Invariant s;
    ComplexPack log_r, dilog;  // ln r and Li2(1 - r)
    ComplexPack l0, l1;        // L0(r) and L1(r)
  };

  std::array<std::array<ComplexPack, 5>, 5> angle_, square_;
  Invariant leptons_;
  std::array<PartonPair, 3> without_;
};

}  // namespace tevjet::analytic
