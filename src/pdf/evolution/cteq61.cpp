#include "pdf/evolution/cteq61.hpp"

#include "pdf/evolution/evolution.hpp"

namespace tevjet {
namespace {

constexpr double charm_threshold = 1.3, bottom_threshold = 4.5;

// x f = A0 x^A1 (1 - x)^A2 exp(A3 x) (1 + exp(A4) x)^A5
double cteq_form(double x, const std::array<double, 6>& a) {
  return a[0] * std::pow(x, a[1]) * std::pow(1 - x, a[2]) * exp(a[3] * x) *
         std::pow(1 + exp(a[4]) * x, a[5]);
}

InputDensities cteq61_input(double x) {
  const double sea = cteq_form(x, {0.0635807, -0.295298, 7.48359, -1.01496, 4.75394, 0.613660});
  const double r = 31337.2 * std::pow(x, 4.27866) * std::pow(1 - x, 14.5962) +
                   (1 + 17 * x) * std::pow(1 - x, 8.52520);
  const double d_over_u = r + log(1 + exp(-10 * r) - exp(-10.0)) / 10;
  return {.u_valence = cteq_form(x, {1.81046, 0.562501, 2.85322, -2.60228, 1.48685, 1.75208}),
          .d_valence = cteq_form(x, {1.42559, 0.615080, 4.74023, -1.61238, 0.571963, 3.00260}),
          .u_bar = sea / (1 + d_over_u),
          .d_bar = sea * d_over_u / (1 + d_over_u),
          .strange = 0.200035 * sea,
          .gluon = cteq_form(x, {39.3019, 0.552389, 1.90984, 4.39451, 2.51912, -3.00001})};
}

double two_loop_alphas(int nf, double lambda, double q) {
  const auto coupling = expanded_coupling(2, {{}, nf, nf}, {lambda, lambda, lambda, lambda});
  return lane(coupling->alphas(q * q), 0);
}

// The Lambda for nf flavours that joins on to the coupling above the threshold.
double matched_lambda(int nf, double lambda_above, double threshold) {
  const double target = two_loop_alphas(nf + 1, lambda_above, threshold);
  double low = lambda_above, high = 2 * lambda_above;
  while (high - low > 1e-14) {
    const double middle = (low + high) / 2;
    (two_loop_alphas(nf, middle, threshold) < target ? low : high) = middle;
  }
  return low;
}

}  // namespace

std::shared_ptr<const SetCoupling> cteq61_coupling() {
  const double lambda5 = 0.2262, lambda4 = matched_lambda(4, lambda5, bottom_threshold);
  return expanded_coupling(2, {{charm_threshold, bottom_threshold, HUGE_VAL}, 3, 5},
                           {matched_lambda(3, lambda4, charm_threshold), lambda4, lambda5, 0});
}

MemberGrid cteq61_grid(const SetCoupling& coupling) {
  return evolve(cteq61_input, coupling, charm_threshold, bottom_threshold);
}

}  // namespace tevjet
