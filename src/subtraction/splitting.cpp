#include "subtraction/splitting.hpp"

#include "numerics/constants.hpp"

namespace tevjet {
namespace {

// Each V below is the literature's divided by 8 pi alpha_s and written as
// plain (-g^mu^nu) + polarised axis^mu axis^nu. Parton j is the emitted one.

// CDST's free parameter, which moves finite terms between g > q q~ and g > g g with a massive
// spectator. This value makes their integrals simplest, and insertion_operator.cpp relies on it.
constexpr double kappa = 2.0 / 3;

struct FinalVariables {
  Pack z_i, z_j;
  Pack soft_i, soft_j;         // The denominators that vanish when i or j is soft.
  Pack mass_term = 0.0;        // m_i^2 / p_i.p_j
  Pack v = 1.0, born_v = 1.0;  // The speed of the spectator seen from the emitter.
};

// CS eqs. (5.7) to (5.9) with a final spectator and (5.39) to (5.41) with an incoming one, which
// differ only in the soft denominators. The mass terms, v and z_minus are of CDST sections 5.1 and
// 5.2.
DipoleFactors final_v(Splitting::Kind kind, const FinalVariables& s, const Parameters& parameters) {
  if (kind == Splitting::quark_gluon) {
    return {parameters.cf() * (2.0 / s.soft_j - s.born_v / s.v * (1.0 + s.z_i + s.mass_term)), 0.0};
  }
  const Pack over_v = 1.0 / s.v, z_minus = 0.5 * (1.0 - s.v), limits = z_minus * (1.0 - z_minus);
  const Pack zz = (s.z_i - z_minus) * (s.z_j - z_minus) * over_v;
  if (kind == Splitting::quark_antiquark) {
    return {parameters.tr * (1.0 - 2 * kappa * limits) * over_v, -4 * parameters.tr * zz};
  }
  const Pack soft = (s.soft_i + s.soft_j) / (s.soft_i * s.soft_j);
  return {2 * parameters.ca() * (soft - (2.0 - kappa * limits) * over_v), 4 * parameters.ca() * zz};
}

// CS eqs. (5.65) to (5.68) with a final spectator, where `soft` is 1 - x + u, and (5.145) to
// (5.148) with an incoming one, where it is 1 - x. `transverse` is 1 unless the spectator is
// massive (CDST section 5.3).
DipoleFactors initial_v(Splitting::Kind kind, const Pack& one_minus_x, const Pack& soft,
                        const Pack& transverse, const Parameters& parameters) {
  const Pack x = 1.0 - one_minus_x;
  if (kind == Splitting::quark_to_quark) return {parameters.cf() * (2.0 / soft - 1.0 - x), 0.0};
  if (kind == Splitting::gluon_to_quark)
    return {parameters.tr * (1.0 - 2.0 * x * one_minus_x), 0.0};
  const Pack spin = 4.0 * transverse * one_minus_x / x;
  if (kind == Splitting::quark_to_gluon) return {parameters.cf() * x, parameters.cf() * spin};
  return {2 * parameters.ca() * (1.0 / soft - 1.0 + x * one_minus_x), parameters.ca() * spin};
}

DipoleFactors scaled(const DipoleFactors& v, const Pack& factor) {
  return {factor * v.plain, factor * v.polarised};
}

// The four functions below return V / (x p_emitter.p_j).

// CS eq. (5.2).
DipoleFactors final_final(const DipoleMap& map, Splitting::Kind kind, const DipoleProducts& d,
                          const Parameters& parameters) {
  const Pack pair_k = d.ik + d.jk, sum = pair_k + d.ij, inverse = 1.0 / (pair_k * sum * d.ij);
  const Pack over_pair = inverse * sum * d.ij, over_sum = inverse * pair_k * d.ij;
  const Pack over_ij = inverse * pair_k * sum;
  // 1 - z_i (1 - y) = (p_i.p_j + p_j.p_k) / sum
  FinalVariables s{d.ik * over_pair, d.jk * over_pair, (d.ij + d.ik) * over_sum,
                   (d.ij + d.jk) * over_sum};
  if (map.is_massive()) {
    const double mi2 = square(map.mass_i), mk2 = square(map.mass_k);
    s.mass_term = mi2 * over_ij;
    s.v = sqrt(1.0 - (mi2 + 2.0 * d.ij) * mk2 * square(over_pair));
    s.born_v = sqrt(1.0 - mi2 * mk2 * square(over_sum));
  }
  return scaled(final_v(kind, s, parameters), over_ij);
}

// CS eq. (5.36) and CDST eq. (5.40).
DipoleFactors final_initial(const DipoleMap& map, Splitting::Kind kind, const DipoleProducts& d,
                            const Parameters& parameters) {
  const Pack over_pair = 1.0 / (d.ik + d.jk), one_minus_x = d.ij * over_pair;
  const Pack z_i = d.ik * over_pair, z_j = d.jk * over_pair;
  FinalVariables s{z_i, z_j, z_i + one_minus_x, z_j + one_minus_x};
  if (map.is_massive()) s.mass_term = square(map.mass_i) / d.ij;
  return scaled(final_v(kind, s, parameters), 1.0 / (d.ij * (1.0 - one_minus_x)));
}

// CS eq. (5.61) and CDST eq. (5.71).
DipoleFactors initial_final(const DipoleMap& map, Splitting::Kind kind, const DipoleProducts& d,
                            const Parameters& parameters) {
  const Pack over_pair = 1.0 / (d.ik + d.jk), one_minus_x = d.ij * over_pair, u = d.jk * over_pair;
  const Pack transverse =
      map.is_massive() ? 1.0 - square(map.mass_i) * d.jk / (2.0 * d.ij * d.ik) : Pack(1.0);
  return scaled(initial_v(kind, one_minus_x, one_minus_x + u, transverse, parameters),
                1.0 / (d.jk * (1.0 - one_minus_x)));
}

// CS eq. (5.136).
DipoleFactors initial_initial(Splitting::Kind kind, const DipoleProducts& d,
                              const Parameters& parameters) {
  const Pack one_minus_x = (d.ij + d.jk) / d.ik;
  return scaled(initial_v(kind, one_minus_x, one_minus_x, 1.0, parameters),
                1.0 / (d.ij * (1.0 - one_minus_x)));
}

DipoleProducts with_j_emitted(Splitting splitting, const DipoleProducts& d) {
  return splitting.emits_i ? DipoleProducts{d.ij, d.jk, d.ik} : d;
}

}  // namespace

// D = -8 pi alpha_s / (2 x p_emitter.p_j) <T_emitter.T_spectator V> / T_emitter^2
DipoleFactors dipole_factors(const DipoleMap& map, Splitting splitting,
                             const DipoleProducts& products, const Parameters& parameters) {
  const DipoleProducts d = with_j_emitted(splitting, products);
  const Pack norm = -4 * pi / (splitting.has_gluon_emitter() ? parameters.ca() : parameters.cf());
  const Splitting::Kind kind = splitting.kind;
  if (map.kind == DipoleMap::final_final)
    return scaled(final_final(map, kind, d, parameters), norm);
  if (map.kind == DipoleMap::initial_initial)
    return scaled(initial_initial(kind, d, parameters), norm);
  return scaled(splitting.is_initial() ? initial_final(map, kind, d, parameters)
                                       : final_initial(map, kind, d, parameters),
                norm);
}

Mask is_within_alpha(const DipoleMap& map, Splitting splitting, const DipoleProducts& products,
                     double alpha) {
  if (alpha >= 1 || map.is_massive()) return every_lane();
  const DipoleProducts d = with_j_emitted(splitting, products);
  if (map.kind == DipoleMap::final_final) return d.ij < alpha * (d.ij + d.ik + d.jk);
  if (map.kind == DipoleMap::initial_initial) return d.ij < alpha * d.ik;
  return (splitting.is_initial() ? d.jk : d.ij) < alpha * (d.ik + d.jk);
}

}  // namespace tevjet
