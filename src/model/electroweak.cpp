#include "model/electroweak.hpp"

#include <cmath>

#include "numerics/constants.hpp"

namespace tevjet {

Electroweak::Electroweak(const Parameters& parameters)
    : sine(std::sqrt(parameters.sin2w)),
      cosine(std::sqrt(1 - parameters.sin2w)),
      e(std::sqrt(4 * pi * parameters.alpha)),
      g(e / sine),
      vev(2 * parameters.mw / g),
      ckm(parameters.ckm) {}

double Electroweak::photon_coupling(int fermion) const { return e * (three_charge(fermion) / 3.0); }

double Electroweak::z_coupling(int fermion, Chirality chirality) const {
  const double isospin = chirality == Chirality::right ? 0 : is_up_type(fermion) ? 0.5 : -0.5;
  return g / cosine * (isospin - sine * sine * (three_charge(fermion) / 3.0));
}

double Electroweak::w_coupling(int fermion, int other) const {
  const double doublet = g * std::sqrt(0.5);
  if (!is_quark(fermion) || !is_quark(other)) return other == weak_partner(fermion) ? doublet : 0;
  if (is_up_type(fermion) == is_up_type(other)) return 0;
  const int up = is_up_type(fermion) ? fermion : other, down = fermion + other - up;
  return doublet * ckm[generation(up)][generation(down)];
}

}  // namespace tevjet
