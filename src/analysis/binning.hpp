#pragma once

#include <bit>
#include <cmath>
#include <utility>
#include <vector>

#include "numerics/pack.hpp"

namespace tevjet {

/// How many of the `count` rising edges from `edges[start]` on are at or below the value. No lane's
/// count exceeds `most`.
inline Pack bisect_edges(const double* edges, const Pack& start, const Pack& count,
                         std::size_t most, const Pack& value) {
  const Pack before_start = start - 1.0;
  Pack below = 0.0;
  for (std::size_t step = std::bit_floor(most); step > 0; step /= 2) {
    const Pack trial = min(below + static_cast<double>(step), count);
    below = select(value >= gather(edges, before_start + trial), trial, below);
  }
  return below;
}

/// Finds the bin of a value: the number of edges at or below it. A bin holds its lower edge.
class Binning {
 public:
  /// Up to here, comparing with every edge is quicker than fetching some of them.
  static constexpr std::size_t short_list = 24;

  /// The edges rise, and there are at least two.
  explicit Binning(std::vector<double> edges)
      : edges_(std::move(edges)),
        last_(static_cast<double>(edges_.size() - 1)),
        density_(last_ / (edges_.back() - edges_.front())) {
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      is_uniform_ = is_uniform_ && abs((edges_[i] - edges_[0]) * density_ - i) < 0.25;
    }
  }

  /// 0 for a NaN.
  Pack bin(const Pack& value) const {
    if (edges_.size() <= short_list) return by_counting(value);
    return is_uniform_ ? by_nearest_edge(value)
                       : bisect_edges(edges_.data(), 0.0, last_ + 1, edges_.size(), value);
  }

  double cost() const {
    if (edges_.size() <= short_list) return 2.0 * (last_ + 1);
    return is_uniform_ ? 30 : 25 * std::log2(last_);
  }

 private:
  Pack by_counting(const Pack& value) const {
    // Two sums, so that one addition need not wait for the last.
    Pack even = 0.0, odd = 0.0;
    std::size_t i = 0;
    for (; i + 1 < edges_.size(); i += 2) {
      even = select(value >= Pack(edges_[i]), even + 1.0, even);
      odd = select(value >= Pack(edges_[i + 1]), odd + 1.0, odd);
    }
    if (i < edges_.size()) even = select(value >= Pack(edges_[i]), even + 1.0, even);
    return even + odd;
  }

  // One comparison with the nearest edge makes the result exact, whatever the rounding.
  Pack by_nearest_edge(const Pack& value) const {
    const Pack position = (value - edges_[0]) * density_;
    const Pack nearest = floor(min(where(position > Pack(0.0), position), Pack(last_)) + 0.5);
    return select(value >= gather(edges_.data(), nearest), nearest + 1.0, nearest);
  }

  std::vector<double> edges_;
  double last_, density_;
  bool is_uniform_ = true;
};

}  // namespace tevjet
