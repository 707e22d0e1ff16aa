#include "model/decay_widths.hpp"

#include <algorithm>
#include <cmath>

#include "model/electroweak.hpp"
#include "numerics/constants.hpp"

namespace tevjet {
namespace {

double squared(double x) { return x * x; }

// GF M^3 / (sqrt(2) pi), which all two-body widths share.
double width_unit(double mass, const Parameters& parameters) {
  return parameters.gf * mass * mass * mass / (std::sqrt(2.0) * pi);
}

// The root of Kallen's lambda(1, a, b), for squared masses in units of the parent's; 0 if closed.
double two_body_velocity(double a, double b) {
  return std::sqrt(a) + std::sqrt(b) < 1 ? std::sqrt(squared(1 - a - b) - 4 * a * b) : 0;
}

double z_width(const Parameters& parameters) {
  const Electroweak ew(parameters);
  double sum = 0;
  for (const int id : {1, 2, 3, 4, 5, 6, 11, 12, 13, 14, 15, 16}) {
    const double left = ew.z_coupling(id, Chirality::left),
                 right = ew.z_coupling(id, Chirality::right);
    const double axial = (left - right) * ew.cosine / ew.g,
                 vector = (left + right) * ew.cosine / ew.g;
    const double r = squared(parameters.mass(id) / parameters.mz);
    sum += (is_quark(id) ? parameters.nc : 1) * two_body_velocity(r, r) *
           (squared(vector) * (1 + 2 * r) + squared(axial) * (1 - 4 * r));
  }
  return width_unit(parameters.mz, parameters) * sum / 6;
}

double w_width(const Parameters& parameters) {
  double sum = 3;  // The leptons.
  for (int row = 0; row < 3; ++row) {
    for (int column = 0; column < 3; ++column) {
      const double a = squared(parameters.mass(pdg::up + 2 * row) / parameters.mw);
      const double b = squared(parameters.mass(pdg::down + 2 * column) / parameters.mw);
      sum += parameters.nc * squared(parameters.ckm[row][column]) * two_body_velocity(a, b) *
             (1 - (a + b) / 2 - squared(a - b) / 2);
    }
  }
  return width_unit(parameters.mw, parameters) * sum / 6;
}

double top_width(const Parameters& parameters) {
  const double w = squared(parameters.mw / parameters.mt);
  double sum = 0;
  for (int column = 0; column < 3; ++column) {
    const double b = squared(parameters.mass(pdg::down + 2 * column) / parameters.mt);
    sum += squared(parameters.ckm[2][column]) * two_body_velocity(w, b) *
           (squared(1 - b) + w * (1 + b) - 2 * w * w);
  }
  return width_unit(parameters.mt, parameters) * sum / 8;
}

// The integral of f(q^2) over a Breit-Wigner distribution of unit area, from 0 to `highest`.
double breit_wigner_mean(double mass, double width, double highest, const auto& f) {
  constexpr int steps = 200;
  const auto angle = [&](double s) { return std::atan((s - mass * mass) / (mass * width)); };
  const double first = angle(0), step = (angle(highest) - first) / steps;
  double sum = 0;
  for (int n = 0; n < steps; ++n) {
    sum += f(mass * mass + mass * width * std::tan(first + (n + 0.5) * step));
  }
  return sum * step / pi;
}

// Of h > Z* Z*; that into W+ W- is twice this function of the W's mass and width. The second boson
// is taken as the lighter one, whose tail then gets all its steps.
double higgs_width_into_bosons(double mass, double width, const Parameters& parameters) {
  const double s = squared(parameters.mh);
  const double mean = breit_wigner_mean(mass, width, s, [&](double s1) {
    const double highest = std::min(s1, squared(parameters.mh - std::sqrt(s1)));
    return 2 * breit_wigner_mean(mass, width, highest, [&](double s2) {
             const double beta = two_body_velocity(s1 / s, s2 / s);
             return beta * (beta * beta + 12 * s1 * s2 / (s * s));
           });
  });
  return width_unit(parameters.mh, parameters) * mean / 16;
}

double higgs_width(const Parameters& parameters) {
  // Into b, tau, c and gluons, with running masses: 3.1 MeV at 125 GeV, and about linear in MH.
  constexpr double light_channels = 0.0031 / 125;
  return light_channels * parameters.mh + higgs_width_into(pdg::top, parameters) +
         higgs_width_into_bosons(parameters.mz, z_width(parameters), parameters) +
         2 * higgs_width_into_bosons(parameters.mw, w_width(parameters), parameters);
}

}  // namespace

double higgs_width_into(int quark, const Parameters& parameters) {
  const double r = squared(parameters.mass(quark) / parameters.mh);
  return parameters.nc * width_unit(parameters.mh, parameters) * r *
         std::pow(two_body_velocity(r, r), 3) / 4;
}

double expected_width(int id, const Parameters& parameters) {
  switch (unsigned_id(id)) {
    case pdg::z:
      return z_width(parameters);
    case pdg::w:
      return w_width(parameters);
    case pdg::top:
      return top_width(parameters);
    case pdg::higgs:
      return higgs_width(parameters);
    default:
      return 0;
  }
}

}  // namespace tevjet
