#include "subtraction/collinear_operators.hpp"

namespace tevjet {
namespace {

// The distributions in x that the operators are made of, with w = 1 - x.
struct Distributions {
  Pack x, w, jacobian, log_x, log_w;
  Convolution delta{0.0, 1.0}, plus, log_plus;  // delta(w), (1 / w)_+ and (ln w / w)_+

  explicit Distributions(const ConvolutionPoint& point)
      : x(point.x), w(point.one_minus_x), jacobian(point.jacobian), log_x(log(x)), log_w(log(w)) {
    // F vanishes below xi, where the subtractions at x = 1 are integrated by hand.
    const Pack edge = log1p(-point.xi), pole = jacobian / w;
    plus = {pole, edge - pole};
    log_plus = {pole * log_w, 0.5 * square(edge) - pole * log_w};
  }

  Convolution regular(const Pack& value) const { return {jacobian * value, 0.0}; }
  /// h(x) (1 / w)_+
  Convolution plus_times(const Pack& at_x, const Pack& at_one) const {
    return {at_x * plus.shifted, at_one * plus.local};
  }
};

// The kernels for one kind of Born parton. Those for a spectator multiply -<T_a.T_b> / T_a^2. By
// colour conservation these factors add up to |M|^2, so K-bar can go with each of them.
class BornParton {
 public:
  BornParton(int id, const Distributions& d, const CollinearOperators& settings)
      : d_(d),
        parameters_(settings.parameters),
        alpha_(settings.alpha),
        own_(id, parameters_),
        is_gluon_(id == pdg::gluon) {
    // The d-dimensional splitting function is regular - eps epsilon_part + 2 T^2 / w. These are
    // P_reg of CDST eq. (5.89) and P-hat' of CDST eq. (5.93).
    const Pack x = d.x, w = d.w;
    const double cf = parameters_.cf(), tr = parameters_.tr;
    if (is_gluon_) {
      regular_ = {d.regular(2 * own_.casimir * (w / x - 1.0 + x * w)),
                  d.regular(cf * (1.0 + w * w) / x)};
      epsilon_part_ = {{}, d.regular(cf * x)};
    } else {
      regular_ = {d.regular(-cf * (1.0 + x)), d.regular(tr * (x * x + w * w))};
      epsilon_part_ = {d.regular(cf * w), d.regular(2 * tr * x * w)};
    }
  }

  /// The regularised Altarelli-Parisi function, P_reg + 2 T^2 (1 / w)_+ + gamma delta(w): CDST
  /// eq. (5.94).
  FlavourConvolution splitting() const {
    return regular_ + diagonal(2.0 * d_.plus + own_.gamma / own_.casimir * d_.delta);
  }

  /// K-bar + K-tilde, CDST eq. (6.68). The dipole beyond v = alpha is taken off: eq. (2) of
  /// docs/derivations.md.
  FlavourConvolution incoming_spectator() const {
    const FlavourConvolution k_tilde =
        d_.log_w * regular_ + diagonal(2.0 * d_.log_plus + -pi * pi / 3 * d_.delta);
    const Pack beyond = min(std::log(alpha_) - d_.log_w, Pack(0.0));
    return k_bar() + k_tilde + beyond * (regular_ + diagonal(d_.regular(2.0 / d_.w)));
  }

  /// K-bar and the spectator's own emission, the last term of CS eq. (C.31). The dipoles beyond
  /// u = alpha and 1 - x = alpha are taken off: eqs. (3) and (4) of docs/derivations.md.
  FlavourConvolution light_spectator(int id) const {
    const PartonConstants spectator(id, parameters_);
    const double gamma = spectator.gamma / spectator.casimir;
    const FlavourConvolution full = k_bar() + diagonal(-gamma * (d_.plus + d_.delta));
    if (alpha_ >= 1) return full;
    const Pack w = d_.w, log_one_plus_w = log1p(w);
    const Pack beyond_u = 2.0 * (log1p(w / alpha_) - log_one_plus_w);
    const Pack beyond_x = where(w > alpha_, 2.0 * (log_one_plus_w - d_.log_w) - gamma);
    return full + std::log(alpha_) * regular_ + diagonal(d_.regular(-(beyond_u + beyond_x) / w));
  }

  /// Both dipoles with a heavy quark, r = m^2 / 2 p_a.p_Q in the Born: eqs. (7) and (8) of
  /// docs/derivations.md. They take the place of CDST eqs. (6.55) to (6.60).
  FlavourConvolution heavy_spectator(const Pack& r) const {
    const Pack mu2 = d_.x * r, range = d_.w + mu2, u_plus = d_.w / range;
    const Pack log_range = log(range), log_r = log(r), log_scale = d_.log_x + log_range;
    FlavourConvolution sum =
        (2.0 * d_.log_w - log_scale) * regular_ + epsilon_part_ +
        diagonal(4.0 * d_.log_plus + -2.0 * d_.plus_times(log_scale + mu2 / range, log_r + 1.0) +
                 d_.regular((0.5 * u_plus - 2.0) / range));
    if (is_gluon_) {
      const Convolution spin = d_.regular(2.0 * r * (d_.log_x + log_r - log_range));
      sum = sum + FlavourConvolution{own_.casimir * spin, parameters_.cf() * spin};
    }
    return sum;
  }

