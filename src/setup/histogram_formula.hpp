// The formula of a derived histogram, such as "(plus - minus) / (plus + minus)" or
// "chi / integral(chi)": arithmetic on the bins of other histograms.
#pragma once

#include <compare>
#include <functional>
#include <tuple>
#include <vector>

#include "analysis/analysis_settings.hpp"

namespace tevjet {

/// The sum of a filled histogram's bins from `first` up to `end`.
struct BinSum {
  std::size_t histogram, first, end;
  friend bool operator==(const BinSum&, const BinSum&) = default;
  friend std::strong_ordering operator<=>(const BinSum& a, const BinSum& b) {
    return std::tie(a.histogram, a.first, a.end) <=> std::tie(b.histogram, b.first, b.end);
  }
};

class HistogramFormula {
 public:
  /// The formula of `analysis.derived[number]`, which may name filled histograms and the derived
  /// ones before it. A mistake is an InputError.
  HistogramFormula(const AnalysisSettings& analysis, std::size_t number);

  const HistogramShape& shape() const { return shape_; }
  /// Whether its values are in pb, and whether they grow with their bins.
  bool is_cross_section() const { return nodes_.back().power_of_pb == 1; }
  bool grows_with_bin() const { return nodes_.back().power_of_width == 1; }
  /// Whether they grow with the other axes' widths too, as they do not over a `slice_integral`.
  bool grows_with_slice() const { return nodes_.back().power_of_slice == 1; }

  /// What one of its bins is made from: distinct, and in rising order.
  std::vector<BinSum> inputs(std::size_t bin) const;

  struct Value {
    double value = 0;
    std::vector<double> gradient = {};  ///< By each input.
  };
  /// `values` are those of `inputs(bin)`. `on_division` is shown each denominator.
  Value evaluate(std::size_t bin, const std::vector<double>& values,
                 const std::function<void(const Value&)>& on_division = {}) const;

 private:
  class Parser;
  enum class Span { bin, slice, all };
  // A number, a histogram, or an operation on two earlier nodes.
  struct Node {
    char operation = 'n';
    double number = 0;
    std::size_t histogram = 0, bins = 0, left = 0, right = 0;
    Span span = Span::bin;
    std::vector<std::size_t> slice_starts = {};  // Of its own histogram, for `Span::slice`.
    // How it scales with cross sections, the widths along the last axis, and those of the others.
    int power_of_pb = 0, power_of_width = 0, power_of_slice = 0;
  };

  BinSum input_of(const Node& node, std::size_t bin) const;

  HistogramShape shape_;
  std::vector<std::size_t> slice_starts_;  // And the end of the last.
  std::vector<Node> nodes_;                // The last is the whole.
};

/// Two sums of bins added, or one by itself if both are the same.
using SumPair = std::pair<BinSum, BinSum>;

/// The sums whose variances give all covariances that the derived histograms need, by
/// Var(a + b) = Var a + Var b + 2 Cov(a, b). In rising order, with each of several bins by itself.
std::vector<SumPair> correlated_sums(const AnalysisSettings& analysis);

}  // namespace tevjet
