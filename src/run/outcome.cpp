#include "run/outcome.hpp"

#include <fmt/core.h>

#include "result/derived_histograms.hpp"
#include "result/flagging.hpp"

namespace tevjet {

Result result_of(const Tally& tally, const Channels& channels) {
  const Plan& plan = channels.plan;
  Result result{channels.settings};
  result.variations = plan.variations;
  result.seeds = {plan.settings.seed};
  result.points = tally.points;
  if (plan.pdf) {
    const PdfErrorRule rule = plan.pdf->error_rule();
    result.pdf = PdfSummary{plan.pdf->description(), rule.type, rule.confidence_percent,
                            plan.pdf->lhapdf_id()};
  }
  for (std::size_t n = 0; n < channels.settings.analysis.histograms.size(); ++n) {
    const HistogramSettings& settings = channels.settings.analysis.histograms[n];
    const auto under = tally.slots.begin() + plan.slots.first_of_histogram[n],
               over = under + settings.shape.overflow_slot();
    result.histograms.push_back(
        {settings.name.text, settings.shape, {under + 1, over}, *under, *over});
  }
  int slot = plan.slots.first_partonic_channel;
  for (const std::string& name : partonic_channel_names(plan.legs.hadrons()))
    result.channels.push_back({name, {tally.slots[slot++].parts}});
  result.correlated.assign(tally.slots.begin() + plan.slots.first_correlated_sum,
                           tally.slots.end());
  for (Prediction& sum : result.correlated) sum.variations.clear();
  flag_bins(result);
  derive_histograms(result);
  return result;
}

std::vector<std::string> sampling_warnings(const Result& result) {
  // Rounding drops fewer points than the first share; the second is not to be ignored. A single
  // one, in however short a run, is only counted.
  constexpr double share_to_warn_of = 1e-6, share_to_refuse = 1e-4;
  std::vector<std::string> warnings = flag_warnings(result);
  const PointCounts& points = result.points;
  const double share = (static_cast<double>(points.not_finite) - 1) / points.all_used();
  const std::string what = fmt::format(
      "{} of {} points have a weight or an observable that is not a number; look for a logarithm, "
      "root or division in the card that can fail, or a scale too low for alpha_s",
      points.not_finite, points.all_used());
  if (share > share_to_refuse) result.settings.process.reject(what);
  if (share > share_to_warn_of) warnings.push_back(what);
  return warnings;
}

}  // namespace tevjet
