#include "integrand/edge_moves.hpp"

#include <algorithm>
#include <span>

#include "integrand/work_estimates.hpp"

namespace tevjet {
namespace {

// The reach of the softest emissions: in scale less 1, and in rapidity. Then the Softness::ratio at
// which they have halved.
constexpr double longest_scale_reach = 0.4, longest_boost_reach = 0.2;
constexpr double softness_of_half_reach = 0.03;
// At least this part of the slivers' probability is spread evenly, in case one was overlooked.
constexpr double least_even_part = 0.1;
constexpr int most_slivers = 256;

// The stretches of a window in which event and counter-event lie on two sides of some edge. They
// are kept as fractions of the window.
class Slivers {
 public:
  Slivers(const Pack& low, const Pack& high, double pilot)
      : pilot_(pilot), low_(low), width_(high - low), over_width_(1.0 / width_) {}

  void add(const Pack& from, const Pack& to) {
    const Pack start = max((from - low_) * over_width_, Pack(0.0));
    const Pack end = min((to - low_) * over_width_, Pack(1.0));
    const Mask exists = (to > from) && (end > start);
    holds_pilot_ = holds_pilot_ || ((from <= pilot_) && (to >= pilot_));
    all_[size_] = {start, where(exists, end - start)};
    total_ += all_[size_].length;
    size_ += any(exists) ? 1 : 0;
  }

  /// Whether one of them is at the place where the analysis looked.
  const Mask& holds_pilot() const { return holds_pilot_; }
  const Pack& total() const { return total_; }
  const Pack& width() const { return width_; }
  Pack at(const Pack& fraction) const { return low_ + fraction * width_; }

  /// With the slivers laid end to end, the fraction that is `way` along them, if there is one.
  Pack find(Pack way, Pack otherwise) const {
    for (const auto& [start, length] : std::span(all_).first(size_)) {
      otherwise = select((way >= 0.0) && (way < length), start + way, otherwise);
      way -= length;
    }
    return otherwise;
  }

  Pack count_at(const Pack& fraction) const {
    Pack count = 0.0;
    for (const auto& [start, length] : std::span(all_).first(size_))
      count += where((length > 0.0) && (fraction >= start) && (fraction <= start + length), 1.0);
    return count;
  }

