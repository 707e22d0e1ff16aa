// The bins of a histogram with any number of axes. Bins are numbered from 0 in one flat list, with
// the last axis fastest.
#pragma once

#include <string>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet {

/// They rise. The first may be -inf and the last inf, which makes an open bin.
using Edges = std::vector<double>;

struct HistogramAxis {
  UserText of;
  /// One list, or one for each bin of the axes before this one.
  std::vector<Edges> edges;

  const Edges& edges_in(std::size_t slice) const { return edges[edges.size() == 1 ? 0 : slice]; }
};

struct BinRange {
  double from, to;
};

/// The bins along the last axis that share one bin of all the other axes.
struct HistogramSlice {
  std::size_t first_bin;
  Edges edges;
  std::string label;  ///< Such as "0 ≤ abs(y(j)) < 0.5"; empty without other axes.
};

class HistogramShape {
 public:
  /// No axis: one bin, with edges 0 and 1.
  HistogramShape() = default;
  HistogramShape(const UserText& of, const Edges& edges);
  explicit HistogramShape(std::vector<HistogramAxis> axes);

  const std::vector<HistogramAxis>& axes() const { return axes_; }
  bool has_axes() const { return !axes_.empty(); }
  std::size_t bin_count() const { return first_bins_.empty() ? 1 : first_bins_.back().back(); }

  /// A histogram's sums are kept in slots: the underflow, the bins, the overflow. What misses the
  /// bins is under or over according to the first axis on which it does.
  static constexpr int underflow_slot = 0;
  static int slot_of(std::size_t bin) { return static_cast<int>(bin) + 1; }
  int overflow_slot() const { return slot_of(bin_count()); }
  int slot_count() const { return overflow_slot() + 1; }

  /// One for each axis; [0, 1] if there is none.
  std::vector<BinRange> ranges(std::size_t bin) const;
  /// The product of the bin's widths. An open range counts as 1, and so stays integrated over.
  double volume(std::size_t bin) const;
  /// Such as "[0, 0.5] x [100, 200]".
  std::string label(std::size_t bin) const;
  std::vector<HistogramSlice> slices() const;

  /// Whether the two have the same edges, whatever they are of.
  bool has_bins_of(const HistogramShape& other) const;

 private:
  std::vector<HistogramAxis> axes_;
  /// For each axis, where each slice starts among the bins of the axes up to it, and their count.
  std::vector<std::vector<std::size_t>> first_bins_;
};

/// For drawing, and for formats that need finite edges: an open bin is as wide as its neighbour.
Edges closed_edges(Edges edges);

}  // namespace tevjet
