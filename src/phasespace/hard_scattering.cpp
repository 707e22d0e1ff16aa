#include "phasespace/hard_scattering.hpp"

#include <algorithm>

#include "phasespace/sampling.hpp"
#include "phasespace/tuning.hpp"

namespace tevjet {
namespace {

// For a variable from 0 to `top`. Cuts that leave nothing of it are reported when no event passes.
LogarithmicMap map_within(const DisSampling::Range& range, double knee, double top) {
  const double high = std::min(range.high, top);
  return range.low < high ? LogarithmicMap(knee, high, range.low) : LogarithmicMap(knee, top);
}

// Uniform in ln(y / (1 - y)), which is the lepton's rapidity less the hadrons'. x <= 1 needs
// y (1 - y) >= pT^2 / s; beyond that, the Jacobian is not positive.
Sample inelasticity_at(const Pack& pt_squared_over_s, const DisSampling::Range& range,
                       const Pack& r) {
  const Pack least = 2.0 * pt_squared_over_s / (1.0 + sqrt(1.0 - 4.0 * pt_squared_over_s));
  const Pack low = max(least, Pack(range.low)), low_rest = max(least, Pack(1 - range.high));
  const Pack start = low / (1.0 - low), length = log((1.0 - low_rest) / (low_rest * start));
  const Pack ratio = start * exp(r * length), rest = 1.0 / (1.0 + ratio);
  return {ratio * rest, length * ratio * square(rest)};
}

}  // namespace

HardScattering::HardScattering(const Collision& collision, const Peaks& peaks)
    : collision_(collision),
      tree_(collision.masses, peaks.resonances, collision.sqrt_s),
      pt_map_(transverse_momentum_map(collision.sqrt_s)),
      q_squared_map_(map_within(
          collision.dis.first, phase_space_tuning::q_squared_knee * square(collision.sqrt_s),
          square(collision.sqrt_s) / (collision.dis.variables == DisVariables::pt_and_y ? 4 : 1))),
      inelasticity_map_(
          map_within(collision.dis.second, phase_space_tuning::inelasticity_knee, 1)) {
  if (collision.hadrons == 2) {
    by_mass_ = tree_.objects();
    std::ranges::stable_sort(by_mass_, std::greater(), [&](int n) { return usual_mass(n); });
    const auto massless = std::ranges::count(by_mass_, 0.0, [&](int n) { return usual_mass(n); });
    if (by_mass_.size() > 2 && 2 * massless > std::ssize(by_mass_))
      without_axes_ = static_cast<int>(by_mass_.size()) - 1;
    return;
  }
  std::vector<int> objects = tree_.objects();
  if (collision.scattered_lepton >= 0) {
    const auto is_lepton = [&](int node) {
      return tree_.node(node).leg == collision.scattered_lepton;
    };
    is_deep_inelastic_ = std::erase_if(objects, is_lepton) > 0;
  }
  if (peaks.forward_leg >= 0) {
    std::stable_partition(objects.begin(), objects.end(),
                          [&](int node) { return tree_.node(node).leg == peaks.forward_leg; });
    first_angles_ = DecayTree::Angles::forward;
  }
  cluster_ = tree_.cluster(objects);
}

double HardScattering::usual_mass(int object) const {
  const DecayTree::Node& node = tree_.node(object);
  return std::max(node.threshold, node.peak);
}

void HardScattering::generate(Coordinates& r, PhasePoint& point) const {
  point.weight = 1.0;
  if (is_deep_inelastic_) return deep_inelastic(r, point);
  if (collision_.hadrons < 2) return in_centre_of_mass(r, point);
  if (tree_.objects().size() == 1) return single_object(r, point);
  by_pt_and_rapidity(r, point);
}

void HardScattering::set_beams(const Pack& x0, const Pack& x1, PhasePoint& point) const {
  point.x = {x0, x1};
  point.valid = (x0 <= 1.0) && (x1 <= 1.0);
  point.boost = sqrt(x0 / x1);
  const Pack energy = 0.5 * collision_.sqrt_s * x1 * point.boost;
  point.p[0] = {energy, 0.0, 0.0, energy};
  point.p[1] = {energy, 0.0, 0.0, -energy};
}

void HardScattering::in_centre_of_mass(Coordinates& r, PhasePoint& point) const {
  Sample x{1.0, 1.0};
  if (collision_.hadrons == 1) {
    const double lowest = square(tree_.node(cluster_).threshold / collision_.sqrt_s);
    x = LogarithmicMap(lowest + phase_space_tuning::fraction_knee, 1 - lowest)(r.next());
    x.value += lowest;
  }
  point.weight *= x.jacobian;
  set_beams(x.value, 1.0, point);
  tree_.decay(cluster_, point.p[0] + point.p[1], 2.0 * point.p[0].e, first_angles_, r, point);
}

// dx dPhi_2 = dQ^2 dy / (8 pi y s), with x = (Q^2 + m^2) / (y s).
void HardScattering::deep_inelastic(Coordinates& r, PhasePoint& point) const {
  const double s = square(collision_.sqrt_s);
  const bool takes_pt = collision_.dis.variables == DisVariables::pt_and_y;
  Sample q2 = q_squared_map_(r.next());
  Sample y = takes_pt ? inelasticity_at(q2.value / s, collision_.dis.second, r.next())
                      : inelasticity_map_(r.next());
  if (takes_pt) {
    const Pack factor = 1.0 / (1.0 - y.value);  // What was sampled is pT^2 = (1 - y) Q^2.
    q2 = {q2.value * factor, q2.jacobian * factor};
  } else if (collision_.dis.variables == DisVariables::q_squared_and_x) {
    const Pack converted = q2.value / (y.value * s);  // What was sampled is Q^2 / (y s).
    y = {converted, y.jacobian * converted / y.value};
  }
  const Pack mass = tree_.sample_mass(cluster_, r, point);
  const Pack x = (q2.value + square(mass)) / (y.value * s);
  point.weight *= q2.jacobian * y.jacobian / (8 * pi * s * y.value);
  set_beams(x, 1.0, point);
  point.valid = point.valid && (y.value < 1.0) && (y.jacobian > 0.0);

  Momentum& lepton = point.p[collision_.scattered_lepton];
  lepton = (1.0 - y.value) * point.p[1] + (q2.value / (x * s)) * point.p[0];
  lepton.x = sqrt((1.0 - y.value) * q2.value);
  tree_.decay(cluster_, point.p[0] + point.p[1] - lepton, mass, DecayTree::Angles::isotropic, r,
              point);
}

// dx0 dx1 dPhi_1 = 2 pi dy / s
void HardScattering::single_object(Coordinates& r, PhasePoint& point) const {
  const int object = tree_.objects().front();
  const Pack mass = tree_.sample_mass(object, r, point);
  const Pack root_tau = mass / collision_.sqrt_s, range = -2.0 * log(root_tau);
  const Pack forward = exp((r.next() - 0.5) * range);
  point.weight *= range * (2 * pi / square(collision_.sqrt_s));
  set_beams(root_tau * forward, root_tau / forward, point);
  tree_.decay(object, point.p[0] + point.p[1], mass, DecayTree::Angles::about_beam, r, point);
}

// Sets px and py, with the measure pt dpt (dphi / 2 pi) / (8 pi^2) for all objects but one, which
// balances the others. Hard ones seldom add up to a soft one by chance, so a coordinate chooses the
// balancing object, and each choice takes the share of the integrand that its pT^4 has of the sum.
// The chosen object lends its coordinates to the one that has none.
void HardScattering::sample_transverse(Coordinates& r, Momenta& k, Pack& weight) const {
  const int count = static_cast<int>(by_mass_.size());
  Momentum balance{0.0, 0.0, 0.0, 0.0};
  Pack hardness = 0.0;
  for (int n = 0, sampled = 0; n < count; ++n) {
    if (n == without_axes_) continue;
    const Sample pt = pt_map_(r.next());
    const Azimuth phi = sampled++ == 0 ? Azimuth{1.0, 0.0} : sample_azimuth(r.next());
    balance -= k[n] = {0.0, pt.value * phi.cos, pt.value * phi.sin, 0.0};
    weight *= pt.value * pt.jacobian * (1 / (8 * pi * pi));
    hardness += square(square(pt.value));
  }
  k[without_axes_] = balance;
  if (count == 2) return;
  const Pack chosen = floor(r.next() * (1.0 * count)), own = square(pt_squared(balance));
  weight *= (1.0 * count) * own / (own + hardness);
  for (int n = 0; n < count; ++n) {
    const Mask balances = chosen == Pack(n);
    k[without_axes_] = select(balances, k[n], k[without_axes_]);
    k[n] = select(balances, balance, k[n]);
  }
}

// dx0 dx1 dPhi_n = (2 pi / s) times the transverse measure, and dy for each object.
void HardScattering::by_pt_and_rapidity(Coordinates& r, PhasePoint& point) const {
  const int count = static_cast<int>(by_mass_.size());
  const double sqrt_s = collision_.sqrt_s;
  Momenta k;  // e and z first hold the light-cone components E + pz and E - pz.
  sample_transverse(r, k, point.weight);
  std::array<Pack, max_legs> masses, mt;
  Pack all_mt = 0.0;
  for (int n = 0; n < count; ++n) {
    masses[n] = tree_.sample_mass(by_mass_[n], r, point);
    all_mt += mt[n] = sqrt(square(masses[n]) + pt_squared(k[n]));
  }
  Pack plus = 0.0, minus = 0.0, moment = 0.0;
  for (int n = count - 1; n >= 0; --n) {
    Pack u = r.next();  // The rapidity is uniform within |y| < ln(sqrt(s) / mT).
    const Pack range = 2.0 * log(sqrt_s / mt[n]);
    if (tree_.node(by_mass_[n]).threshold > 0) {
      // A massive particle shares the boost of the collision. So its range is turned, as a ring,
      // until the middle is at the mean rapidity by mT, with zero for the objects still to come.
      u += moment / (all_mt * range);
      u -= floor(u);
    }
    const Pack rapidity = (u - 0.5) * range, forward = exp(rapidity);
    moment += mt[n] * rapidity;
    plus += k[n].e = mt[n] * forward;
    minus += k[n].z = mt[n] / forward;
    point.weight *= range;
  }
  point.weight *= 2 * pi / square(sqrt_s);
  set_beams(plus / sqrt_s, minus / sqrt_s, point);
  for (int n = 0; n < count; ++n) {
    const Pack forward = 0.5 * k[n].e / point.boost, backward = 0.5 * k[n].z * point.boost;
    tree_.decay(by_mass_[n], {forward + backward, k[n].x, k[n].y, forward - backward}, masses[n],
                DecayTree::Angles::isotropic, r, point);
  }
}

}  // namespace tevjet
