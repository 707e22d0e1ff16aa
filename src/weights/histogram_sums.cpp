#include "weights/histogram_sums.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace tevjet {
namespace {

// A vector of packs is lanes * size reals side by side.
double* reals(std::vector<Pack>& packs) { return reinterpret_cast<double*>(packs.data()); }

// For each lane, the place of its own sum for the bin, in reals from the histogram's first slot.
std::array<int, lanes> places(const Pack& bin) {
  const auto values = to_array(bin * static_cast<double>(lanes) + lane_numbers());
  std::array<int, lanes> result;
  for (int i = 0; i < lanes; ++i) result[i] = static_cast<int>(values[i]);
  return result;
}

std::vector<double> take_lane_totals(std::vector<Pack>& packs) {
  std::vector<double> totals(packs.size());
  for (std::size_t n = 0; n < packs.size(); ++n) {
    const auto values = to_array(std::exchange(packs[n], Pack(0.0)));
    totals[n] = std::accumulate(values.begin(), values.end(), 0.0);
  }
  return totals;
}

}  // namespace

HistogramSums::HistogramSums(const Slots& slots, int variations)
    : slots_(slots),
      variations_(variations),
      row_((variations + lanes - 1) / lanes),
      sums_(slots.size, 0.0),
      squares_(sums_),
      point_totals_(sums_),
      variation_sums_(slots.size * row_, 0.0),
      by_lane_(lanes * row_, 0.0) {}

template <class Function>
[[gnu::always_inline]] inline void HistogramSums::for_each_fill(Batch& batch, int pack,
                                                                int sub_event,
                                                                Function&& function) const {
  const FillTarget* target = batch.shape().fills.data();
  const int* first_slots = slots_.first_of_histogram.data();
  for (const Fill& fill : batch.fills(pack, sub_event)) {
    if (bits(fill.factor == Pack(0.0)) != bits(every_lane()))
      function(fill, first_slots[target->histogram], target->scale);
    ++target;
  }
}

void HistogramSums::add_central(Batch& batch, int pack, int sub_event, EventWeights& event_weights,
                                std::vector<Pack>& sums) const {
  // Copied, since every store to a sum might otherwise have changed them.
  const std::span<const Pack> weights = event_weights.weights(sub_event);
  Pack* const all_slots = sums.data();
  for_each_fill(batch, pack, sub_event, [=](const Fill& fill, int first, int scale) {
    const Pack value = weights.data()[scale * weights.size()] * fill.factor;
    if (all(fill.bin == 1.0)) {
      all_slots[first + 1] += value;
      return;
    }
    auto* histogram = reinterpret_cast<double*>(all_slots + first);
    const auto at = places(fill.bin);
    const auto values = to_array(value);
    for (int i = 0; i < lanes; ++i) histogram[at[i]] += values[i];
  });
}

// Here the vectors run over the variations of one event.
void HistogramSums::add_variations(Batch& batch, int pack, int sub_event, int scale,
                                   EventWeights& event_weights) {
  if (!any(batch.scales(pack, sub_event)[scale].passed)) return;
  const std::span<const Pack> weights = event_weights.weights(sub_event, scale).subspan(1);
  for (int variation = 0; variation < variations_; ++variation) {
    const auto values = to_array(weights[variation]);
    for (int i = 0; i < lanes; ++i) reals(by_lane_)[i * row_ * lanes + variation] = values[i];
  }
  for_each_fill(batch, pack, sub_event, [&](const Fill& fill, int first, int own_scale) {
    if (own_scale != scale) return;
    const auto bins = to_array(fill.bin), factors = to_array(fill.factor);
    for (unsigned rest = bits(fill.factor != 0.0); rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      Pack* sums = &variation_sums_[(first + static_cast<int>(bins[i])) * row_];
      for (int k = 0; k < row_; ++k) sums[k] += factors[i] * by_lane_[i * row_ + k];
    }
  });
}

void HistogramSums::add(Batch& batch, int pack, int sub_events, EventWeights& event_weights) {
  for (int n = 0; n < sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    add_central(batch, pack, n, event_weights, sums_);
    if (variations_ == 0) continue;
    for (int scale = 0; scale < batch.shape().scales; ++scale)
      add_variations(batch, pack, n, scale, event_weights);
  }
  int slot = slots_.first_partonic_channel;
  for (const Pack& total : event_weights.partonic_channels()) sums_[slot++] += total;
}

Pack HistogramSums::add_and_score(Batch& batch, int pack, int sub_events,
                                  EventWeights& event_weights, std::span<const double> importance,
                                  double cap) {
  for (int n = 0; n < sub_events; ++n) {
    if (any(batch.acceptance(pack, n).passed))
      add_central(batch, pack, n, event_weights, point_totals_);
  }
  // The first fill of a bin takes the point's total there, and leaves zero for the others.
  std::array<double, lanes> scores{};
  for (int n = 0; n < sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    for_each_fill(batch, pack, n, [&](const Fill& fill, int first, int /*scale*/) {
      const auto at = places(fill.bin + static_cast<double>(first));
      for (int i = 0; i < lanes; ++i) {
        const double total = std::exchange(reals(point_totals_)[at[i]], 0.0);
        reals(sums_)[at[i]] += total;
        reals(squares_)[at[i]] += total * total;
        scores[i] += std::min(importance[at[i] / lanes] * total * total, cap);
      }
    });
  }
  return Pack::load_unaligned(scores.data());
}

std::vector<double> HistogramSums::take_sums() { return take_lane_totals(sums_); }
std::vector<double> HistogramSums::take_squares() { return take_lane_totals(squares_); }

std::vector<double> HistogramSums::take_variations() {
  std::vector<double> sums;
  sums.reserve(slots_.size * variations_);
  for (int slot = 0; slot < slots_.size; ++slot) {
    const double* row = reals(variation_sums_) + slot * row_ * lanes;
    sums.insert(sums.end(), row, row + variations_);
  }
  std::ranges::fill(variation_sums_, Pack(0.0));
  return sums;
}

}  // namespace tevjet
