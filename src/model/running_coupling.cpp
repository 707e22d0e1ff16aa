#include "model/running_coupling.hpp"

#include "numerics/constants.hpp"

namespace tevjet {

// With t = 2 pi / alpha_s and L = ln(mu^2 / MZ^2) the equation is dt/dL = beta0 + beta1 / t, so
// t - t0 - c ln((t + c) / (t0 + c)) = beta0 L with c = beta1 / beta0. Newton's method solves it.
Pack running_alphas(const Parameters& parameters, const Pack& mu_squared) {
  const double beta0 = parameters.beta0();
  const double beta1 = parameters.alphas_loops == 2 ? parameters.beta1() : 0;
  const double t0 = 2 * pi / parameters.alphas;
  const Pack l = log(mu_squared / square(parameters.mz));
  if (std::abs(beta0) < 1e-6) return 2 * pi / sqrt(t0 * t0 + 2 * beta1 * l);

  const double c = beta1 / beta0;
  Pack t = t0 + (beta0 + beta1 / t0) * l;
  Mask solved = no_lane();
  for (int step = 0; step < 30 && !all(solved); ++step) {
    const Pack change = (t - t0 - c * log((t + c) / (t0 + c)) - beta0 * l) * (t + c) / t;
    t -= change;
    solved = abs(change) < 1e-8 * t;
  }
  return select(solved, 2 * pi / t, Pack(std::nan("")));
}

}  // namespace tevjet
