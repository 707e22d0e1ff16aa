#pragma once

#include <algorithm>
#include <optional>

#include "analysis/binning.hpp"
#include "analysis/histogram_shape.hpp"

namespace tevjet {

/// Finds the slots of a HistogramShape in which a pack of events falls.
class SlotFinder {
 public:
  struct Found {
    Pack slot;       ///< Valid in every lane.
    Mask is_number;  ///< On every axis.
  };

  /// The shape's axes, at least one; or the same with edges for other variables.
  explicit SlotFinder(const std::vector<HistogramAxis>& axes) : first_(axes[0].edges[0]) {
    first_bins_ = static_cast<double>(axes[0].edges[0].size() - 1);
    bins_ = first_bins_;
    later_.reserve(axes.size() - 1);
    for (std::size_t axis = 1; axis < axes.size(); ++axis) {
      bins_ = later_.emplace_back(axes[axis], static_cast<std::size_t>(bins_)).first_bin.back();
    }
  }

  /// `value_on(axis)` gives the pack's values on that axis.
  template <class Values>
  Found find(const Values& value_on) const {
    const Pack& value = value_on(0);
    Found found{first_.bin(value), !isnan(value)};
    if (later_.empty()) return found;

    Mask is_under = found.slot<Pack(1.0), is_over = found.slot> Pack(first_bins_);
    for (std::size_t n = 0; n < later_.size(); ++n) {
      const Pack& next = value_on(n + 1);
      const Mask is_inside = !(is_under | is_over);
      const auto [before, bins, bin] = later_[n].locate(where(is_inside, found.slot - 1.0), next);
      is_under = is_under | (is_inside & (bin < Pack(1.0)));
      is_over = is_over | (is_inside & (bin > bins));
      found = {before + bin, found.is_number & !isnan(next)};
    }
    found.slot = select(is_over, Pack(bins_ + 1), where(!is_under, found.slot));
    return found;
  }

  double cost() const {
    double total = first_.cost();
    for (const LaterAxis& axis : later_) {
      total += 10 + (axis.common ? axis.common->cost() : 25 * (2 + std::log2(axis.row)));
    }
    return total;
  }

 private:
  struct LaterAxis {
    struct Place {
      Pack before, bins;  ///< How many bins lie in earlier slices, and in this one.
      Pack bin;           ///< As from Binning.
    };

    LaterAxis(const HistogramAxis& axis, std::size_t slices) : first_bin(slices + 1) {
      for (std::size_t s = 0; s < slices; ++s) {
        first_bin[s + 1] = first_bin[s] + static_cast<double>(axis.edges_in(s).size() - 1);
      }
      if (axis.edges.size() == 1) {
        common.emplace(axis.edges[0]);
        return;
      }
      for (const Edges& list : axis.edges) {
        row = std::max(row, list.size());
        edges.insert(edges.end(), list.begin(), list.end());
      }
    }

    Place locate(const Pack& slice, const Pack& value) const {
      if (common) return {slice * first_bin[1], first_bin[1], common->bin(value)};
      const Pack before = gather(first_bin.data(), slice);
      const Pack bins = gather(first_bin.data() + 1, slice) - before;
      // Each earlier slice has one edge more than it has bins.
      return {before, bins, bisect_edges(edges.data(), before + slice, bins + 1.0, row, value)};
    }

    std::vector<double> first_bin;  ///< Of each slice, and then the number of bins.
    std::optional<Binning> common;  ///< If all slices have the same edges.
    std::vector<double> edges;      ///< Otherwise those of every slice, end to end.
    std::size_t row = 0;            ///< The most edges in a slice.
  };

  Binning first_;
  std::vector<LaterAxis> later_;
  double first_bins_, bins_;
};

}  // namespace tevjet
