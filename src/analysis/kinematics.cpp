#include "analysis/kinematics.hpp"

namespace tevjet {

Pack polar_angle(const Pack& y, const Pack& x) {
  const Pack larger = max(abs(x), abs(y)), smaller = min(abs(x), abs(y));
  Pack angle = atan(select(larger == Pack(0.0), Pack(0.0), smaller / larger));
  angle = select(abs(y) > abs(x), pi / 2 - angle, angle);
  angle = select(x < Pack(0.0), pi - angle, angle);
  return select(y < Pack(0.0), -angle, angle);
}

Pack rapidity_of_velocity(const Pack& velocity) {
  const Pack speed = abs(velocity);
  const Pack size =
      select(speed >= Pack(1.0), Pack(HUGE_VAL), 0.5 * log((1.0 + speed) / (1.0 - speed)));
  return select(velocity < Pack(0.0), -size, size);
}

Pack delta_r_squared(const Momentum& a, const Momentum& b) {
  const Pack dy = 0.5 * log((a.e + a.z) * (b.e - b.z) / ((a.e - a.z) * (b.e + b.z)));
  const Pack dphi = polar_angle(a.x * b.y - a.y * b.x, a.x * b.x + a.y * b.y);
  return square(dy) + square(dphi);
}

}  // namespace tevjet
