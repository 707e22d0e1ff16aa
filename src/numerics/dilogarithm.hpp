#pragma once

#include "numerics/pack.hpp"

namespace tevjet {

/// The real part of Li2(x) = -int_0^x ln(1 - t) dt / t, for any real x.
Pack dilogarithm(const Pack& x);

}  // namespace tevjet
