#include "integration/weigher.hpp"

#include <algorithm>

namespace tevjet {
namespace {

template <class T>
int position_adding(std::vector<T>& list, const T& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
  return static_cast<int>(std::ranges::find(list, item) - list.begin());
}

Pack sum_of_products(std::span<const Pack> a, const Pack* b) {
  Pack sum = 0.0;
  for (std::size_t n = 0; n < a.size(); ++n) sum += a[n] * b[n];
  return sum;
}

// Scales that differ only by rounding, as Q does between an event and its counter-events.
bool same_scale(const Pack& a, const Pack& b, const Mask& wanted) {
  return !any(wanted && !(abs(a - b) <= 1e-11 * a));
}

void require_scale(const Pack& mu, const Mask& passed, const UserText& expression) {
  if (!any(passed && !((mu > 0.0) && is_finite(mu)))) return;
  expression.reject("the scale '" + expression.text +
                    "' is not a positive number for some events that pass the cuts; cut on the "
                    "objects that it uses, or choose another scale");
}

}  // namespace

DensityTables::DensityTables(const Plan& plan) : factors{1} {
  if (!plan.pdf) return;
  for (const Variation& variation : plan.variations)
    position_adding(factors, variation.scales.mu_f);
  const std::optional<double> fixed = plan.analysis->fixed_mu_f();
  for (const double factor : factors) {
    tables.push_back(
        plan.pdf->table(fixed ? std::optional(square(factor * *fixed)) : std::nullopt));
  }
}

Weigher::Weigher(const Plan& plan, const DensityTables& tables, const Integrand& integrand)
    : plan_(plan),
      tables_(tables),
      integrand_(integrand),
      members_(plan.pdf ? plan.pdf->members() : 1),
      has_slopes_(integrand.part() == Part::virtual_loop || integrand.part() == Part::collinear),
      columns_{{0, 0, 0}},
      couplings_{{1, 0}} {
  for (const Variation& variation : plan.variations) {
    const int member = variation.member.value_or(0);
    const auto scale = std::ranges::find(tables.factors, plan.pdf ? variation.scales.mu_f : 1) -
                       tables.factors.begin();
    const Coupling coupling{variation.scales.mu_r,
                            member > 0 && !plan.pdf->shares_alphas() ? member : 0};
    const double factor =
        integrand.part() == Part::collinear ? variation.scales.mu_f : variation.scales.mu_r;
    columns_.push_back({scale == 0 ? member : members_ - 1 + static_cast<int>(scale),
                        position_adding(couplings_, coupling), 2 * std::log(factor)});
  }
  Densities unit;
  unit.fill(1.0);
  for (auto& beams : densities_) beams.fill(std::vector(members_, unit));
  sums_.resize(members_ + tables.factors.size() - 1);
  slope_sums_.resize(sums_.size(), 0.0);
  coupling_powers_.resize(couplings_.size());
  weights_.resize(integrand.shape().sub_events * columns_.size());
  partonic_channels_.resize(partonic_channel_names(plan.legs.hadrons()).size());
  luminosities_.resize(sums_.size() * integrand.luminosities().size(), 0.0);
  for (std::size_t n = 0; n < integrand.luminosities().size(); ++n) {
    terms_ += static_cast<int>(integrand.luminosities()[n].terms.size());
    for (const Luminosity::Term& term : integrand.luminosities()[n].terms)
      luminosities_[n] += term.factor;
  }
  if (const auto fixed = plan.analysis->fixed_mu_r()) update_couplings(*fixed, true);
}

void Weigher::update_couplings(const Pack& mu_r, bool vary) {
  const int power = integrand_.alphas_power();
  for (std::size_t n = 0; n < (vary ? couplings_.size() : 1); ++n) {
    const Pack alphas =
        power > 0 ? plan_.alphas(square(couplings_[n].factor * mu_r), couplings_[n].member)
                  : Pack(1.0);
    coupling_powers_[n] = alphas;
    for (int more = 1; more < power; ++more) coupling_powers_[n] *= alphas;
  }
}

void Weigher::update_luminosities(Batch& batch, int pack, const Pack& mu_f, const Mask& wanted,
                                  bool vary) {
  const int shifts = integrand_.part() == Part::collinear ? 2 : 1;
  Pack* result = luminosities_.data();
  for (std::size_t scale = 0; scale < (vary ? tables_.tables.size() : 1); ++scale) {
    const int members = vary && scale == 0 ? members_ : 1;
    const Pack q_squared = square(tables_.factors[scale] * mu_f);
    for (int shifted = 0; shifted < shifts; ++shifted) {
      for (int beam = 0; beam < plan_.legs.hadrons(); ++beam) {
        const Pack& x = shifted == 0 ? batch.points[pack].x[beam] : batch.shifted_x[pack][beam];
        const int outside = tables_.tables[scale]->evaluate(
            x, q_squared, wanted, std::span(densities_[shifted][beam]).first(members));
        if (scale == 0 && shifted == 0) batch.counts.outside_pdf_grid += outside;
      }
    }
    for (int member = 0; member < members; ++member) {
      for (const Luminosity& luminosity : integrand_.luminosities()) {
        const Densities& first = densities_[luminosity.shifted_beam == 0 ? 1 : 0][0][member];
        const Densities& second = densities_[luminosity.shifted_beam == 1 ? 1 : 0][1][member];
        Pack sum = 0.0;
        for (const auto& [flavours, factor] : luminosity.terms)
          sum += factor * first[flavours[0]] * second[flavours[1]];
        *result++ = sum;
      }
    }
  }
  batch.work += shifts * plan_.legs.hadrons() * (plan_.analysis->fixed_mu_f() ? 400.0 : 1000.0) +
                3.0 * terms_;
}

void Weigher::weigh_sub_event(Batch& batch, int pack, int sub_event, bool vary) {
  const std::span<const Pack> coefficients = batch.coefficients(pack, sub_event);
  const Mask& passed = batch.verdict(pack, sub_event).passed;
  const Pack& weight = batch.points[pack].weight;
  const std::span<Pack> results = weights(sub_event);

  std::array<Pack, 3> by_channel = {0.0, 0.0, 0.0};
  for (std::size_t n = 0; n < coefficients.size(); ++n) {
    by_channel[integrand_.luminosities()[n].partonic_channel] += coefficients[n] * luminosities_[n];
  }
  const Pack central = weight * coupling_powers_[0];
  for (std::size_t n = 0; n < partonic_channels_.size(); ++n)
    partonic_channels_[n] += where(passed, central * by_channel[n]);
  sums_[0] = by_channel[0] + by_channel[1] + by_channel[2];
  results[0] = where(passed, central * sums_[0]);
  batch.work += 20.0 + 3.0 * coefficients.size() + 40.0 * integrand_.shape().histograms;
  if (!vary) return;

  for (std::size_t n = 0; n < sums_.size(); ++n) {
    const Pack* luminosities = &luminosities_[n * coefficients.size()];
    if (n > 0) sums_[n] = sum_of_products(coefficients, luminosities);
    if (has_slopes_ && (n == 0 || static_cast<int>(n) >= members_))
      slope_sums_[n] = sum_of_products(batch.slopes(pack), luminosities);
  }
  for (std::size_t n = 1; n < columns_.size(); ++n) {
    const auto [densities, coupling, logarithm] = columns_[n];
    results[n] = where(passed, weight * coupling_powers_[coupling] *
                                   (sums_[densities] + logarithm * slope_sums_[densities]));
  }
}

void Weigher::weigh(Batch& batch, int pack, bool vary) {
  const int sub_events = integrand_.shape().sub_events;
  // Sub-events often share their scales. In each lane, guess those of the first one that passed.
  Verdict shared{no_lane(), 1.0, 1.0};
  for (int n = sub_events - 1; n >= 0; --n) {
    const Verdict& verdict = batch.verdict(pack, n);
    shared = {shared.passed || verdict.passed, select(verdict.passed, verdict.mu_r, shared.mu_r),
              select(verdict.passed, verdict.mu_f, shared.mu_f)};
  }
  std::ranges::fill(partonic_channels_, Pack(0.0));
  const bool fixed_mu_r = plan_.analysis->fixed_mu_r().has_value();
  std::optional<Pack> last_mu_r, last_mu_f;
  for (int n = 0; n < sub_events; ++n) {
    const Verdict& verdict = batch.verdict(pack, n);
    if (!any(verdict.passed)) continue;
    if (!fixed_mu_r && !(last_mu_r && same_scale(verdict.mu_r, *last_mu_r, verdict.passed))) {
      require_scale(verdict.mu_r, verdict.passed, plan_.settings.analysis.renormalization_scale);
      last_mu_r = select(verdict.passed, verdict.mu_r, shared.mu_r);
      update_couplings(*last_mu_r, vary);
      batch.work += 150;
    }
    if (plan_.pdf && !(last_mu_f && same_scale(verdict.mu_f, *last_mu_f, verdict.passed))) {
      require_scale(verdict.mu_f, verdict.passed, plan_.settings.analysis.factorization_scale);
      // Once two scales have differed, the guess is of no use, and other lanes are left out.
      const Mask wanted = last_mu_f
                              ? verdict.passed
                              : shared.passed && (shared.mu_f > 0.0) && is_finite(shared.mu_f);
      last_mu_f = where(wanted, select(verdict.passed, verdict.mu_f, shared.mu_f));
      update_luminosities(batch, pack, *last_mu_f, wanted, vary);
    }
    weigh_sub_event(batch, pack, n, vary);
  }
}

}  // namespace tevjet
