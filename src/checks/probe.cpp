#include "checks/probe.hpp"

#include <algorithm>

#include "integrand/repacker.hpp"

namespace tevjet {

Probe::Probe(const Plan& plan)
    : plan_(plan),
      lookahead_(*plan.analysis),
      workspace_(plan.analysis->workspace_size()),
      targets_(plan.analysis->fill_targets()) {
  for (int channel = 0; channel < plan.whole_phase_space->channels(); ++channel) {
    dimensions_ = std::max(dimensions_, plan.whole_phase_space->dimensions(channel));
  }
}

Pack Probe::uniform() {
  return make_pack([&](int) { return (static_cast<double>(engine_() >> 12) + 0.5) * 0x1p-52; });
}

PhasePoint Probe::generate(bool is_real) {
  std::array<Pack, max_coordinates> coordinates;
  std::generate_n(coordinates.begin(), dimensions_ + (is_real ? Emission::dimensions : 0),
                  [&] { return uniform(); });
  Coordinates r(coordinates.data());
  PhasePoint point;
  plan_.whole_phase_space->generate(
      static_cast<int>(engine_() % plan_.whole_phase_space->channels()), r, point);
  if (is_real) {
    Emission(plan_.counter_terms[engine_() % plan_.counter_terms.size()].map()).radiate(r, point);
  }
  rotate_about_beam(uniform(), plan_.legs.size() + (is_real ? 1 : 0), point.p);
  point.valid = point.valid && (point.weight > 0.0);
  return point;
}

std::vector<PhasePoint> Probe::events(const Request& request) {
  const LimitKinematics kinematics(plan_, request.is_real);
  Repacker kept(request.events + lanes, 0);
  kept.clear(kinematics.legs());
  int found = 0;
  const auto draw = [&](bool within_cuts) {
    PhasePoint point = generate(request.is_real);
    point.valid = point.valid && (kinematics.hardness(point.p) > request.least_hardness);
    if (within_cuts) point.valid = observe(point, kinematics.legs()).acceptance.passed;
    return point;
  };
  rehearse([&] {
    for (int tries = request.search; tries > 0; tries -= lanes) draw(true);
  });
  const auto collect = [&](int wanted, int tries, bool within_cuts) {
    for (; found < wanted && tries > 0; tries -= lanes) {
      const PhasePoint point = draw(within_cuts);
      kept.push(point.p, {point.boost, point.x[0], point.x[1], 0.0}, point.valid);
      found += count(point.valid);
    }
  };
  collect(request.events * 3 / 4, request.search, true);
  collect(request.events, 1000 * request.events, false);

  std::vector<PhasePoint> points;
  kept.evaluate({}, [&](const Momenta& p, const Momentum& extra, std::span<Pack> /*values*/) {
    points.push_back({p, {extra.x, extra.y}, extra.e, 1.0, every_lane()});
  });
  points.resize(found / lanes);
  return points;
}

Observation Probe::observe(const PhasePoint& point, int legs) {
  const Acceptance none{no_lane(), 0.0, 0.0};
  Observation seen{none, std::vector<Fill>(targets_.size(), {0.0, 0.0}),
                   std::vector(plan_.analysis->scale_count() - 1, none)};
  if (!any(point.valid)) return seen;
  Momenta boosted;
  boost_along_z(point.p, legs, point.boost, boosted);
  seen.acceptance = plan_.analysis->analyse(boosted, legs, point.valid, workspace_, seen.fills);
  if (any(seen.acceptance.passed))
    plan_.analysis->later_scales(workspace_, seen.acceptance.passed, seen.later_scales);
  return seen;
}

void Probe::rehearse(const std::function<void()>& calls) {
  const std::mt19937_64 engine = engine_;
  lookahead_.rehearse(calls);
  engine_ = engine;
}

std::span<const Fill> Probe::fills_of(const Observation& seen, std::size_t histogram) const {
  const auto start_of = [&](std::size_t n) {
    return std::ranges::lower_bound(targets_, static_cast<int>(n), {}, &FillTarget::histogram) -
           targets_.begin();
  };
  return {seen.fills.begin() + start_of(histogram), seen.fills.begin() + start_of(histogram + 1)};
}

SquaredTrees::SquaredTrees(const Plan& plan, const std::vector<FlavourGroup>& groups)
    : groups_(groups.size()) {
  std::vector<Correlator> squares;
  squares.reserve(groups.size());
  for (const FlavourGroup& group : groups) squares.push_back({group.subprocess});
  kernel_ = plan.amplitudes->trees(squares);
  workspace_.resize(kernel_->workspace_size());
}

std::vector<Pack> SquaredTrees::evaluate(const Momenta& p) {
  std::vector<Pack> values(groups_);
  kernel_->evaluate(p, {}, workspace_, values);
  return values;
}

void Quantiles::add(const Pack& values, const Mask& wanted) {
  for (unsigned rest = bits(wanted); rest != 0; rest &= rest - 1) {
    const double value = lane(values, std::countr_zero(rest));
    values_.push_back(std::isnan(value) ? HUGE_VAL : value);
  }
}

double Quantiles::at(double fraction) const {
  if (values_.empty()) return HUGE_VAL;
  std::vector<double> sorted = values_;
  std::ranges::sort(sorted);
  return sorted[static_cast<std::size_t>(fraction * static_cast<double>(sorted.size() - 1))];
}

}  // namespace tevjet
