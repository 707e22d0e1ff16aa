// The one-loop amplitudes of a lepton pair and three partons: the five-point primitive amplitudes
// in appendix IV of Bern, Dixon and Kosower (BDK), hep-ph/9708239. Each is A = V tree + F, and V
// and F each have a cut-constructible part (cc) and a scalar one (sc). Their functions are
//   L0(r) = ln r / (1 - r),  L1(r) = (L0(r) + 1) / (1 - r),
//   Ls_-1(r1, r2) = Li2(1 - r1) + Li2(1 - r2) + ln r1 ln r2 - pi^2 / 6.
#include "amplitude/analytic/three_partons.hpp"

#include "amplitude/integrals/functions.hpp"

namespace tevjet::analytic {
namespace {

// |p> of a light-like momentum of positive energy, with no singular direction.
std::array<ComplexPack, 2> angle_spinor(const Momentum& p) {
  const Mask forward = p.z > 0.0;
  const Pack root = sqrt(p.e + abs(p.z)), x = p.x / root, y = p.y / root;
  return {{{select(forward, root, x), where(!forward, -y)},
           {select(forward, x, root), where(forward, y)}}};
}

}  // namespace

// Re (tree* loop) of one helicity is even + odd, and that of its mirror image even - odd: parity
// conjugates the spinor products, but not the logarithms.
struct ThreePartons::ParityPair {
  Laurent even;
  Pack odd;
};

ThreePartons::ThreePartons(const Momenta& p, const std::array<int, 5>& legs,
                           const Pack& mu_squared) {
  std::array<std::array<ComplexPack, 2>, 5> spinor;
  for (int i = 0; i < 5; ++i) {
    spinor[i] = angle_spinor(p[legs[i]]);
    for (int j = 0; j < i; ++j) {
      angle_[i][j] = spinor[i][1] * spinor[j][0] - spinor[i][0] * spinor[j][1];
      angle_[j][i] = -angle_[i][j];
      // <ij>[ji] = s_ij, which is negative if just one of the legs is incoming.
      square_[j][i] = conj((legs[i] < 2) == (legs[j] < 2) ? angle_[i][j] : angle_[j][i]);
      square_[i][j] = -square_[j][i];
    }
  }
  const auto invariant = [&](int i, int j) {
    return Invariant((angle_[i][j] * square_[j][i]).re, mu_squared);
  };
  leptons_ = invariant(3, 4);
  for (int i = 0; i < 3; ++i) {
    PartonPair& c = without_[i];
    c.s = invariant((i + 1) % 3, (i + 2) % 3);
    const Pack r = c.s.s / leptons_.s, d = 1.0 - r;
    c.log_r = log_ratio(c.s, leptons_);
    c.dilog = integrals::dilog_one_minus(r, c.log_r);
    // Near r = 1, L1 is taken from its series; at this distance both forms have 12 digits.
    constexpr double series_range = 3e-3;
    const Pack series = -0.5 - d * (1.0 / 3 + d * (0.25 + d * (0.2 + d / 6.0)));
    const Mask near_one = abs(d) < series_range;
    c.l1 = {select(near_one, series, (c.log_r.re + d) / square(d)),
            where(!near_one, c.log_r.im / square(d))};
    c.l0 = {c.l1.re * d - 1.0, c.l1.im * d};
  }
}

// Helicities q+ g+ q~- l~- l+. The subleading amplitude has the gluon outside the quark pair.
ThreePartons::ParityPair ThreePartons::helicity(const Parameters& parameters, int q, int g, int qb,
                                                int lb, int l) const {
  const auto& a = angle_;
  const auto& b = square_;
  const PartonPair &qg = without_[qb], &gqb = without_[q], &qqb = without_[g];
  const Pack s = leptons_.s;
  const double n = parameters.nc;
  const ComplexPack one{1.0, 0.0};

  const ComplexPack over_qg = one / a[q][g], over_leptons = one / a[lb][l];
  const ComplexPack denominator = over_qg * over_leptons / a[g][qb];
  // BDK eq. (IV.1), less its factor i. The subleading tree, eq. (IV.6), is the same up to a sign.
  const ComplexPack tree = a[qb][lb] * a[qb][lb] * denominator;
  Pack even = 0.0, odd = 0.0;
  const auto add = [&](double colour, const ComplexPack& spinors, const ComplexPack& function) {
    const ComplexPack c = conj(tree) * spinors;
    even += colour * c.re * function.re;
    odd -= colour * c.im * function.im;
  };
  const auto ls = [](const PartonPair& x, const PartonPair& y) {
    return x.dilog + y.dilog + x.log_r * y.log_r - ComplexPack{pi * pi / 6, 0.0};
  };
  // L0(1/r) / (r s) and L1(1/r) / (r s)^2
  const auto l0_inverse = [&](const PartonPair& x) { return x.l0 / s; };
  const auto l1_inverse = [&](const PartonPair& x) { return (x.l0 - x.l1) / (s * x.s.s); };

  // Leading colour: F^cc + F^sc of BDK eqs. (IV.3) and (IV.5), with their two L0 terms added up.
  const ComplexPack chain = a[qb][q] * b[q][l] * a[l][lb];
  add(-n, tree, ls(qg, gqb));
  add(n, a[qb][lb] * chain * denominator, gqb.l0 / s);
  add(-n / 2, chain * chain * denominator, gqb.l1 / square(s));

  // Subleading colour: F^cc of BDK eq. (IV.8) and F^sc of eq. (IV.10). `box` has a term of each.
  const ComplexPack common = over_qg * over_leptons, z = a[q][lb], spur = z * a[qb][g] * over_qg;
  const ComplexPack box =
      a[qb][lb] * (a[q][qb] * a[g][lb] - z * a[qb][g]) * over_qg / a[qb][g] + z * spur * over_qg;
  const ComplexPack turn = a[qb][q] * b[q][g] * over_qg;
  add(1 / n, tree, ls(qqb, qg));
  add(-1 / n, common * box, ls(qqb, gqb));
  add(-2 / n, common * b[q][g] * z * a[qb][lb], gqb.l0 / s);
  // The rest is of eq. (IV.10) alone.
  add(0.5 / n, common * z * z * b[q][g] * b[q][g] * a[qb][g], l1_inverse(gqb));
  add(-1 / n, common * z * spur * b[g][q], l0_inverse(gqb));
  add(1 / n, turn * a[lb][g] * b[g][l], l1_inverse(qqb));
  add(1 / n, turn * a[g][lb] * z * common, l0_inverse(qqb));
  add(0.5 / n,
      b[g][l] * (b[q][g] * b[qb][l] + b[qb][g] * b[q][l]) * over_qg /
          (b[q][qb] * b[qb][g] * b[lb][l]),
      one);

  // V^cc + V^sc: BDK eqs. (IV.2) and (IV.4), and then (IV.7) and (IV.9).
  const Laurent leading =
      -1.0 * (qg.s.double_pole() + gqb.s.double_pole()) - 1.5 * gqb.s.single_pole() + -3.0;
  const Laurent subleading = -1.0 * qqb.s.double_pole() - 1.5 * leptons_.single_pole() + -3.5;
  // The constant -CF leads from four-dimensional helicity to the 't Hooft-Veltman scheme (Kunszt,
  // Signer and Trocsanyi, hep-ph/9305239).
  const Laurent counterterms = coupling_counterterm(parameters, 1) + -(n - 1 / n) / 2;
  return {norm(tree) * (n * leading - 1 / n * subleading + counterterms) + even, odd};
}

HelicityTable ThreePartons::interference(const Parameters& parameters, int gluon) const {
  const std::array<int, 2> quarks = {(gluon + 2) % 3, (gluon + 1) % 3}, leptons = {3, 4};
  const double colours = 4.0 * (square(parameters.nc) - 1);
  std::array<std::array<ParityPair, 2>, 2> plus;
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      plus[i][j] =
          helicity(parameters, quarks[i], gluon, quarks[1 - i], leptons[1 - j], leptons[j]);
    }
  }
  HelicityTable table;
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) {
      const ParityPair &direct = plus[i][j], &mirrored = plus[1 - i][1 - j];
      table[i][j] = colours * (direct.even + mirrored.even + (direct.odd - mirrored.odd));
    }
  }
  return table;
}

}  // namespace tevjet::analytic
