#include "setup/slots.hpp"

#include <algorithm>
#include <numeric>

#include "setup/histogram_formula.hpp"

namespace tevjet {
namespace {

void add_correlated_sums(const std::vector<SumPair>& pairs, Slots& slots) {
  const int first = slots.first_correlated_sum = slots.size;
  slots.size += static_cast<int>(pairs.size());
  const auto first_slot = [&](const BinSum& sum) {
    return slots.first_of_histogram[sum.histogram] + HistogramShape::slot_of(sum.first);
  };
  const auto slot_of = [&](const SumPair& pair) {
    return first + static_cast<int>(std::ranges::lower_bound(pairs, pair) - pairs.begin());
  };
  const auto slot_alone = [&](const BinSum& sum) {
    return sum.end - sum.first == 1 ? first_slot(sum) : slot_of({sum, sum});
  };
  for (const auto& [a, b] : pairs) {
    if (a != b) continue;
    std::vector<int> bins(a.end - a.first);
    std::iota(bins.begin(), bins.end(), first_slot(a));
    slots.additions.emplace_back(slot_of({a, b}), bins);
  }
  for (const auto& [a, b] : pairs) {
    if (a != b)
      slots.additions.emplace_back(slot_of({a, b}), std::vector{slot_alone(a), slot_alone(b)});
  }
}

}  // namespace

Slots make_slots(const AnalysisSettings& analysis, int hadrons) {
  Slots slots;
  for (const HistogramSettings& histogram : analysis.histograms) {
    slots.first_of_histogram.push_back(slots.size);
    for (std::size_t bin = 0; bin < histogram.shape.bin_count(); ++bin) {
      slots.bins.push_back(slots.size + HistogramShape::slot_of(bin));
    }
    slots.size += histogram.shape.slot_count();
  }
  slots.first_partonic_channel = slots.size;
  slots.size += static_cast<int>(partonic_channel_names(hadrons).size());
  add_correlated_sums(correlated_sums(analysis), slots);
  return slots;
}

void Slots::add_up(std::vector<double>& sums) const {
  for (const auto& [slot, terms] : additions) {
    for (const int term : terms) sums[slot] += sums[term];
  }
}

std::vector<std::string> partonic_channel_names(int hadrons) {
  if (hadrons == 2) return {"qq", "qg", "gg"};
  if (hadrons == 1) return {"q", "g"};
  return {};
}

}  // namespace tevjet
