#include "weights/event_weights.hpp"

#include <algorithm>

#include "integrand/work_estimates.hpp"

namespace tevjet {
namespace {

// Scales may differ by rounding, as Q does between an event and its counter-events.
Mask is_same_scale(const Pack& a, const Pack& b) { return abs(a - b) <= 1e-11 * a; }

Mask is_scale(const Pack& mu) { return (mu > 0.0) && is_finite(mu); }

// Rounding spoils a scale in one point of millions, so this many in a batch are the card's fault.
constexpr int most_bad_scales_in_a_batch = 3;
// Beyond this, the square of a weight times a factor would overflow.
constexpr double largest_weight = 1e70;

}  // namespace

EventWeights::EventWeights(const Plan& plan, const DensityTables& tables,
                           const Integrand& integrand)
    : plan_(plan),
      integrand_(integrand),
      luminosities_(plan, tables, integrand),
      scales_(integrand.shape().scales),
      has_slopes_(integrand.part() == Part::virtual_loop || integrand.part() == Part::collinear),
      is_mu_r_fixed_(plan.analysis->fixed_mu_r().has_value()),
      are_scales_fixed_(is_mu_r_fixed_ && (!plan.pdf || plan.analysis->fixed_mu_f())),
      columns_{{0, 0, 0}},
      couplings_{{1, 0}},
      folded_slopes_(luminosities_.distinct().list().size()),
      moved_(folded_slopes_.size()),
      folded_(integrand.shape().sub_events * folded_slopes_.size()),
      sums_(tables.sets()),
      slope_sums_(tables.sets(), 0.0),
      partonic_channels_(partonic_channel_names(plan.legs.hadrons()).size()) {
  for (const Variation& variation : plan.variations) {
    const int member = variation.member.value_or(0);
    const Coupling coupling{variation.scales.mu_r,
                            member > 0 && !plan.pdf->shares_alphas() ? member : 0};
    if (std::ranges::count(couplings_, coupling) == 0) couplings_.push_back(coupling);
    const double factor =
        integrand.part() == Part::collinear ? variation.scales.mu_f : variation.scales.mu_r;
    columns_.push_back(
        {tables.set_of(variation),
         static_cast<int>(std::ranges::find(couplings_, coupling) - couplings_.begin()),
         2 * std::log(factor)});
  }
  waiting_.reserve(static_cast<std::size_t>(scales_) * integrand.shape().sub_events);
  coupling_powers_.resize(couplings_.size());
  weights_.resize(columns_.size() * scales_ * integrand.shape().sub_events);
  if (const auto fixed = plan.analysis->fixed_mu_r()) update_couplings(*fixed, true);
}

void EventWeights::update_couplings(const Pack& mu_r, bool vary) {
  const int power = integrand_.alphas_power();
  for (std::size_t n = 0; n < (vary ? couplings_.size() : 1); ++n) {
    const Pack alphas =
        power > 0 ? plan_.alphas(square(couplings_[n].factor * mu_r), couplings_[n].member)
                  : Pack(1.0);
    coupling_powers_[n] = alphas;
    for (int more = 1; more < power; ++more) coupling_powers_[n] *= alphas;
  }
}

Mask EventWeights::find_bad_scales(Batch& batch, int pack) {
  Mask bad_mu_r = no_lane(), bad_mu_f = no_lane();
  for (int n = 0; n < integrand_.shape().sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    for (const Acceptance& own : batch.scales(pack, n)) {
      bad_mu_r = bad_mu_r || (own.passed && !is_scale(own.mu_r));
      if (plan_.pdf) bad_mu_f = bad_mu_f || (own.passed && !is_scale(own.mu_f));
    }
  }
  bad_scales_ = (pack == 0 ? 0 : bad_scales_) + count(bad_mu_r || bad_mu_f);
  if (bad_scales_ > most_bad_scales_in_a_batch) {
    const AnalysisSettings& card = plan_.settings.analysis;
    const UserText& scale = any(bad_mu_r) ? card.renormalization_scale : card.factorization_scale;
    scale.reject("the scale '" + scale.text +
                 "' is not a positive number for some events that pass the cuts; cut on the "
                 "objects that it uses, or choose another scale");
  }
  return bad_mu_r || bad_mu_f;
}

void EventWeights::start(Batch& batch, int pack, const Mask& usable, bool vary) {
  std::ranges::fill(partonic_channels_, Pack(0.0));
  waiting_.clear();
  for (int n = 0; n < integrand_.shape().sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    luminosities_.distinct().fold(batch.coefficients(pack, n), folded(n));
    int scale = 0;
    for (const Acceptance& own : batch.scales(pack, n)) {
      if (any(own.passed)) waiting_.push_back({own.passed && usable, n, scale});
      const std::span<Pack> results = weights(n, scale++);
      results[0] = 0.0;
      if (vary) std::ranges::fill(results, Pack(0.0));
    }
    batch.work += work_of::sub_event +
                  work_of::folded_coefficient * integrand_.shape().luminosities +
                  work_of::fill * integrand_.shape().fills.size();
  }
  if ((vary || scales_ > 1) && has_slopes_ && !waiting_.empty())
    luminosities_.distinct().fold(batch.slopes(pack), folded_slopes_);
}

// In each lane, the scales of one of the sub-events that wait there.
Acceptance EventWeights::next_scales(Batch& batch, int pack) const {
  Acceptance scales{no_lane(), 1.0, 1.0};
  for (const auto& [chosen, sub_event, scale] : waiting_) {
    const Acceptance& own = batch.scales(pack, sub_event)[scale];
    scales = {scales.passed || chosen, select(chosen, own.mu_r, scales.mu_r),
              select(chosen, own.mu_f, scales.mu_f)};
  }
  return scales;
}

// The virtual and collinear terms were computed at the event's scales, and are linear in ln mu^2.
std::span<const Pack> EventWeights::move_to_scale(Batch& batch, int pack, const Waiting& chosen) {
  const std::span<const Pack> coefficients = folded(chosen.sub_event);
  const std::span<const Acceptance> scales = batch.scales(pack, chosen.sub_event);
  const auto mu = integrand_.part() == Part::collinear ? &Acceptance::mu_f : &Acceptance::mu_r;
  const Pack logarithm = where(chosen.lanes, 2.0 * log(scales[chosen.scale].*mu / scales[0].*mu));
  for (std::size_t n = 0; n < moved_.size(); ++n)
    moved_[n] = coefficients[n] + logarithm * folded_slopes_[n];
  return moved_;
}

void EventWeights::weigh_lanes(Batch& batch, int pack, const Waiting& chosen, bool vary) {
  const Pack& weight = batch.points[pack].weight;
  const std::span<Pack> results = weights(chosen.sub_event, chosen.scale);
  const std::span<const Pack> coefficients = chosen.scale > 0 && has_slopes_
                                                 ? move_to_scale(batch, pack, chosen)
                                                 : folded(chosen.sub_event);
  const std::array<Pack, 3> by_channel = luminosities_.central_sums(coefficients);
  const Pack central = weight * coupling_powers_[0];
  if (chosen.scale == 0) {
    for (std::size_t n = 0; n < partonic_channels_.size(); ++n)
      partonic_channels_[n] += where(chosen.lanes, central * by_channel[n]);
  }
  results[0] += where(chosen.lanes, central * (by_channel[0] + by_channel[1] + by_channel[2]));
  batch.work += work_of::weight + work_of::weighed_luminosity * folded_slopes_.size();
  if (!vary) return;

  luminosities_.all_sums(coefficients, sums_);
  if (has_slopes_) luminosities_.all_sums(folded_slopes_, slope_sums_);
  for (std::size_t n = 1; n < columns_.size(); ++n) {
    const auto [densities, coupling, logarithm] = columns_[n];
    results[n] += where(chosen.lanes, weight * coupling_powers_[coupling] *
                                          (sums_[densities] + logarithm * slope_sums_[densities]));
  }
}

// Couplings and densities cost the same for one lane as for all, so each pass serves every lane
// that has a sub-event left, and all its sub-events that have the same scales.
void EventWeights::weigh(Batch& batch, int pack, bool vary) {
  const Mask usable = are_scales_fixed_ ? every_lane() : !find_bad_scales(batch, pack);
  start(batch, pack, usable, vary);
  Pack known_mu_f = 0.0;
  while (!waiting_.empty()) {
    const Acceptance scales = next_scales(batch, pack);
    if (!is_mu_r_fixed_) {
      update_couplings(scales.mu_r, vary);
      batch.work += work_of::running_coupling;
    }
    if (plan_.pdf && any(scales.passed && !is_same_scale(scales.mu_f, known_mu_f))) {
      known_mu_f = where(scales.passed, scales.mu_f);
      luminosities_.update(batch, pack, scales.mu_f, scales.passed, vary);
    }
    for (auto& [left, sub_event, scale] : waiting_) {
      const Acceptance& own = batch.scales(pack, sub_event)[scale];
      Mask served = left && is_same_scale(scales.mu_r, own.mu_r);
      if (plan_.pdf) served = served && is_same_scale(scales.mu_f, own.mu_f);
      if (any(served)) weigh_lanes(batch, pack, {served, sub_event, scale}, vary);
      left = left && !served;
    }
    std::erase_if(waiting_, [](const Waiting& entry) { return !any(entry.lanes); });
  }
  drop_non_finite(batch, pack, usable, vary);
}

void EventWeights::drop_non_finite(Batch& batch, int pack, const Mask& usable, bool vary) {
  const int sub_events = integrand_.shape().sub_events;
  Pack total = 0.0;
  for (int n = 0; n < sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    const Pack* own = weights(n).data();
    const std::size_t step = vary ? 1 : columns_.size();
    for (std::size_t k = 0; k < scales_ * columns_.size(); k += step) total += own[k];
    for (const Fill& fill : batch.fills(pack, n)) total += fill.factor;
  }
  const Mask kept = usable && (abs(total) < Pack(largest_weight));
  if (all(kept)) return;
  batch.counts.not_finite += count(!kept);
  for (int n = 0; n < sub_events; ++n) {
    for (Fill& fill : batch.fills(pack, n)) fill.factor = where(kept, fill.factor);
  }
  for (Pack& weight : weights_) weight = where(kept, weight);
  for (Pack& weight : partonic_channels_) weight = where(kept, weight);
}

}  // namespace tevjet
