#include "pdf/set_coupling.hpp"

#include <algorithm>

#include "numerics/constants.hpp"
#include "pdf/knot_axis.hpp"

namespace tevjet {
namespace {

constexpr double riemann_zeta3 = 1.2020569031595943;

// d alpha_s / d ln Q^2 = -sum b_n alpha_s^(n+2), with the terms beyond `loops` set to zero.
// MSbar, to four loops: van Ritbergen, Vermaseren and Larin, hep-ph/9701390.
std::array<double, 4> beta_coefficients(int loops, double nf) {
  std::array<double, 4> b = {
      11 - 2 * nf / 3, 102 - 38 * nf / 3, 2857.0 / 2 - 5033 * nf / 18 + 325 * nf * nf / 54,
      149753.0 / 6 + 3564 * riemann_zeta3 - (1078361.0 / 162 + 6508 * riemann_zeta3 / 27) * nf +
          (50065.0 / 162 + 6472 * riemann_zeta3 / 81) * nf * nf + 1093 * nf * nf * nf / 729};
  for (int n = 0; n < 4; ++n) b[n] = n < loops ? b[n] / std::pow(4 * pi, n + 1) : 0;
  return b;
}

class TabulatedCoupling final : public SetCoupling {
 public:
  TabulatedCoupling(std::vector<double> q_squared, const std::vector<double>& alphas)
      : axis_(std::move(q_squared)),
        values_(alphas.size() + 2),
        low_power_(log(alphas[1] / alphas[0]) / log(axis_.knots()[1] / axis_.knots()[0])) {
    std::ranges::copy(alphas, values_.begin() + 1);
  }

  Pack alphas(const Pack& q_squared) const override {
    const Stencil stencil = axis_.stencil(q_squared, no_lane());
    Pack sum = 0.0;
    for (int k = 0; k < 4; ++k) sum += stencil.weights[k] * gather(&values_[k], stencil.knot);
    const Mask is_below = ~(q_squared >= Pack(axis_.knots()[0]));
    if (bits(is_below) == 0) return sum;
    return select(is_below, values_[1] * exp(low_power_ * log(q_squared / axis_.knots()[0])), sum);
  }

 private:
  KnotAxis axis_;
  std::vector<double> values_;  // With a zero at each end, for the stencil's outer knots.
  double low_power_;
};

class ExpandedCoupling final : public SetCoupling {
 public:
  ExpandedCoupling(int loops, const FlavourScheme& scheme, const std::array<double, 4>& lambdas) {
    for (int nf = scheme.fewest; nf <= scheme.most; ++nf) {
      const auto b = beta_coefficients(loops, nf);
      const double start = nf == scheme.fewest ? 0 : square(scheme.thresholds[nf - 4]);
      ranges_.push_back(
          {start, {1 / square(lambdas[nf - 3]), b[0], b[1] / b[0], b[2] / b[0], b[3] / b[0]}});
    }
    for (int n = 0; n < 2; ++n) keeps_term_[n] = loops > n + 2 ? 1 : 0;
  }

  // With t = ln(Q^2/Lambda^2), L = ln t, a = 1/(b0 t) and c_n = b_n/b0,
  //   alpha_s = a [1 - a c1 L + a^2 (c1^2 (L^2 - L - 1) + c2)
  //                - a^3 (c1^3 (L^3 - 5/2 L^2 - 2 L + 1/2) + 3 c1 c2 L - c3/2)].
  Pack alphas(const Pack& q_squared) const override {
    std::array<Pack, 5> numbers{};
    for (const Range& range : ranges_) {
      const Mask is_above = q_squared > Pack(range.start);
      for (int i = 0; i < 5; ++i) numbers[i] = select(is_above, Pack(range.numbers[i]), numbers[i]);
    }
    const auto& [inverse_lambda_squared, b0, c1, c2, c3] = numbers;
    const Pack t = log(q_squared * inverse_lambda_squared), l = log(t), a = 1.0 / (b0 * t);
    const Pack third = c1 * c1 * (l * l - l - 1.0) + c2;
    const Pack fourth =
        c1 * c1 * c1 * (l * (l * l - 2.5 * l - 2.0) + 0.5) + 3.0 * c1 * c2 * l - 0.5 * c3;
    const Pack series =
        1.0 - a * (c1 * l - a * (keeps_term_[0] * third - a * keeps_term_[1] * fourth));
    return select(t > Pack(0.0), a * series, Pack(HUGE_VAL));
  }

