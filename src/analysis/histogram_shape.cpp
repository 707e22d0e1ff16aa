#include "analysis/histogram_shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace tevjet {
namespace {

void require_rising(const Edges& edges, const UserText& of) {
  const auto does_not_rise = [](double low, double high) { return !(low < high); };
  if (edges.size() < 2 || std::ranges::adjacent_find(edges, does_not_rise) != edges.end()) {
    of.reject("the axis '" + of.text + "' needs two or more edges, in rising order");
  }
}

std::string range_condition(const BinRange& range, const std::string& of) {
  if (std::isinf(range.to) && std::isfinite(range.from)) {
    return fmt::format("{} ≥ {:.7g}", of, range.from);
  }
  if (std::isinf(range.from)) return fmt::format("{} < {:.7g}", of, range.to);
  return fmt::format("{:.7g} ≤ {} < {:.7g}", range.from, of, range.to);
}

}  // namespace

HistogramShape::HistogramShape(const UserText& of, const Edges& edges)
    : HistogramShape(std::vector{HistogramAxis{of, {edges}}}) {}

HistogramShape::HistogramShape(std::vector<HistogramAxis> axes) : axes_(std::move(axes)) {
  first_bins_.reserve(axes_.size());
  for (const HistogramAxis& axis : axes_) {
    const std::size_t slices = bin_count();
    if (axis.edges.size() != 1 && axis.edges.size() != slices) {
      axis.of.reject(
          fmt::format("the axis '{}' has {} lists of edges; give one, or one for each "
                      "of the {} bins of the axes before it",
                      axis.of.text, axis.edges.size(), slices));
    }
    for (const Edges& edges : axis.edges) require_rising(edges, axis.of);
    std::vector<std::size_t> first(slices + 1);
    for (std::size_t s = 0; s < slices; ++s) first[s + 1] = first[s] + axis.edges_in(s).size() - 1;
    first_bins_.push_back(std::move(first));
  }
}

std::vector<BinRange> HistogramShape::ranges(std::size_t bin) const {
  if (!has_axes()) return {{0, 1}};
  std::vector<BinRange> found(axes_.size());
  for (std::size_t axis = axes_.size(); axis-- > 0;) {
    const std::vector<std::size_t>& first = first_bins_[axis];
    const std::size_t slice = std::ranges::upper_bound(first, bin) - first.begin() - 1;
    const Edges& edges = axes_[axis].edges_in(slice);
    found[axis] = {edges[bin - first[slice]], edges[bin - first[slice] + 1]};
    bin = slice;
  }
  return found;
}

double HistogramShape::volume(std::size_t bin) const {
  double product = 1;
  for (const auto& [from, to] : ranges(bin)) product *= std::isinf(to - from) ? 1 : to - from;
  return product;
}

std::string HistogramShape::label(std::size_t bin) const {
  std::string text;
  for (const auto& [from, to] : ranges(bin)) {
    text += fmt::format("{}[{:.6g}, {:.6g}]", text.empty() ? "" : " x ", from, to);
  }
  return text;
}

std::vector<HistogramSlice> HistogramShape::slices() const {
  if (!has_axes()) return {{0, {0, 1}, ""}};
  std::vector<HistogramSlice> found(first_bins_.back().size() - 1);
  for (std::size_t s = 0; s < found.size(); ++s) {
    found[s] = {first_bins_.back()[s], axes_.back().edges_in(s), ""};
    const std::vector<BinRange> shared = ranges(found[s].first_bin);
    for (std::size_t axis = 0; axis + 1 < axes_.size(); ++axis) {
      found[s].label += (axis > 0 ? ", " : "") + range_condition(shared[axis], axes_[axis].of.text);
    }
  }
  return found;
}

bool HistogramShape::has_bins_of(const HistogramShape& other) const {
  if (first_bins_ != other.first_bins_) return false;
  for (std::size_t axis = 0; axis < axes_.size(); ++axis) {
    for (std::size_t s = 0; s + 1 < first_bins_[axis].size(); ++s) {
      if (axes_[axis].edges_in(s) != other.axes_[axis].edges_in(s)) return false;
    }
  }
  return true;
}

Edges closed_edges(Edges edges) {
  const std::size_t last = edges.size() - 1;
  if (last == 1 && std::isinf(edges[0]) && std::isinf(edges[1])) return {0, 1};
  // Of the bin between two inner edges, or else as large as the first of them.
  const auto width = [&](std::size_t inner, std::size_t next) {
    const bool has_neighbour = last > 1 && std::isfinite(edges[next]);
    return has_neighbour ? std::abs(edges[next] - edges[inner])
                         : std::max(std::abs(edges[inner]), 1.0);
  };
  if (std::isinf(edges[0])) edges[0] = edges[1] - width(1, 2);
  if (std::isinf(edges[last])) edges[last] = edges[last - 1] + width(last - 1, last - 2);
  return edges;
}

}  // namespace tevjet
