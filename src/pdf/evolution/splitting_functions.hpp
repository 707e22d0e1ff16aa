// The space-like splitting functions of QCD to two loops, in the MSbar scheme:
//   d f / d ln mu^2 = (a P0 + a^2 P1) (x) f,   a = alpha_s / (2 pi).
// With q+- = q +- qbar and Sigma the sum of q+ over the nf active flavours,
//   q-  evolves with P_minus,
//   q+  with P_plus (x) q+ + (P_pure_singlet (x) Sigma + P_qg (x) g) / nf,
//   g   with P_gq (x) Sigma + P_gg (x) g.
#pragma once

#include <array>

namespace tevjet {

namespace splitting {
enum Kernel { minus, plus, pure_singlet, qg, gq, gg, kernels };
}

/// A number for each kernel, at one loop and at two.
using KernelValues = std::array<std::array<double, splitting::kernels>, 2>;

/// The functions at 0 < x < 1, their poles at x = 1 included.
KernelValues splitting_functions(double x, int nf);
/// The coefficients of those poles, 1/(1 - x), which are plus distributions.
KernelValues soft_coefficients(int nf);
/// The coefficients of delta(1 - x).
KernelValues endpoint_coefficients(int nf);

}  // namespace tevjet
