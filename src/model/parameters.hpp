// The Standard Model's parameters. Masses and widths are in GeV.
#pragma once

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "model/particles.hpp"
#include "model/user_text.hpp"

namespace tevjet {

/// Real mixing matrix; rows are u, c, t and columns d, s, b.
using CkmMatrix = std::array<std::array<double, 3>, 3>;

/// The defaults are the Particle Data Group's world averages of 2024. `alpha` and `sin2w` hold
/// their values as inputs until `derive_electroweak` is called.
struct Parameters {
  /// The inputs: 0 alpha, GF, sin2w; 1 MW, GF, sin2w; 2 MZ, alpha, sin2w; 3 MZ, MW, GF.
  int ew_scheme = 3;
  double mz = 91.188, mw = 80.3692, mh = 125.2;
  double gf = 1.1663788e-5, alpha = 1 / 127.93, sin2w = 0.23129;
  double width_z = 2.4955, width_w = 2.085, width_h = 0.0037, width_t = 1.42;
  double mt = 172.57, mb = 4.78, mc = 1.67;
  int nf = 5;  ///< The first nf quarks are massless.
  int nc = 3;
  double tr = 0.5;
  double alphas = 0.118;  ///< At MZ.
  int alphas_loops = 2;
  CkmMatrix ckm = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  /// Final particles, by unsigned id, whose mass a user's own matrix elements fix.
  std::vector<std::pair<int, double>> own_masses = {};

  double ca() const { return 2 * tr * nc; }
  double cf() const { return tr * (nc * nc - 1) / nc; }
  /// d alpha_s / d ln mu^2 = -beta0 alpha_s^2 / (2 pi) - beta1 alpha_s^3 / (2 pi)^2
  double beta0() const { return 11.0 / 6 * ca() - 2.0 / 3 * tr * nf; }
  double beta1() const { return 17.0 / 6 * ca() * ca() - (5.0 / 3 * ca() + cf()) * tr * nf; }

  bool is_light_parton(int id) const {
    return id == pdg::gluon || (is_quark(id) && unsigned_id(id) <= nf);
  }
  double mass(int id) const;
  double width(int id) const;
  /// T^2 of a particle: CF, CA or 0.
  double casimir(int id) const { return is_quark(id) ? cf() : id == pdg::gluon ? ca() : 0; }
  int colour_states(int id) const { return is_quark(id) ? nc : id == pdg::gluon ? nc * nc - 1 : 1; }
  /// Those that can take part in a reaction: a neutrino has one.
  int spin_states(int id) const {
    if (id == pdg::higgs || is_neutrino(id)) return 1;
    return is_fermion(id) || mass(id) == 0 ? 2 : 3;
  }

  /// Sets the two electroweak values that the scheme does not take as inputs, from
  /// MW^2 = MZ^2 (1 - sin2w) and MW^2 sin2w = pi alpha / (sqrt(2) GF).
  void derive_electroweak();
};

/// One parameter as a card gives it.
struct ParameterSetting {
  UserText name;
  double value;
};

/// The defaults with `settings` applied and the scheme's values derived. An unknown name, a value
/// out of range, or a value that the scheme derives is an InputError.
Parameters make_parameters(const std::vector<ParameterSetting>& settings);

/// Every scalar parameter under its name in a card.
std::vector<std::pair<std::string, double>> named_values(const Parameters& parameters);

/// Whether `ew_scheme` computes the parameter of this name instead of reading it.
bool is_derived(const std::string& name, int ew_scheme);

}  // namespace tevjet
