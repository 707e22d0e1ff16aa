#include "checks/limits.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tevjet {
namespace {

// A final momentum by its light-cone component along one beam, which keeps collinear limits exact.
struct LightCone {
  Pack along, x, y;
  double mass = 0;

  Pack against() const { return (square(mass) + x * x + y * y) / along; }
  void scale(const Pack& factor) {
    for (Pack* component : {&along, &x, &y}) *component *= factor;
  }
};
using FinalState = std::array<LightCone, max_legs>;

void deform(const Limit& limit, double depth, const Momenta& p, int legs, FinalState& k) {
  if (limit.kind == Limit::low_energy) {
    for (int leg = 2; leg < legs; ++leg) k[leg].scale(std::sqrt(depth));
    return;
  }
  LightCone& j = k[limit.j];
  if (limit.kind != Limit::collinear) {
    j.scale(depth);
    if (limit.kind == Limit::soft_pair) k[limit.i].scale(depth);
    return;
  }
  const Pack shrink = sqrt(depth * dot(p[0], p[1]) / dot(p[limit.i], p[limit.j]));
  if (limit.i < 2) {  // Here `along` is the component that vanishes.
    j = {square(shrink) * j.along, shrink * j.x, shrink * j.y};
    return;
  }
  const LightCone& i = k[limit.i];
  const Pack ratio = j.along / i.along;
  j.x = ratio * i.x + shrink * (j.x - ratio * i.x);
  j.y = ratio * i.y + shrink * (j.y - ratio * i.y);
}

// The null rotation that leaves the opposite beam as it is.
void balance_transverse_momentum(int legs, FinalState& k) {
  Pack along = 0.0, x = 0.0, y = 0.0;
  for (int leg = 2; leg < legs; ++leg) {
    along += k[leg].along;
    x += k[leg].x;
    y += k[leg].y;
  }
  for (int leg = 2; leg < legs; ++leg) {
    k[leg].x -= x * k[leg].along / along;
    k[leg].y -= y * k[leg].along / along;
  }
}

}  // namespace

LimitKinematics::LimitKinematics(const Plan& plan, bool is_real)
    : ids_(plan.legs.beams.begin(), plan.legs.beams.end()),
      hadrons_(plan.legs.hadrons()),
      first_parton_(plan.legs.first_parton()),
      sqrt_s_(plan.sqrt_s) {
  ids_.insert(ids_.end(), plan.legs.identified.begin(), plan.legs.identified.end());
  ids_.resize(plan.legs.size() + (is_real ? 1 : 0), pdg::jet);
  masses_.resize(ids_.size());
  for (int leg = 2; leg < first_parton_; ++leg) masses_[leg] = plan.parameters().mass(ids_[leg]);
}

bool LimitKinematics::is_parton(int leg) const {
  return ids_[leg] == pdg::jet || is_hadron(ids_[leg]) ||
         (is_coloured(ids_[leg]) && masses_[leg] == 0);
}

std::vector<Limit> LimitKinematics::limits() const {
  const auto heavy = std::ranges::count_if(masses_, [](double mass) { return mass > 0; });
  // Whether a collision is left once this many final particles are gone.
  const auto can_lose = [&](int lost) {
    return legs() - lost > 3 || (legs() - lost == 3 && heavy == 1 && hadrons_ > 0);
  };
  std::vector<Limit> found;
  for (int j = 2; j < legs(); ++j) {
    if (masses_[j] > 0) continue;
    for (int i = 0; i < j; ++i) {
      const bool one_kind = !is_parton(j) && unsigned_id(ids_[i]) == unsigned_id(ids_[j]);
      const bool can_split = one_kind || (is_parton(i) && is_parton(j)) || ids_[i] == pdg::photon ||
                             ids_[j] == pdg::photon;
      if (masses_[i] > 0 || !can_split) continue;
      if (i < 2 || legs() > 4) found.push_back({Limit::collinear, i, j});
      if (i >= 2 && one_kind && can_lose(2)) found.push_back({Limit::soft_pair, i, j});
    }
    if ((is_parton(j) || ids_[j] == pdg::photon) && can_lose(1))
      found.push_back({Limit::soft, -1, j});
  }
  if (heavy == 0 && hadrons_ > 0) found.push_back({Limit::low_energy});
  return found;
}

bool LimitKinematics::is_partonic(const Limit& limit) const {
  if (limit.kind == Limit::collinear) return is_parton(limit.i) && is_parton(limit.j);
  return limit.kind == Limit::soft && is_parton(limit.j);
}

int LimitKinematics::measure_power(const Limit& limit) const {
  if (limit.kind == Limit::low_energy) return legs() - 5;
  return limit.kind == Limit::collinear ? 1 : limit.kind == Limit::soft ? 2 : 4;
}

