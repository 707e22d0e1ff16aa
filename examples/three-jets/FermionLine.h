// Feynman diagrams along a massless fermion line, with two-component spinors.
#pragma once

#include <array>
#include <cmath>
#include <complex>
#include <initializer_list>

#include "Vectors.h"

namespace three_jets {

using Complex = std::complex<double>;
using Vector = complex<HepLorentzVector>;

inline Complex dot(const Vector& a, const Vector& b) {
  return {a.real().dot(b.real()) - a.imag().dot(b.imag()),
          a.real().dot(b.imag()) + a.imag().dot(b.real())};
}

/// A vector boson that leaves the line with momentum k.
struct Boson {
  Vector polarisation;
  HepLorentzVector k;
};

/// The two linear polarisations of a real gluon.
inline std::array<Boson, 2> gluon_states(const HepLorentzVector& k) {
  const Hep3Vector first = k.vect().orthogonal().unit(), second = k.vect().unit().cross(first);
  return {{{HepLorentzVector(first, 0), k}, {HepLorentzVector(second, 0), k}}};
}

/// The vector whose product with any v is amplitude(v).
template <class Amplitude>
Vector open_index(Amplitude amplitude) {
  const auto along = [&](double x, double y, double z, double t) {
    return amplitude(Vector(HepLorentzVector(x, y, z, t)));
  };
  const Complex x = -along(1, 0, 0, 0), y = -along(0, 1, 0, 0), z = -along(0, 0, 1, 0),
                t = along(0, 0, 0, 1);
  return {{x.real(), y.real(), z.real(), t.real()}, {x.imag(), y.imag(), z.imag(), t.imag()}};
}

/// An outgoing fermion of helicity +-1, and its antifermion.
class FermionLine {
 public:
  FermionLine(const HepLorentzVector& fermion, const HepLorentzVector& antifermion, int helicity)
      : fermion_(fermion),
        pair_(fermion + antifermion),
        helicity_(helicity),
        start_(spinor(fermion)),
        end_(spinor(antifermion)) {}

  /// One diagram: ubar eps1 S(p + k1) eps2 S(p + k1 + k2) ... v, with S(p) = pslash / p^2.
  Complex diagram(std::initializer_list<Boson> bosons) const {
    Spinor row = {conj(start_[0]), conj(start_[1])};
    HepLorentzVector p = fermion_;
    for (const Boson& boson : bosons) {
      if (&boson != bosons.begin()) row = times_slash(row, p / p.m2(), -helicity_);
      row = times_slash(row, boson.polarisation, helicity_);
      p += boson.k;
    }
    return row[0] * end_[0] + row[1] * end_[1];
  }

  /// A boson and a second one, in either order.
  Complex both_orders(const Boson& a, const Boson& b) const {
    return diagram({a, b}) + diagram({b, a});
  }

  /// The photon or gluon that makes this pair, with its propagator.
  Boson parent() const {
    return {open_index([&](const Vector& v) { return diagram({{v, pair_}}); }) / pair_.m2(), pair_};
  }

 private:
  using Spinor = std::array<Complex, 2>;

  Spinor spinor(const HepLorentzVector& p) const {
    const double z = helicity_ * p.z(), root = std::sqrt(p.e() + std::abs(z));
    const Complex transverse = Complex(p.x(), p.y()) * (helicity_ / root);
    return z > 0 ? Spinor{root, transverse} : Spinor{conj(transverse), root};
  }

  // The row times v^0 - sign sigma . v
  static Spinor times_slash(const Spinor& row, const Vector& v, double sign) {
    const HepLorentzVector re = v.real(), im = v.imag();
    const Complex t(re.t(), im.t()), z = sign * Complex(re.z(), im.z());
    const Complex x = sign * Complex(re.x(), im.x()), iy = sign * Complex(-im.y(), re.y());
    return {row[0] * (t - z) - row[1] * (x + iy), row[1] * (t + z) - row[0] * (x - iy)};
  }

  HepLorentzVector fermion_, pair_;
  int helicity_;
  Spinor start_, end_;
};

}  // namespace three_jets
