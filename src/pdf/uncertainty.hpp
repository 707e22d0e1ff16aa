// The uncertainty of a result from the members of a set of densities, by the set's own rule.
#pragma once

#include <span>

#include "pdf/pdf_set.hpp"

namespace tevjet {

/// `up` and `down` are distances from `central`, not negative, at 68.27% confidence.
struct PdfUncertainty {
  double central, up, down;
};

/// `values` holds the result F_k for every member k, in order. The rules are
///   replicas:     the mean of F_1 ... F_N and their standard deviation;
///   symmhessian:  F_0 and sqrt(sum (F_k - F_0)^2);
///   hessian:      F_0, and in each direction the quadrature sum of each pair's larger shift.
/// A suffix such as "+as" names trailing members, whose envelope is added in quadrature.
/// An unknown rule, or a number of members that does not fit it, is an InputError.
PdfUncertainty pdf_uncertainty(const PdfErrorRule& rule, std::span<const double> values);

}  // namespace tevjet
