// The P and K operators: what is left of the dipoles with an incoming leg once their collinear
// poles are absorbed into the densities. They are those of Catani and Seymour (CS), hep-ph/9605323,
// section 10 and appendix C. Catani, Dittmaier, Seymour and Trocsanyi (CDST), hep-ph/0201036, have
// the same functions for massless legs, and write them in terms of P_reg as the code does.
//
// They act on a Born of fixed momenta whose parton has the fraction xi of its beam. With F(x) the
// value of xf at xi / x, an operator D turns F(1) into the integral of D(x) F(x) from xi to 1.
#pragma once

#include <span>

#include "subtraction/colour_pairs.hpp"
#include "subtraction/factorization_scheme.hpp"

namespace tevjet {

/// One sampled x between xi and 1.
struct ConvolutionPoint {
  Pack xi, x, one_minus_x, jacobian;

  /// Samples ln x / ln xi = r^2, which tames the logarithms at x = 1.
  ConvolutionPoint(const Pack& born_fraction, const Pack& r);
};

/// A one-point estimate of a convolution: shifted F(x) + local F(1).
struct Convolution {
  Pack shifted = 0.0, local = 0.0;

  friend Convolution operator+(const Convolution& a, const Convolution& b) {
    return {a.shifted + b.shifted, a.local + b.local};
  }
  friend Convolution operator*(const Pack& c, const Convolution& a) {
    return {c * a.shifted, c * a.local};
  }
};

/// What acts on the density of the Born's own parton, and on that of the other kind: the gluon for
/// a Born quark, each quark and antiquark for a Born gluon.
struct FlavourConvolution {
  Convolution same, other;

  friend FlavourConvolution operator+(const FlavourConvolution& a, const FlavourConvolution& b) {
    return {a.same + b.same, a.other + b.other};
  }
  friend FlavourConvolution operator*(const Pack& c, const FlavourConvolution& a) {
    return {c * a.same, c * a.other};
  }
};

/// <P + K> in units of alpha_s / 2 pi, and its derivative by ln mu_F^2.
struct CollinearTerm {
  FlavourConvolution value, slope;
};

struct CollinearOperators {
  Parameters parameters;
  double alpha;
  FactorizationScheme scheme;

  /// Sets terms[n] for Born n and the incoming leg `beam`. `correlators` are the values of
  /// `pairs.correlators`.
  void evaluate(const ColourPairs& pairs, int beam, const ConvolutionPoint& point, const Momenta& p,
                const Pack& mu_f_squared, std::span<const Pack> correlators,
                std::span<CollinearTerm> terms) const;
};

}  // namespace tevjet
