#include "result/result.hpp"

#include <cmath>

namespace tevjet {

Estimate Prediction::lo() const { return parts[static_cast<int>(Part::born)]; }

Estimate Prediction::nlo() const {
  if (derived_nlo) return *derived_nlo;
  Estimate sum;
  for (const Estimate& part : parts) {
    sum.value += part.value;
    sum.error = std::hypot(sum.error, part.error);
  }
  return sum;
}

}  // namespace tevjet
