#include "amplitude/integrals/quad.hpp"

#ifdef __FP_FAST_FMA
#define QD_FMS(a, b, c) __builtin_fma(a, b, -(c))
#endif
#include <qd/dd_real.h>

namespace tevjet {
namespace {

dd_real to_qd(Quad x) { return {x.high, x.low}; }
Quad from_qd(const dd_real& x) { return {x.x[0], x.x[1]}; }
bool is_positive_number(Quad x) { return x.high > 0 && std::isfinite(x.high); }

}  // namespace

Quad operator+(Quad a, Quad b) { return from_qd(to_qd(a) + to_qd(b)); }
Quad operator*(Quad a, Quad b) { return from_qd(to_qd(a) * to_qd(b)); }
Quad operator/(Quad a, Quad b) { return from_qd(to_qd(a) / to_qd(b)); }

Quad sqrt(Quad x) { return is_positive_number(x) ? from_qd(::sqrt(to_qd(x))) : std::sqrt(x.high); }
Quad log(Quad x) { return is_positive_number(x) ? from_qd(::log(to_qd(x))) : std::log(x.high); }

Quad atan2(Quad y, Quad x) {
  if (!is_positive_number(x * x + y * y)) return std::atan2(y.high, x.high);
  // Next to the real axis the library could round onto the other side of the cut.
  if (std::abs(y.high) < 1e-12 * std::abs(x.high)) {
    return y / x + (x.high > 0 ? 0.0 : std::copysign(1.0, y.high)) * precise_pi<Quad>();
  }
  return from_qd(::atan2(to_qd(y), to_qd(x)));
}

}  // namespace tevjet
