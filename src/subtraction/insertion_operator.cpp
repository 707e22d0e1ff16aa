// ST is Seymour and Tevlin, arXiv:0803.2231, and CDST is Catani, Dittmaier, Seymour and Trocsanyi,
// hep-ph/0201036. The massless operator is that of Catani and Seymour, hep-ph/9605323, section 10.
#include "subtraction/insertion_operator.hpp"

#include "numerics/dilogarithm.hpp"
#include "subtraction/dipole_map.hpp"

namespace tevjet {
namespace {

// Each function below gives a coefficient of -<T_a.T_b>, with s = 2 p_a.p_b and l = ln(mu^2 / s).

// One massless emitter: V_i(eps) (mu^2 / s)^eps / T_i^2 of ST eqs. (68) and (69), that is
//   V_i = T_i^2 (1 / eps^2 - pi^2 / 3) + gamma_i / eps + gamma_i + K_i.
// (The quark's single pole is 3 / 2, which ST misprint as 2 / 3.) The alpha terms are eq. (1) of
// docs/derivations.md; they enter here only if both legs are final.
Laurent massless_emitter(const PartonConstants& parton, const Pack& l, double alpha) {
  const double gamma = parton.gamma / parton.casimir, log_alpha = alpha < 1 ? std::log(alpha) : 0;
  const double finite = -pi * pi / 3 + gamma + parton.k / parton.casimir - square(log_alpha) +
                        gamma * (alpha - 1 - log_alpha);
  return times_power({1.0, gamma, finite}, l);
}

// The final emitter j with the final spectator k, at least one of them massive: CDST section 6.2,
// at kappa = 2/3. Its term is
//   (mu^2 / s)^eps (V_j - pi^2 / 3) + [Gamma_j + gamma_j (l + 1) + K_j] / T_j^2,
// with Gamma_j of their eqs. (6.27) to (6.29). Gluons do not split into massive quarks here.
class MassiveDipole {
 public:
  MassiveDipole(double mj, double mk, const Pack& s)
      : mj_(mj), mk_(mk), s_(s), q2_(s + mj * mj + mk * mk), q_(sqrt(q2_)), log_s_(log(s / q2_)) {}

  Laurent integral(const PartonConstants& parton, const Pack& l) const {
    const double gamma = parton.gamma / parton.casimir;
    Laurent v = mj_ > 0 && mk_ > 0 ? both_massive() : one_massive(gamma);
    v.finite += gamma * log_s_ - pi * pi / 3;
    const Laurent capital_gamma = mj_ > 0 ? Laurent{0.0, 1.0, 0.5 * (log(mj_ * mj_ / s_) - l) - 2.0}
                                          : Laurent{0.0, gamma, 0.0};
    return times_power(v, l) + capital_gamma +
           Laurent{0.0, 0.0, gamma * (l + 1.0) + parton.k / parton.casimir};
  }

 private:
  // These two are V^(S) + V^(NS), less the term gamma ln(s / Q^2).

  // CDST eqs. (6.20) and (6.21), with rho, rho_j and rho_k of eq. (5.30).
  Laurent both_massive() const {
    const double mj2 = mj_ * mj_, mk2 = mk_ * mk_;
    const Pack v = root_kallen(q2_, mj2, mk2) / s_;
    const Pack one_minus_v = 4.0 * mj2 * mk2 / (s_ * s_ * (1.0 + v));
    const auto rho_squared = [&](double m2) {
      return (one_minus_v + 2.0 * m2 / s_) / (1.0 + v + 2.0 * m2 / s_);
    };
    const Pack rho2 = rho_squared(0), rho_j2 = rho_squared(mj2), rho_k2 = rho_squared(mk2);
    const Pack log_rho = 0.5 * log(rho2), rest = q_ - mk_;
    const Pack singular =
        -0.25 * (square(log(rho_j2)) + square(log(rho_k2))) - pi * pi / 6 - log_rho * log_s_;
    const Pack eikonal = 2.0 * log_rho * log1p(rho2) + 2.0 * dilogarithm(rho2) -
                         dilogarithm(1.0 - rho_j2) - dilogarithm(1.0 - rho_k2) - pi * pi / 6;
    const Pack collinear = log(rest / q_) - 2.0 * log((square(rest) - mj2) / q2_) -
                           2.0 * mj2 / s_ * log(mj_ / rest) - mk_ / rest +
                           2.0 * mk_ * (2 * mk_ - q_) / s_ + pi * pi / 2;
    return {0.0, log_rho / v, (singular + eikonal) / v + collinear};
  }

