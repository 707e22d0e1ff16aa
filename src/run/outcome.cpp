#include "run/outcome.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tevjet {
namespace {

// Whether a single block holds most of the bin's variance and moves its value noticeably. With many
// blocks in the run, that is one event of outsize weight.
bool is_dominated(const RunningSums& production, int slot, const Estimate& total) {
  double blocks = 0, largest_shift = 0;
  for (const RunningSums::ChannelSums& channel : production.channels) {
    const double mean = channel.mean[slot], count = static_cast<double>(channel.blocks);
    largest_shift =
        std::max(largest_shift,
                 std::max(channel.highest[slot] - mean, mean - channel.lowest[slot]) / (count - 1));
    blocks += count;
  }
  return blocks >= 30 && square(largest_shift) > 0.8 * square(total.error) &&
         largest_shift > 1e-4 * std::abs(total.value);
}

void warn_of_bins(const RunningSums& production, int first_slot, const HistogramResult& histogram,
                  bool has_axis, std::vector<std::string>& warnings) {
  std::string dominated;
  int count = 0;
  for (int bin = 0; bin < std::ssize(histogram.bins); ++bin) {
    if (!is_dominated(production, first_slot + 1 + bin, histogram.bins[bin].nlo()) || ++count > 5)
      continue;
    dominated += (count > 1 ? ", " : " in ") + histogram.shape.label(bin);
  }
  if (count > 5) dominated += fmt::format(" and {} more bins", count - 5);
  if (count > 0) {
    warnings.push_back(fmt::format(
        "one event dominates the error of '{}'{}; that error is itself uncertain, so run longer",
        histogram.name, has_axis ? dominated : ""));
  }
  if (std::ranges::all_of(histogram.bins,
                          [](const Prediction& bin) { return bin.nlo().value == 0; })) {
    warnings.push_back(fmt::format("no event fell in {}'{}'; check {}the cuts",
                                   has_axis ? "a bin of " : "", histogram.name,
                                   has_axis ? "its edges and " : ""));
  }
}

void check_discarded(const RunningSums& production, const Plan& plan,
                     std::vector<std::string>& warnings) {
  const double fraction = static_cast<double>(production.counts.not_finite) / production.points();
  const std::string what = fmt::format(
      "{} of {} points have a weight or an observable that is not a number; look for a logarithm, "
      "root or division in the card that can fail, or a scale too low for alpha_s",
      production.counts.not_finite, production.points());
  if (fraction > 1e-4) plan.settings.process.reject(what);
  if (fraction > 1e-6) warnings.push_back(what);
}

}  // namespace

Result summarise(const RunningSums& production, const Channels& channels) {
  const Plan& plan = channels.plan;
  Result result{plan.settings};
  result.variations = plan.variations;
  result.seeds = {plan.settings.seed};
  result.points = production.counts;
  check_discarded(production, plan, result.warnings);
  if (plan.pdf) {
    const PdfErrorRule rule = plan.pdf->error_rule();
    result.pdf = PdfSummary{plan.pdf->description(), rule.type, rule.confidence_percent,
                            plan.pdf->lhapdf_id()};
  }

  const auto at = [&](int slot) { return predict(production, channels, slot, true); };
  for (std::size_t n = 0; n < plan.settings.analysis.histograms.size(); ++n) {
    const HistogramSettings& settings = plan.settings.analysis.histograms[n];
    const int first = plan.slots.first_of_histogram[n],
              bins = static_cast<int>(settings.shape.bin_count());
    HistogramResult histogram{settings.name.text,
                              settings.shape,
                              {},
                              at(first),
                              at(first + settings.shape.overflow_slot())};
    for (int bin = 1; bin <= bins; ++bin) histogram.bins.push_back(at(first + bin));
    warn_of_bins(production, first, histogram, settings.shape.has_axes(), result.warnings);
    result.histograms.push_back(std::move(histogram));
  }
  int slot = plan.slots.first_partonic_channel;
  for (const std::string& name : partonic_channel_names(plan.legs.hadrons())) {
    result.channels.push_back({name, predict(production, channels, slot++, false)});
  }
  return result;
}

}  // namespace tevjet
