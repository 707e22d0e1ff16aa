// An item is unsafe if a soft or collinear emission changes it by an amount that does not fall with
// the depth. An event that happens to lie on an edge changes too, but such events grow rare.
#include <fmt/core.h>

#include <algorithm>

#include "checks/safety_probe.hpp"

namespace tevjet {

// Events that an emission changes at both of two depths, and at the lesser alone.
struct Tally {
  int lasting = 0, passing = 0;

  void add(const Mask& near, const Mask& nearer) {
    lasting += count(nearer);
    passing += count(near && !nearer);
  }
  bool is_real(int least) const { return lasting >= least && lasting > passing; }
};

namespace {

constexpr int least_for_a_fault = 4, least_for_a_flow = 2;

Mask differ(const Mask& a, const Mask& b) { return (a && !b) || (b && !a); }

Pack change(const Fill& a, const Fill& b) {
  return select(a.bin == b.bin, abs(a.factor - b.factor), max(abs(a.factor), abs(b.factor)));
}

Mask scales_differ(const Pack& a, const Pack& b) {
  return differ(is_finite(a), is_finite(b)) || (abs(a - b) > 1e-3 * a);
}

// The lanes in which either entry fills one of the bins from `first` to `last`.
Mask touches(const Fill& a, const Fill& b, double first, double last) {
  const auto fills = [&](const Fill& e) {
    return (e.factor != 0.0) && (e.bin >= first) && (e.bin <= last);
  };
  return fills(a) || fills(b);
}

}  // namespace

struct SafetyProbe::Changes {
  struct Histogram {
    Tally underflow, bins, overflow;
    int through_cuts = 0;  // Of the lasting changes in the bins.
  };
  std::vector<Histogram> histograms;
  Tally cuts = {}, mu_r = {}, mu_f = {};
  /// Born and real events of which only one passed the cuts.
  std::vector<std::array<PhasePoint, 2>> examples = {};
};

std::vector<Limit> SafetyProbe::emission_limits(const LimitKinematics& kinematics) const {
  std::vector<Limit> limits = kinematics.limits();
  std::erase_if(limits, [&](const Limit& limit) {
    return !kinematics.is_partonic(limit) || limit.j != plan_.legs.size();
  });
  std::ranges::reverse(limits);  // The soft limit makes the plainest message.
  return limits;
}

// Appends a parton such that `approach` leads back to the Born event.
PhasePoint SafetyProbe::with_parton(PhasePoint born, const Limit& limit) {
  const Pack z = 0.05 + 0.9 * probe_.uniform();
  // Its light-cone component along the beam of this sign.
  const double sign = limit.i == 1 ? -1 : 1;
  Pack along = z * born.p[0].e;
  if (limit.i >= 2) {
    Momentum& parent = born.p[limit.i];
    const Pack large = parent.e + abs(parent.z);
    along = z * select(parent.z > 0.0, large, pt_squared(parent) / large);
    parent = (1.0 - z) * parent;
  } else if (limit.i >= 0) {
    along = 2.0 * z * born.p[0].e * min(1.0 / born.x[limit.i] - 1.0, Pack(3.0));
  }
  const Pack x = 4.0 * along * (probe_.uniform() - 0.5), y = 4.0 * along * (probe_.uniform() - 0.5);
  const Pack against = (x * x + y * y) / along;
  born.p[limit.j] = {0.5 * (along + against), x, y, 0.5 * sign * (along - against)};
  return born;
}

void SafetyProbe::compare(const LimitKinematics& kinematics, const Limit& limit, Changes& changes) {
  const bool is_soft = limit.kind == Limit::soft;
  for (PhasePoint event : borns_) {
    const PhasePoint emitted = with_parton(event, limit);
    const PhasePoint real = kinematics.approach(emitted, limit, is_soft ? 1e-10 : 1e-13);
    event.valid = real.valid;
    const Observation born = probe_.observe(event, plan_.legs.size()),
                      nearer = probe_.observe(real, kinematics.legs()),
                      near =
                          probe_.observe(kinematics.approach(emitted, limit, is_soft ? 1e-7 : 1e-9),
                                         kinematics.legs());
    const Mask cuts_differ = differ(born.acceptance.passed, nearer.acceptance.passed);
    changes.cuts.add(differ(born.acceptance.passed, near.acceptance.passed), cuts_differ);
    if (any(cuts_differ)) changes.examples.push_back({event, real});
    const Mask both = born.acceptance.passed && nearer.acceptance.passed;
    changes.mu_r.add(no_lane(),
                     both && scales_differ(born.acceptance.mu_r, nearer.acceptance.mu_r));
    changes.mu_f.add(no_lane(),
                     both && scales_differ(born.acceptance.mu_f, nearer.acceptance.mu_f));

    for (std::size_t n = 0; n < histograms_.size(); ++n) {
      const Fill &before = born.fills[n], &after = nearer.fills[n];
      const Pack first = change(before, near.fills[n]), second = change(before, after);
      const Mask lasts = (second > noise_[n] + 1e-4 * abs(before.factor)) && (second > 0.5 * first);
      const Mask moved =
          (first > noise_[n]) && (before.bin != near.fills[n].bin) && (before.bin == after.bin);
      const auto last = static_cast<double>(histograms_[n].shape.overflow_slot());
      const Mask in_bins = lasts && touches(before, after, 1, last - 1);
      Changes::Histogram& histogram = changes.histograms[n];
      histogram.bins.add(moved, in_bins);
      histogram.through_cuts += count(in_bins && cuts_differ);
      histogram.underflow.add(no_lane(), lasts && touches(before, after, 0, 0));
      histogram.overflow.add(no_lane(), lasts && touches(before, after, last, last));
    }
  }
}

// Tries the cuts one at a time on the events that they treated differently.
void SafetyProbe::blame_cuts(const Changes& changes, const std::string& cause) {
  const AnalysisSettings& all = plan_.settings.analysis;
  bool found = false;
  for (const UserText& cut : all.cuts) {
    AnalysisSettings alone = all;
    alone.cuts = {cut};
    alone.histograms.clear();
    const std::unique_ptr<Analysis> analysis =
        make_analysis(alone, plan_.layout, plan_.parameters());
    std::vector<Pack> workspace(analysis->workspace_size());
    const auto passes = [&](const PhasePoint& point, int legs) {
      Momenta boosted;
      boost_along_z(point.p, legs, point.boost, boosted);
      return analysis->analyse(boosted, legs, point.valid, workspace, {}).passed;
    };
    int changed = 0;
    for (const auto& [born, real] : changes.examples) {
      changed +=
          count(differ(passes(born, plan_.legs.size()), passes(real, plan_.legs.size() + 1)));
    }
    if (changed < least_for_a_flow) continue;
    add_fault(cut, "cut", cause);
    found = true;
  }
  if (!found) add_fault(plan_.settings.process, "selection of events for", cause);
}

void SafetyProbe::report_changes(const Limit& limit, const Changes& changes) {
  const std::string cause = fmt::format(
      "is not infrared safe: {} changes it. Count and use only jets above a threshold ({}); where "
      "two Born jets tie in {}, treat them alike, as in 'y(j1, j2)'; and put no edge or cut at a "
      "value that every Born event has",
      limit.kind == Limit::soft ? "an arbitrarily soft gluon"
      : limit.i < 2             ? "a parton along the beam"
                                : "a collinear splitting",
      plan_.legs.hadrons() > 0 ? "'keep: pt > 30'" : "'ycut' or 'keep: E > 5'",
      plan_.legs.hadrons() > 0 ? "pT" : "energy");
  const AnalysisSettings& card = plan_.settings.analysis;
  const bool one_scale = card.renormalization_scale.text == card.factorization_scale.text;
  if (changes.mu_r.is_real(least_for_a_fault))
    add_fault(card.renormalization_scale, "scale", cause);
  if (changes.mu_f.is_real(least_for_a_fault) && plan_.pdf && !one_scale) {
    add_fault(card.factorization_scale, "scale", cause);
  }
  if (changes.cuts.is_real(least_for_a_flow)) report_.total_diverges = true;
  bool cuts_matter = false;
  for (std::size_t n = 0; n < histograms_.size(); ++n) {
    const Changes::Histogram& histogram = changes.histograms[n];
    const std::size_t first = plan_.slots.first_of_histogram[n];
    if (histogram.underflow.is_real(least_for_a_flow)) report_.diverges[first] = true;
    if (histogram.overflow.is_real(least_for_a_flow))
      report_.diverges[first + histograms_[n].shape.overflow_slot()] = true;
    if (!histogram.bins.is_real(least_for_a_fault)) continue;
    if (2 * histogram.through_cuts > histogram.bins.lasting) {
      cuts_matter = true;
    } else {
      add_fault(histograms_[n].name, "histogram", cause);
    }
  }
  if (cuts_matter) blame_cuts(changes, cause);
}

void SafetyProbe::find_unsafe_items() {
  const LimitKinematics kinematics(plan_, true);
  for (const Limit& limit : emission_limits(kinematics)) {
    Changes changes{std::vector<Changes::Histogram>(histograms_.size())};
    compare(kinematics, limit, changes);
    report_changes(limit, changes);
  }
}

}  // namespace tevjet
