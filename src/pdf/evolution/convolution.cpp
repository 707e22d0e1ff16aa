#include "pdf/evolution/convolution.hpp"

#include <algorithm>

#include "numerics/constants.hpp"
#include "numerics/pack.hpp"

namespace tevjet {
namespace {

struct Abscissa {
  double position, weight;
};

// Gauss-Legendre points s on (0, 1), mapped to s^power. A high power tames the logarithms at 0.
std::vector<Abscissa> gauss_points(int n, int power) {
  std::vector<Abscissa> points;
  for (int i = 0; i < n; ++i) {
    double root = std::cos(pi * (i + 0.75) / (n + 0.5)), slope = 1;
    for (int iteration = 0; iteration < 6; ++iteration) {
      double legendre = 1, previous = 0;
      for (int k = 1; k <= n; ++k) {
        const double next = ((2 * k - 1) * root * legendre - (k - 1) * previous) / k;
        previous = legendre;
        legendre = next;
      }
      slope = n * (root * legendre - previous) / (root * root - 1);
      root -= legendre / slope;
    }
    const double s = (1 + root) / 2, weight = 1 / ((1 - root * root) * slope * slope);
    points.push_back({std::pow(s, power), weight * power * std::pow(s, power - 1)});
  }
  return points;
}

void add_scaled(KernelValues& sum, double factor, const KernelValues& values) {
  for (std::size_t order = 0; order < sum.size(); ++order) {
    for (int k = 0; k < splitting::kernels; ++k) sum[order][k] += factor * values[order][k];
  }
}

}  // namespace

std::array<double, interpolation_nodes> lagrange_weights(double position) {
  std::array<double, interpolation_nodes> weights{};
  for (int j = 0; j < interpolation_nodes; ++j) {
    double numerator = 1, denominator = 1;
    for (int k = 0; k < interpolation_nodes; ++k) {
      numerator *= k == j ? 1 : position - k;
      denominator *= k == j ? 1 : j - k;
    }
    weights[j] = numerator / denominator;
  }
  return weights;
}

std::vector<KernelValues> convolution_weights(double step, int nodes, int nf) {
  const std::vector<Abscissa> near_pole = gauss_points(24, 4), regular = gauss_points(6, 1);
  const KernelValues soft = soft_coefficients(nf);
  std::vector<KernelValues> weights(nodes + interpolation_nodes);
  for (int interval = 0; interval < nodes + interpolation_nodes / 2; ++interval) {
    const int first = std::max(interval + 1 - interpolation_nodes / 2, 0);
    for (const Abscissa& point : interval == 0 ? near_pole : regular) {
      const double z = exp(-step * (interval + point.position)), dz = z * step * point.weight;
      const KernelValues p = splitting_functions(z, nf);
      const auto shares = lagrange_weights(interval - first + point.position);
      for (int j = 0; j < interpolation_nodes; ++j)
        add_scaled(weights[first + j], dz * shares[j], p);
      if (interval == 0) add_scaled(weights[0], -dz / (1 - z), soft);
    }
  }
  // The plus distribution's subtraction outside the first interval, and the delta function.
  add_scaled(weights[0], log(-std::expm1(-step)), soft);
  add_scaled(weights[0], 1, endpoint_coefficients(nf));
  weights.resize(nodes);
  return weights;
}

void add_convolution(std::span<const double> weights, std::span<const double> f,
                     std::span<double> result) {
  constexpr int packs = 4, block = packs * lanes;
  std::vector<double> padded(block + f.size());
  std::ranges::copy(f, padded.begin() + block);
  for (int start = 0; start < std::ssize(f); start += block) {
    std::array<Pack, packs> sums;
    for (int k = 0; k < packs; ++k) sums[k] = Pack::load_unaligned(&result[start + k * lanes]);
    for (int j = 0; j < start + block; ++j) {
      const double* shifted = &padded[block + start - j];
      for (int k = 0; k < packs; ++k) {
        sums[k] += weights[j] * Pack::load_unaligned(shifted + k * lanes);
      }
    }
    for (int k = 0; k < packs; ++k) sums[k].store_unaligned(&result[start + k * lanes]);
  }
}

}  // namespace tevjet