  /// K_FS of the DIS scheme, which enters K with a minus sign: the MSbar coefficient functions of
  /// F2 (Altarelli, Ellis and Martinelli, Nucl. Phys. B157 (1979) 461), with those of a Born gluon
  /// fixed by the momentum sum rule.
  FlavourConvolution dis_scheme() const {
    const Pack x = d_.x, w = d_.w;
    const Convolution quark =
        parameters_.cf() *
        (2.0 * d_.log_plus + -1.5 * d_.plus + -(4.5 + pi * pi / 3) * d_.delta +
         d_.regular(3.0 + 2.0 * x - (1.0 + x) * d_.log_w - (1.0 + x * x) / w * d_.log_x));
    const Convolution gluon =
        parameters_.tr * d_.regular((x * x + w * w) * (d_.log_w - d_.log_x) + 8.0 * x * w - 1.0);
    if (is_gluon_) return {-2.0 * parameters_.nf * gluon, -1.0 * quark};
    return {quark, gluon};
  }

 private:
  FlavourConvolution diagonal(const Convolution& c) const { return {own_.casimir * c, {}}; }

  /// CDST eq. (6.56); for a quark, CS eq. (C.17). Their (2 ln x / w)_+ is an ordinary function
  /// here, which turns the 5 pi^2 / 6 of the delta function into pi^2 / 2.
  FlavourConvolution k_bar() const {
    const double endpoint = pi * pi / 2 - (own_.gamma + own_.k) / own_.casimir;
    return (d_.log_w - d_.log_x) * regular_ + epsilon_part_ +
           diagonal(2.0 * d_.log_plus + d_.regular(-2.0 * d_.log_x / d_.w) + endpoint * d_.delta);
  }

  const Distributions& d_;
  const Parameters& parameters_;
  double alpha_;
  PartonConstants own_;
  bool is_gluon_;
  FlavourConvolution regular_, epsilon_part_;
};

}  // namespace

ConvolutionPoint::ConvolutionPoint(const Pack& born_fraction, const Pack& r) : xi(born_fraction) {
  const Pack log_xi = log(xi);
  one_minus_x = -expm1(r * r * log_xi);
  x = 1.0 - one_minus_x;
  jacobian = -2.0 * r * log_xi * x;
}

void CollinearOperators::evaluate(const ColourPairs& pairs, int beam, const ConvolutionPoint& point,
                                  const Momenta& p, const Pack& mu_f_squared,
                                  std::span<const Pack> correlators,
                                  std::span<CollinearTerm> terms) const {
  const Distributions distributions(point);
  const BornParton quark(pdg::down, distributions, *this), gluon(pdg::gluon, distributions, *this);
  std::array<Pack, max_legs> logs;  // ln(2 p_beam.p_leg / mu_F^2), for the legs in `known`
  unsigned known = 0;
  for (std::size_t n = 0; n < pairs.borns.size(); ++n) {
    const ColourPairs::Born& born = pairs.borns[n];
    const int id = born.subprocess.ids[beam];
    const BornParton& parton = id == pdg::gluon ? gluon : quark;
    const FlavourConvolution splitting = parton.splitting();
    terms[n] = {{}, -correlators[born.squared] * splitting};
    if (scheme == FactorizationScheme::dis)
      terms[n].value = -correlators[born.squared] * parton.dis_scheme();

    for (const auto [a, b, value] : born.pairs) {
      if (a != beam && b != beam) continue;
      const int leg = a + b - beam, spectator = born.subprocess.ids[leg];
      const Pack s = 2.0 * dot(p[beam], p[leg]);
      if ((known >> leg & 1U) == 0) logs[leg] = log(s / mu_f_squared);
      known |= 1U << leg;
      const double mass = parameters.mass(spectator);
      const FlavourConvolution k = leg < 2    ? parton.incoming_spectator()
                                   : mass > 0 ? parton.heavy_spectator(mass * mass / s)
                                              : parton.light_spectator(spectator);
      // The logarithm is the P operator, CDST eqs. (6.53) and (6.67).
      const Pack colour = correlators[value] * (-1 / parameters.casimir(id));
      terms[n].value = terms[n].value + colour * (k + logs[leg] * splitting);
    }
  }
}

}  // namespace tevjet
