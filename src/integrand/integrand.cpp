#include "integrand/integrand.hpp"

#include <algorithm>

#include "integrand/work_estimates.hpp"
#include "numerics/constants.hpp"

namespace tevjet {
namespace {

// Without cuts or bins no event crosses an edge, and the split would only add an integral.
bool has_edges(const Plan& plan) {
  const AnalysisSettings& analysis = plan.settings.analysis;
  return !analysis.cuts.empty() ||
         std::ranges::any_of(analysis.histograms, [](const HistogramSettings& histogram) {
           return histogram.shape.has_axes() || histogram.condition || histogram.each;
         });
}

}  // namespace

Integrand::Integrand(const Plan& plan, Part part, const std::vector<FlavourGroup>& groups)
    : plan_(plan), part_(part) {
  for (const FlavourGroup& group : groups)
    luminosities_.push_back(group_luminosity(group, plan.legs));
  shape_.fills = plan.analysis->fill_targets();
  shape_.scales = plan.analysis->scale_count();
  shape_.luminosities = static_cast<int>(luminosities_.size());
  shape_.workspace = plan.analysis->workspace_size();
  for (int leg = 0; leg < groups.front().subprocess.legs(); ++leg) {
    const bool from_hadron = leg < plan.legs.hadrons();
    if (from_hadron || leg >= plan.legs.first_parton()) massless_partons_.push_back(leg);
  }
}

void Integrand::reserve(const Kernel& kernel, int values) {
  shape_.workspace = std::max(shape_.workspace, kernel.workspace_size());
  kernel_cost_ = std::max(kernel_cost_, kernel.cost() / lanes);
  shape_.kernel_values = std::max(shape_.kernel_values, values);
}

void Integrand::generate_born(int channel, Coordinates& r, PhasePoint& point) const {
  plan_.phase_space->generate(channel, r, point);
  if (azimuths_ > 0) rotate_about_beam(r.next(), plan_.legs.size(), point.p);
}

void Integrand::complete(int legs, int pack, Batch& batch) const {
  PhasePoint& point = batch.points[pack];
  point.valid = point.valid && (batch.jacobians[pack] > 0.0);
  // The flux, and 1 / x for each density, which is given as x f.
  point.weight *= picobarn_gev2 / (2 * square(plan_.sqrt_s) * square(point.x[0] * point.x[1]));

  // An emission from partons that rounding has merged gives momenta that are no numbers. They
  // fail these comparisons too.
  const Pack least = plan_.settings.technical_cut * dot(point.p[0], point.p[1]);
  Mask apart = every_lane();
  for (std::size_t m = 0; m < massless_partons_.size(); ++m) {
    const Momentum& p = point.p[massless_partons_[m]];
    apart = apart && (dot(p, point.p[0] + point.p[1]) >= least);
    for (std::size_t n = 0; n < m; ++n)
      apart = apart && (dot(p, point.p[massless_partons_[n]]) >= least);
  }
  batch.counts.below_technical_cut += count(point.valid && !apart);
  point.valid = point.valid && apart;
  batch.work += work_of::generated_leg * legs;
  if (plan_.decays) batch.work += plan_.decays->cost();
}

bool Integrand::analyse(const Momenta& p, int legs, const Mask& wanted, int pack, int sub_event,
                        Batch& batch, std::span<Pack> moving) const {
  Acceptance& acceptance = batch.acceptance(pack, sub_event);
  acceptance.passed = wanted;
  if (!any(wanted)) return false;
  Momenta boosted;
  if (plan_.pdf) boost_along_z(p, legs, batch.points[pack].boost, boosted);
  const Momenta& seen = plan_.pdf ? boosted : p;
  const std::span<Fill> fills = batch.fills(pack, sub_event);
  acceptance = moving.empty() ? plan_.analysis->analyse(seen, legs, wanted, batch.workspace, fills)
                              : plan_.analysis->analyse_moving(seen, legs, wanted, batch.workspace,
                                                               fills, moving);
  batch.work += plan_.analysis->cost(legs) + work_of::analysed_leg * legs;
  if (!any(acceptance.passed)) return false;
  if (shape_.scales > 1) {
    plan_.analysis->later_scales(batch.workspace, acceptance.passed,
                                 batch.scales(pack, sub_event).subspan(1));
  }
  return true;
}

void Integrand::analyse_points(int legs, Batch& batch) const {
  batch.filled_packs = Batch::packs;
  for (int pack = 0; pack < Batch::packs; ++pack)
    analyse(batch.points[pack].p, legs, batch.points[pack].valid, pack, 0, batch);
}

void Integrand::run(const TreeKernel& kernel, int values, Batch& batch) {
  const auto evaluate = [&](const Momenta& p, const Momentum& axis, std::span<Pack> results) {
    const LoopAccuracy accuracy = kernel.evaluate_and_judge(p, axis, batch.workspace, results);
    batch.counts.loops_rescued += accuracy.rescued;
    batch.counts.loops_unstable += accuracy.unstable;
  };
  batch.work +=
      kernel.cost() * batch.repacker.evaluate(std::span(batch.values).first(values), evaluate);
}

std::vector<std::unique_ptr<Integrand>> make_integrands(const Plan& plan, RealPart real,
                                                        const DrawBorns& typical) {
  std::vector<std::unique_ptr<Integrand>> integrands;
  integrands.push_back(make_born_integrand(plan, real == RealPart::split));
  if (plan.loops)
    std::ranges::move(make_virtual_integrands(plan, typical), std::back_inserter(integrands));
  if (plan.loops && plan.pdf) integrands.push_back(make_collinear_integrand(plan));
  if (!plan.counter_terms.empty()) {
    if (real == RealPart::whole || !has_edges(plan)) {
      integrands.push_back(make_real_integrand(plan));
    } else {
      integrands.push_back(make_remainder_integrand(plan));
      integrands.push_back(make_crossing_integrand(plan));
    }
  }
  if (real == RealPart::split && plan.analysis->symmetries().about_beams) {
    for (const auto& integrand : integrands) integrand->drop_azimuth();
  }
  return integrands;
}

}  // namespace tevjet