 private:
  struct Sliver {
    Pack start, length;
  };
  double pilot_;
  Mask holds_pilot_ = no_lane();
  Pack low_, width_, over_width_, total_ = 0.0;
  int size_ = 0;
  std::array<Sliver, most_slivers> all_;
};

int value_count(const std::vector<EdgeGroup>& groups) {
  int count = 0;
  for (const EdgeGroup& group : groups) count += group.values;
  return count;
}

std::size_t sliver_count(const std::vector<EdgeGroup>& groups) {
  std::size_t count = 0;
  for (const EdgeGroup& group : groups) count += group.values * group.edges.size();
  return count;
}

void sort_falling(std::span<Pack> values) {
  for (std::size_t n = 1; n < values.size(); ++n) {
    for (std::size_t k = n; k > 0; --k) {
      const Pack larger = max(values[k - 1], values[k]);
      values[k] = min(values[k - 1], values[k]);
      values[k - 1] = larger;
    }
  }
}

// Jets may change places between the two events, so a group's values are paired by size.
void add_scale_slivers(const std::vector<EdgeGroup>& groups, Pack* of_born, Pack* of_event,
                       Slivers& slivers) {
  for (const EdgeGroup& group : groups) {
    sort_falling({of_born, of_born + group.values});
    sort_falling({of_event, of_event + group.values});
    for (int n = 0; n < group.values; ++n, ++of_born, ++of_event) {
      const Pack over_high = 1.0 / max(*of_born, *of_event);
      const Pack over_low = 1.0 / min(*of_born, *of_event);
      for (const double edge : group.edges) slivers.add(edge * over_high, edge * over_low);
    }
  }
}

// The event may have a soft jet anywhere, so each of the Born's rapidities takes the nearest.
void add_boost_slivers(const std::vector<EdgeGroup>& groups, const Pack* of_born,
                       const Pack* of_event, Slivers& slivers) {
  for (const EdgeGroup& group : groups) {
    for (int n = 0; n < group.values; ++n) {
      const Pack& own = *of_born++;
      if (!any(is_finite(own))) continue;
      Pack shift = HUGE_VAL;
      for (const Pack& other : std::span(of_event, group.values))
        shift = select(abs(other - own) < abs(shift), other - own, shift);
      const Pack high = own + max(shift, Pack(0.0)), low = own + min(shift, Pack(0.0));
      for (const double edge : group.edges) slivers.add(edge - high, edge - low);
    }
    of_event += group.values;
  }
}

// Returns the length in rapidity of all the points that could have been boosted to this one. It
// was there before it was rescaled by `reach.scale`.
Pack boost_point(const Pack& rapidity, const EdgeMoves::Reach& reach, PhasePoint& point) {
  const Pack factor = exp(rapidity), root = sqrt(reach.scale);
  point.boost *= factor;
  point.x = {point.x[0] * factor, point.x[1] / factor};
  point.valid = point.valid && (max(point.x[0], point.x[1]) <= root);
  return min(reach.boost, log(root / point.x[0])) + min(reach.boost, log(root / point.x[1]));
}

}  // namespace

EdgeMoves::EdgeMoves(const Plan& plan, MovingEdges edges)
    : edges_(std::move(edges)),
      dis_(plan.analysis->dis_sampling()),
      lepton_legs_(scattered_lepton_legs(plan.legs.beams, plan.legs.identified)),
      legs_(plan.legs.size() + 1),
      hadrons_(plan.legs.hadrons()) {
  for (const auto* groups : {&edges_.scale, &edges_.boost})
    cost_ += work_of::moving_value * value_count(*groups) + work_of::sliver * sliver_count(*groups);
}

std::optional<EdgeMoves> EdgeMoves::of(const Plan& plan) {
  const std::vector<int>& ids = plan.legs.identified;
  const auto others = std::ssize(ids) - std::ranges::count(ids, pdg::photon);
  const auto has_mass = [&](int id) { return plan.parameters().mass(id) > 0; };
  if (others != 2 - plan.legs.hadrons() || std::ranges::any_of(ids, has_mass)) return {};
  MovingEdges edges = plan.analysis->moving_edges();
  const auto fits = [](const std::vector<EdgeGroup>& groups, int room) {
    return sliver_count(groups) <= most_slivers && value_count(groups) <= room;
  };
  if (sliver_count(edges.scale) == 0 || !fits(edges.scale, most_values)) return {};
  if (!fits(edges.boost, most_values - value_count(edges.scale))) edges.boost.clear();
  return EdgeMoves(plan, std::move(edges));
}

EdgeMoves::Reach EdgeMoves::reach(const Pack& softness) {
  const Pack part = 1.0 / (1.0 + softness * (1 / softness_of_half_reach));
  return {1.0 + longest_scale_reach * part, longest_boost_reach * part};
}

// dx0 dx1 goes like rho, dPhi_n like rho^(n - 2), and the flux with its 1 / x like rho^-2.
void EdgeMoves::rescale(const Pack& rho, PhasePoint& point, Momenta& born) const {
  const Pack root = sqrt(rho);
  for (int leg = 0; leg < legs_; ++leg) point.p[leg] = root * point.p[leg];
  for (int leg = 0; leg < legs_ - 1; ++leg) born[leg] = root * born[leg];
  point.x[0] *= root;
  point.x[hadrons_ - 1] *= root;
  if (hadrons_ == 1) point.boost *= root;
  for (int power = 0; power < legs_ - 5; ++power) point.weight *= rho;
}

// Q^2 and Bjorken's x go like rho, and the inelasticity stays.
std::array<Pack, 2> EdgeMoves::room(const PhasePoint& point) const {
  if (lepton_legs_.empty()) return {0.0, HUGE_VAL};
  const Momentum &beam = point.p[1], &lepton = point.p[lepton_legs_.front()];
  const Pack over_q_squared = 0.5 / dot(beam, lepton);
  const Pack least = dis_.first.low * over_q_squared, most = dis_.first.high * over_q_squared;
  if (dis_.variables != DisVariables::q_squared_and_x) return {least, most};
  const Pack over_x = 2.0 * dot(point.p[0], beam - lepton) * over_q_squared / point.x[0];
  return {max(least, dis_.second.low * over_x), min(most, dis_.second.high * over_x)};
}

// Here rho counts from the top of its window, where the point is. The density in the two windows is
// the number of slivers that hold a place, plus an even part. The point that arrives stands for all
// those that could: they are spread evenly in ln rho and then in rapidity, as far as points are
// sampled.
void EdgeMoves::move(Pilot& pilot, Coordinates& r, PhasePoint& point, Momenta& born) const {
  const Reach& reach = pilot.reach;
  const auto [least, most] = room(point);
  const Pack source = 1.0 / reach.scale;
  point.valid = point.valid && (least < source) && (source < most);
  Slivers scale(max(square(source), least), min(most, Pack(1.0)), 1);
  Slivers boost(-reach.boost, reach.boost, 0);
  const int first = value_count(edges_.scale);
  add_scale_slivers(edges_.scale, pilot.of_born.data(), pilot.of_event.data(), scale);
  add_boost_slivers(edges_.boost, pilot.of_born.data() + first, pilot.of_event.data() + first,
                    boost);
  const Pack slivers = scale.total() + boost.total();
  // Within a sliver the pilot has seen nothing of what lies between them.
  const Pack residue = select(scale.holds_pilot() || boost.holds_pilot(),
                              min(pilot.residue, slivers), pilot.residue);
  const Pack even = max(residue, least_even_part * slivers) + 1e-30, all = even + slivers;
  const Pack way = r.next() * all;
  Pack in_scale = scale.find(way - even, min(way / even, Pack(1.0))), density = even;
  if (!edges_.boost.empty()) {
    const Pack free = r.next(), way_in_boost = way - even - scale.total();
    const Pack in_boost = boost.find(way_in_boost, free);
    in_scale = select(way_in_boost >= 0.0, free, in_scale);
    density += boost.count_at(in_boost);
    point.weight *= boost.width() / boost_point(boost.at(in_boost), reach, point);
  }
  density += scale.count_at(in_scale);
  const Pack rho = scale.at(in_scale);
  const Pack x = hadrons_ == 1 ? point.x[0] : square(max(point.x[0], point.x[1]));
  const Pack sources = log(min(min(rho * reach.scale, 1.0 / x), most) / max(rho * source, least));
  point.weight *= all * scale.width() / (density * rho * sources);
  rescale(rho, point, born);
  point.valid = point.valid && (max(point.x[0], point.x[1]) <= 1.0);
}

}  // namespace tevjet
