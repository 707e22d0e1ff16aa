#include "pdf/evolution/splitting_functions.hpp"

#include "numerics/constants.hpp"
#include "numerics/dilogarithm.hpp"

namespace tevjet {
namespace {

constexpr double cf = 4.0 / 3, ca = 3, pi2 = pi * pi;

// One loop, less the colour factors: Altarelli and Parisi, Nucl. Phys. B126 (1977) 298.
double p_qq(double x) { return 2 / (1 - x) - 1 - x; }
double p_qg(double x) { return x * x + square(1 - x); }
double p_gq(double x) { return (1 + square(1 - x)) / x; }
double p_gg(double x) { return 1 / (1 - x) + 1 / x - 2 + x * (1 - x); }

// The two-loop functions of Curci, Furmanski and Petronzio, Nucl. Phys. B175 (1980) 27
// (non-singlet), and of Furmanski and Petronzio, Phys. Lett. B97 (1980) 437 (singlet). The notation
// is that of Ellis, Stirling and Webber, "QCD and Collider Physics", chapter 4. Here
//   tf = TR nf,  l0 = ln x,  l1 = ln(1 - x),  s2 = int_{x/(1+x)}^{1/(1+x)} dz/z ln((1 - z)/z).
struct TwoLoops {
  double x, tf;
  double l0 = log(x), l1 = std::log1p(-x);
  double s2 = -2 * lane(dilogarithm(Pack(-x)), 0) + l0 * l0 / 2 - 2 * l0 * std::log1p(x) - pi2 / 6;

  // P^V_qq
  double quark_to_same_quark() const {
    return cf * cf *
               (-(2 * l0 * l1 + 1.5 * l0) * p_qq(x) - (1.5 + 3.5 * x) * l0 - (1 + x) * l0 * l0 / 2 -
                5 * (1 - x)) +
           cf * ca *
               ((l0 * l0 / 2 + 11 * l0 / 6 + 67.0 / 18 - pi2 / 6) * p_qq(x) + (1 + x) * l0 +
                20 * (1 - x) / 3) +
           cf * tf * (-(2 * l0 / 3 + 10.0 / 9) * p_qq(x) - 4 * (1 - x) / 3);
  }

  // P^V_qq~
  double quark_to_own_antiquark() const {
    return cf * (cf - ca / 2) * (2 * p_qq(-x) * s2 + 2 * (1 + x) * l0 + 4 * (1 - x));
  }

  // 2 nf P^S_qq
  double pure_singlet() const {
    return 2 * cf * tf *
           (20 / (9 * x) - 2 + 6 * x - 56 * x * x / 9 + (1 + 5 * x + 8 * x * x / 3) * l0 -
            (1 + x) * l0 * l0);
  }

  // This too has the factor 2 nf, for all quarks and antiquarks.
  double qg() const {
    return cf * tf *
               (4 - 9 * x - (1 - 4 * x) * l0 - (1 - 2 * x) * l0 * l0 + 4 * l1 +
                (2 * square(l1 - l0) - 4 * (l1 - l0) - 2 * pi2 / 3 + 10) * p_qg(x)) +
           ca * tf *
               (182.0 / 9 + 14 * x / 9 + 40 / (9 * x) + (136 * x - 38) * l0 / 3 - 4 * l1 -
                (2 + 8 * x) * l0 * l0 + 2 * p_qg(-x) * s2 +
                (-l0 * l0 + 44 * l0 / 3 - 2 * l1 * l1 + 4 * l1 + pi2 / 3 - 218.0 / 9) * p_qg(x));
  }

  double gq() const {
    return cf * cf *
               (-2.5 - 3.5 * x + (2 + 3.5 * x) * l0 - (1 - x / 2) * l0 * l0 - 2 * x * l1 -
                (3 * l1 + l1 * l1) * p_gq(x)) +
           cf * ca *
               (28.0 / 9 + 65 * x / 18 + 44 * x * x / 9 - (12 + 5 * x + 8 * x * x / 3) * l0 +
                (4 + x) * l0 * l0 + 2 * x * l1 + s2 * p_gq(-x) +
                (-2 * l0 * l1 + l0 * l0 / 2 + 11 * l1 / 3 + l1 * l1 - pi2 / 6 + 0.5) * p_gq(x)) +
           cf * tf * (-4 * x / 3 - (20.0 / 9 + 4 * l1 / 3) * p_gq(x));
  }

  double gg() const {
    return cf * tf *
               (-16 + 8 * x + 20 * x * x / 3 + 4 / (3 * x) - (6 + 10 * x) * l0 -
                (2 + 2 * x) * l0 * l0) +
           ca * tf *
               (2 - 2 * x + 26 * (x * x - 1 / x) / 9 - 4 * (1 + x) * l0 / 3 - 20 * p_gg(x) / 9) +
           ca * ca *
               (13.5 * (1 - x) + 67 * (x * x - 1 / x) / 9 - (25 - 11 * x + 44 * x * x) * l0 / 3 +
                4 * (1 + x) * l0 * l0 + 2 * p_gg(-x) * s2 +
                (67.0 / 9 - 4 * l0 * l1 + l0 * l0 - pi2 / 3) * p_gg(x));
  }
};

}  // namespace

KernelValues splitting_functions(double x, int nf) {
  const double tf = nf / 2.0;
  const TwoLoops p1{x, tf};
  const double same = p1.quark_to_same_quark(), anti = p1.quark_to_own_antiquark();
  return {{{cf * p_qq(x), cf * p_qq(x), 0, 2 * tf * p_qg(x), cf * p_gq(x), 2 * ca * p_gg(x)},
           {same - anti, same + anti, p1.pure_singlet(), p1.qg(), p1.gq(), p1.gg()}}};
}

// 2 T^2 (1 + a K), with K = CA (67 / 18 - pi^2 / 6) - 10 TR nf / 9.
KernelValues soft_coefficients(int nf) {
  const double k = ca * (67.0 / 18 - pi2 / 6) - 5.0 * nf / 9;
  return {{{2 * cf, 2 * cf, 0, 0, 0, 2 * ca}, {2 * cf * k, 2 * cf * k, 0, 0, 0, 2 * ca * k}}};
}

// They follow from the conservation of quark number and of momentum.
KernelValues endpoint_coefficients(int nf) {
  constexpr double zeta3 = 1.2020569031595943;
  const double tf = nf / 2.0;
  const double quark = cf * cf * (3.0 / 8 - pi2 / 2 + 6 * zeta3) +
                       cf * ca * (17.0 / 24 + 11 * pi2 / 18 - 3 * zeta3) -
                       cf * tf * (1.0 / 6 + 2 * pi2 / 9);
  const double gluon = ca * ca * (8.0 / 3 + 3 * zeta3) - cf * tf - 4 * ca * tf / 3;
  return {
      {{1.5 * cf, 1.5 * cf, 0, 0, 0, 11 * ca / 6 - 2 * tf / 3}, {quark, quark, 0, 0, 0, gluon}}};
}

}  // namespace tevjet