  // CDST eq. (6.20), with (6.22) for a massive emitter and (6.23) or (6.24) for a massless one.
  Laurent one_massive(double gamma) const {
    const double m2 = square(mj_ + mk_);
    const Pack log_m = log(m2 / s_), log_m_over_q = log_m + log_s_;
    const Pack singular =
        -0.25 * square(log_m) - pi * pi / 12 - 0.5 * (log_m + log_m_over_q) * log_s_;
    const Pack collinear = mj_ > 0 ? -2.0 * log_s_ - m2 / s_ * log_m_over_q
                                   : -2 * gamma * (log((q_ - mk_) / q_) + mk_ / (q_ + mk_));
    return {0.5, 0.5 * log_m, singular + collinear + pi * pi / 6 - dilogarithm(s_ / q2_)};
  }

  double mj_, mk_;
  Pack s_, q2_, q_, log_s_;
};

// Both dipoles between an incoming parton and a heavy quark. Their soft terms add up to the eikonal
// factor, and are integrated together at fixed Born momenta: eq. (9) of docs/derivations.md.
Laurent incoming_and_heavy(const PartonConstants& incoming, double mass, const Pack& s,
                           const Pack& l) {
  const double gamma = incoming.gamma / incoming.casimir;
  return times_power({1.0, 1.0, 2 - pi * pi / 6}, l + log(mass * mass / s)) +
         times_power({0.0, gamma, 0.0}, l);
}

Laurent pair_coefficient(const Subprocess& born, int a, int b, const Parameters& parameters,
                         double alpha, const Pack& s, const Pack& l) {
  const PartonConstants first(born.ids[a], parameters), second(born.ids[b], parameters);
  const double mass_a = parameters.mass(born.ids[a]), mass_b = parameters.mass(born.ids[b]);
  if (mass_a == 0 && mass_b == 0) {
    const double final_alpha = a < 2 ? 1 : alpha;
    return massless_emitter(first, l, final_alpha) + massless_emitter(second, l, final_alpha);
  }
  if (a < 2) return incoming_and_heavy(first, mass_b, s, l);
  return MassiveDipole(mass_a, mass_b, s).integral(first, l) +
         MassiveDipole(mass_b, mass_a, s).integral(second, l);
}

}  // namespace

void insertion_operator(const ColourPairs& pairs, const Parameters& parameters, double alpha,
                        const Momenta& p, const Pack& mu_squared, std::span<const Pack> correlators,
                        std::span<Laurent> values) {
  // Borns share their logarithms; bit a of known[b] says that logs[b][a] is set.
  std::array<std::array<Pack, max_legs>, max_legs> logs;
  std::array<unsigned, max_legs> known{};
  for (std::size_t n = 0; n < pairs.borns.size(); ++n) {
    values[n] = {0.0, 0.0, 0.0};
    for (const auto [a, b, value] : pairs.borns[n].pairs) {
      const Pack s = 2.0 * dot(p[a], p[b]);
      if ((known[b] >> a & 1U) == 0) logs[b][a] = log(mu_squared / s);
      known[b] |= 1U << a;
      const Laurent c =
          pair_coefficient(pairs.borns[n].subprocess, a, b, parameters, alpha, s, logs[b][a]);
      values[n] += -correlators[value] * c;
    }
  }
}

}  // namespace tevjet