std::string LimitKinematics::leg_name(int leg) const {
  if (leg < 2)
    return fmt::format("the {} beam along {}z", particle_name(ids_[leg]), leg == 0 ? '+' : '-');
  if (leg < first_parton_) return particle_name(ids_[leg]);
  return fmt::format("parton {}", leg - first_parton_ + 1);
}

std::string LimitKinematics::describe(const Limit& limit) const {
  if (limit.kind == Limit::low_energy) return "the partonic energy vanishes";
  if (limit.kind == Limit::soft) return leg_name(limit.j) + " is soft";
  if (limit.kind == Limit::soft_pair)
    return leg_name(limit.i) + " and " + leg_name(limit.j) + " are soft";
  return leg_name(limit.j) + " is collinear to " + leg_name(limit.i);
}

Pack LimitKinematics::hardness(const Momenta& p) const {
  const Pack whole = dot(p[0], p[1]);
  Pack least = whole;
  for (int j = 2; j < legs(); ++j) {
    for (int i = 0; i < j; ++i) {
      if (masses_[i] == 0 && masses_[j] == 0) least = min(least, dot(p[i], p[j]));
    }
  }
  return least / whole;
}

PhasePoint LimitKinematics::approach(PhasePoint point, const Limit& limit, double depth) const {
  const double sign = limit.kind == Limit::collinear && limit.i == 0 ? -1 : 1;
  FinalState k;
  for (int leg = 2; leg < legs(); ++leg) {
    const Momentum& p = point.p[leg];
    const Pack large = p.e + abs(p.z), small = (square(masses_[leg]) + pt_squared(p)) / large;
    k[leg] = {select(sign * p.z > 0.0, large, small), p.x, p.y, masses_[leg]};
  }
  deform(limit, depth, point.p, legs(), k);
  balance_transverse_momentum(legs(), k);

  Pack along = 0.0, against = 0.0;
  for (int leg = 2; leg < legs(); ++leg) {
    along += k[leg].along;
    against += k[leg].against();
  }
  const Pack energy = sqrt(along * against), to_rest = energy / along;
  // An event that has lost most of its energy is not as deep in the limit as was asked.
  if (limit.kind != Limit::low_energy) {
    point.valid = point.valid && (square(energy) > 0.02 * dot(point.p[0], point.p[1]));
  }
  for (int leg = 2; leg < legs(); ++leg) {
    const Pack a = 0.5 * k[leg].along * to_rest, b = 0.5 * k[leg].against() / to_rest;
    point.p[leg] = {a + b, k[leg].x, k[leg].y, sign * (a - b)};
  }
  point.p[0] = {0.5 * energy, 0.0, 0.0, 0.5 * energy};
  point.p[1] = {0.5 * energy, 0.0, 0.0, -0.5 * energy};
  if (hadrons_ == 0) {
    rescale_to_beams(point);
    return point;
  }
  const Pack root_tau = energy / sqrt_s_;
  point.boost = hadrons_ == 1 ? root_tau : point.boost * (sign > 0 ? 1.0 / to_rest : to_rest);
  point.x = {root_tau * point.boost, root_tau / point.boost};
  point.valid = point.valid && (point.x[0] <= 1.0) && (point.x[1] <= 1.0);
  return point;
}

// Newton's method finds the one factor on all three-momenta that gives the beams' energy.
void LimitKinematics::rescale_to_beams(PhasePoint& point) const {
  Momenta& p = point.p;
  const auto length2 = [&](int leg) { return pt_squared(p[leg]) + square(p[leg].z); };
  const auto energy = [&](int leg, const Pack& factor) {
    return sqrt(square(masses_[leg]) + square(factor) * length2(leg));
  };
  Pack factor = 0.5 * sqrt_s_ / p[0].e;
  const int steps = std::ranges::max(masses_) > 0 ? 12 : 0;
  for (int step = 0; step < steps; ++step) {
    Pack excess = -sqrt_s_, slope = 0.0;
    for (int leg = 2; leg < legs(); ++leg) {
      const Pack e = energy(leg, factor);
      excess += e;
      slope += factor * length2(leg) / e;
    }
    factor -= excess / slope;
  }
  for (int leg = 2; leg < legs(); ++leg) {
    p[leg] = {energy(leg, factor), factor * p[leg].x, factor * p[leg].y, factor * p[leg].z};
  }
  p[0] = {0.5 * sqrt_s_, 0.0, 0.0, 0.5 * sqrt_s_};
  p[1] = {0.5 * sqrt_s_, 0.0, 0.0, -0.5 * sqrt_s_};
}

}  // namespace tevjet
