// Convolutions on a grid of equal steps h in y = ln(1/x), with node 0 at x = 1.
//
// For F = x f, the convolution is int du z P(z) F(y - u) with z = exp(-u). Between the nodes F is a
// polynomial through six of them, none at a larger y than the result's, and it is zero for y < 0.
// The integral is then sum_j w_j F_{i-j} with the same weights at every node i, as in HOPPET
// (Salam and Rojo, arXiv:0804.3755).
#pragma once

#include <span>
#include <vector>

#include "pdf/evolution/splitting_functions.hpp"

namespace tevjet {

inline constexpr int interpolation_nodes = 6;

/// The Lagrange weights at `position` of the nodes 0, 1, ..., 5.
std::array<double, interpolation_nodes> lagrange_weights(double position);

/// w_j of every kernel, for j below `nodes`.
std::vector<KernelValues> convolution_weights(double step, int nodes, int nf);

/// result_i += sum_j weights_j f_{i-j}. All three have the same size, a multiple of 32.
void add_convolution(std::span<const double> weights, std::span<const double> f,
                     std::span<double> result);

}  // namespace tevjet