 private:
  struct Range {
    double start;
    std::array<double, 5> numbers;
  };
  std::vector<Range> ranges_;
  std::array<double, 2> keeps_term_{};
};

// The factor on alpha_s on crossing the threshold above `light` flavours, at the MSbar mass. With
// a = alpha_s/pi it is 1 + c2 a^2 + c3 a^3 + c4 a^4 downward, and the inverse of that series
// upward. c2 and c3 are those of Chetyrkin, Kniehl and Steinhauser, hep-ph/9706430. c4 is that of
// hep-ph/0512060, in the figures of LHAPDF's AlphaS_ODE::_decouple. As there, n-loop running takes
// the terms up to a^n.
double decoupling(int loops, int light, double alphas, bool is_upward) {
  const double a = alphas / pi, sign = is_upward ? -1 : 1;
  const double c2 = 11.0 / 72;
  const double c3 = 564731.0 / 124416 - 82043.0 / 27648 * riemann_zeta3 - 2633.0 / 31104 * light;
  const double c4 = 5.17035 - 1.00993 * light - 0.0219784 * light * light;
  const std::array<double, 3> terms = {c2, c3, is_upward ? c4 - 3 * c2 * c2 : c4};
  double factor = 1;
  for (int n = 2; n <= loops; ++n) factor += sign * terms[n - 2] * std::pow(a, n);
  return factor;
}

double runge_kutta_step(const std::array<double, 4>& b, double alphas, double step) {
  const auto slope = [&](double a) { return -a * a * (b[0] + a * (b[1] + a * (b[2] + a * b[3]))); };
  const double k1 = slope(alphas), k2 = slope(alphas + step / 2 * k1);
  const double k3 = slope(alphas + step / 2 * k2), k4 = slope(alphas + step * k3);
  return alphas + step / 6 * (k1 + 2 * k2 + 2 * k3 + k4);
}

using CouplingKnots = std::vector<std::array<double, 2>>;  // Q^2 and alpha_s.

// From the first knot to `end`, or until the coupling is no longer perturbative.
void run_coupling(int loops, const FlavourScheme& scheme, double end, CouplingKnots& knots) {
  constexpr double largest_step = 0.02, largest_alphas = 2, nudge = 1e-9;
  const bool is_upward = end > knots.back()[0];
  while (knots.back()[0] != end) {
    auto [start, alphas] = knots.back();
    const int nf = scheme.flavours(start * (is_upward ? 1 + nudge : 1 - nudge));
    const int previous = scheme.flavours(start * (is_upward || knots.size() == 1 ? 1 : 1 + nudge));
    if (nf != previous) {
      alphas *= decoupling(loops, std::min(nf, previous), alphas, is_upward);
      knots.push_back({start, alphas});
    }
    double stop = end;
    if (is_upward && nf < scheme.most) stop = std::min(end, square(scheme.thresholds[nf - 3]));
    if (!is_upward && nf > scheme.fewest) stop = std::max(end, square(scheme.thresholds[nf - 4]));
    const int steps = static_cast<int>(std::ceil(abs(log(stop / start)) / largest_step));
    const double step = log(stop / start) / steps;
    const auto b = beta_coefficients(loops, nf);
    for (int i = 1; i <= steps; ++i) {
      alphas = runge_kutta_step(b, alphas, step);
      knots.push_back({i == steps ? stop : start * exp(i * step), alphas});
      if (alphas > largest_alphas) return;
    }
  }
}

}  // namespace

int FlavourScheme::flavours(double q_squared) const {
  const auto active =
      std::ranges::count_if(thresholds, [&](double m) { return m * m < q_squared; });
  return std::clamp(3 + static_cast<int>(active), fewest, most);
}

std::shared_ptr<const SetCoupling> tabulated_coupling(std::vector<double> q_squared,
                                                      const std::vector<double>& alphas) {
  return std::make_shared<TabulatedCoupling>(std::move(q_squared), alphas);
}

std::shared_ptr<const SetCoupling> expanded_coupling(int loops, const FlavourScheme& scheme,
                                                     const std::array<double, 4>& lambdas) {
  return std::make_shared<ExpandedCoupling>(loops, scheme, lambdas);
}

std::shared_ptr<const SetCoupling> solved_coupling(int loops, const FlavourScheme& scheme,
                                                   double reference_q, double reference_alphas) {
  constexpr double lowest_q = 0.1, highest_q = 1e7;
  CouplingKnots down = {{square(reference_q), reference_alphas}}, up = down;
  run_coupling(loops, scheme, square(lowest_q), down);
  run_coupling(loops, scheme, square(highest_q), up);
  up.insert(up.begin(), down.rbegin(), down.rend() - 1);
  std::vector<double> q_squared, alphas;
  for (const auto& knot : up) {
    q_squared.push_back(knot[0]);
    alphas.push_back(knot[1]);
  }
  return tabulated_coupling(std::move(q_squared), alphas);
}

}  // namespace tevjet
