#include "setup/histogram_formula.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analysis/expressions/scanner.hpp"

namespace tevjet {

using expressions::Scanner;

namespace {

// And the end of the last.
std::vector<std::size_t> slice_starts_of(const HistogramShape& shape) {
  const std::vector<HistogramSlice> slices = shape.slices();
  std::vector<std::size_t> starts(slices.size() + 1, shape.bin_count());
  std::ranges::transform(slices, starts.begin(), &HistogramSlice::first_bin);
  return starts;
}

// Whether the two have the same edges on all axes but the last.
bool have_same_slices(const HistogramShape& a, const HistogramShape& b) {
  const auto outer = [](const HistogramShape& shape) {
    return HistogramShape(std::vector(shape.axes().begin(), shape.axes().end() - 1));
  };
  return a.axes().size() == b.axes().size() &&
         (a.axes().size() == 1 || outer(a).has_bins_of(outer(b)));
}

}  // namespace

class HistogramFormula::Parser {
 public:
  Parser(const AnalysisSettings& analysis, HistogramFormula& formula)
      : analysis_(analysis), formula_(formula), nodes_(formula.nodes_) {}

  /// Derived histograms are read anew where they are named.
  std::size_t read_derived(std::size_t number, Span span, int depth) {
    Scanner scanner(*analysis_.derived[number].formula);
    const std::size_t whole = sum({scanner, number, span, depth});
    if (!scanner.at_end()) scanner.expected("+, -, * or /");
    return whole;
  }

 private:
  static constexpr std::size_t most_nodes = 200;
  static constexpr int deepest = 30;

  struct Place {
    Scanner& scanner;
    std::size_t derived;
    Span span;
    int depth;
  };

  // Zero if none of the signs comes next.
  static char take_one_of(Scanner& scanner, std::string_view signs) {
    for (const char& sign : signs) {
      if (scanner.take({&sign, 1})) return sign;
    }
    return 0;
  }

  std::size_t add(const Place& place, const Node& node) {
    if (nodes_.size() == most_nodes) place.scanner.reject("the formula is too long");
    nodes_.push_back(node);
    return nodes_.size() - 1;
  }

  std::size_t combine(const Place& place, char operation, std::size_t left, std::size_t right) {
    const Node a = nodes_[left], b = nodes_[right];
    const int sign = operation == '*' ? 1 : operation == '/' ? -1 : 0;
    if (sign == 0 && (a.power_of_pb != b.power_of_pb || a.power_of_width != b.power_of_width ||
                      a.power_of_slice != b.power_of_slice)) {
      place.scanner.reject(
          "the terms of a sum must be alike: all bins of cross sections, all integrals, or all "
          "ratios");
    }
    const Node node{.operation = operation,
                    .left = left,
                    .right = right,
                    .power_of_pb = a.power_of_pb + sign * b.power_of_pb,
                    .power_of_width = a.power_of_width + sign * b.power_of_width,
                    .power_of_slice = a.power_of_slice + sign * b.power_of_slice};
    // The integral is taken of each histogram, which is right only for a linear combination.
    if (place.span != Span::bin && sign != 0 && b.power_of_pb != 0 &&
        (sign < 0 || a.power_of_pb != 0))
      place.scanner.reject("an integral takes only sums and multiples of histograms");
    return add(place, node);
  }

  std::size_t sum(const Place& place) {
    std::size_t left = product(place);
    while (const char operation = take_one_of(place.scanner, "+-")) {
      left = combine(place, operation, left, product(place));
    }
    return left;
  }

  std::size_t product(const Place& place) {
    std::size_t left = factor(place);
    while (const char operation = take_one_of(place.scanner, "*/")) {
      left = combine(place, operation, left, factor(place));
    }
    return left;
  }

  std::size_t bracket(Place place, Span span) {
    place.span = span;
    const std::size_t inner = sum(place);
    if (!place.scanner.take(")")) place.scanner.expected("')'");
    return inner;
  }

  std::size_t factor(Place place) {
    Scanner& scanner = place.scanner;
    if (++place.depth > deepest) scanner.reject("the formula is nested too deeply");
    if (scanner.take("(")) return bracket(place, place.span);
    if (scanner.take("-")) {
      const std::size_t minus_one = add(place, {.number = -1});
      return combine(place, '*', minus_one, factor(place));
    }
    if (const std::optional<double> number = scanner.take_number())
      return add(place, {.number = *number});
    const std::string name = scanner.take_word();
    if (name.empty())
      scanner.expected("a number or a histogram's name, in letters, digits and '_'");
    if (!scanner.take("(")) return histogram(place, name);
    if (name != "integral" && name != "slice_integral")
      scanner.reject("the only functions of histograms are 'integral' and 'slice_integral'");
    if (place.span != Span::bin) scanner.reject("an integral cannot hold another");
    const std::size_t inner = bracket(place, name == "integral" ? Span::all : Span::slice);
    if (nodes_[inner].power_of_pb != 1) scanner.reject("an integral needs a histogram");
    return inner;
  }

  std::size_t histogram(const Place& place, const std::string& name) {
    std::vector<std::string> names;
    for (std::size_t n = 0; n < analysis_.histograms.size(); ++n) {
      const HistogramSettings& filled = analysis_.histograms[n];
      names.push_back(filled.name.text);
      if (name != filled.name.text) continue;
      const Span span = filled.shape.has_axes() ? place.span : Span::all;
      if (span != Span::all) take_shape(place, filled);
      return add(place,
                 {.operation = 'h',
                  .histogram = n,
                  .bins = filled.shape.bin_count(),
                  .span = span,
                  .slice_starts = span == Span::slice ? slice_starts_of(filled.shape)
                                                      : std::vector<std::size_t>(),
                  .power_of_pb = 1,
                  .power_of_width = span == Span::bin ? 1 : 0,
                  .power_of_slice = span != Span::all && filled.shape.axes().size() > 1 ? 1 : 0});
    }
    for (std::size_t n = 0; n < place.derived; ++n) {
      names.push_back(analysis_.derived[n].name.text);
      if (name == names.back()) return read_derived(n, place.span, place.depth);
    }
    const std::string hint = did_you_mean(name, names);
    place.scanner.reject(
        fmt::format("'{}' is no filled histogram, nor a derived one above this{}{}", name,
                    hint.empty() ? "" : "; ", hint));
  }

  // The last axis is free in a histogram that is summed along it, so that a few bins of one process
  // can be divided by the whole rate of another.
  void take_shape(const Place& place, const HistogramSettings& filled) {
    HistogramShape& shape = formula_.shape_;
    const bool by_bin = place.span == Span::bin;
    if (shape.has_axes() && !(by_bin && has_last_axis_ ? shape.has_bins_of(filled.shape)
                                                       : have_same_slices(shape, filled.shape))) {
      place.scanner.reject("'" + filled.name.text +
                           "' has other bins than the histograms before it; give all the same "
                           "edges, except on the last axis within 'slice_integral'");
    }
    if (!shape.has_axes() || (by_bin && !has_last_axis_)) shape = filled.shape;
    has_last_axis_ = has_last_axis_ || by_bin;
  }

  const AnalysisSettings& analysis_;
  HistogramFormula& formula_;
  std::vector<Node>& nodes_;
  bool has_last_axis_ = false;  // Whether a histogram outside any integral has set it.
};

HistogramFormula::HistogramFormula(const AnalysisSettings& analysis, std::size_t number) {
  Parser(analysis, *this).read_derived(number, Span::bin, 0);
  const Node& whole = nodes_.back();
  const bool has_histogram = std::ranges::count(nodes_, 'h', &Node::operation) > 0;
  const bool is_sum = whole.power_of_pb == 1 && whole.power_of_width == (shape_.has_axes() ? 1 : 0);
  const bool is_number = whole.power_of_pb == 0 && whole.power_of_slice >= 0 &&
                         whole.power_of_slice <= whole.power_of_width && whole.power_of_width <= 1;
  if (!has_histogram || !(is_sum || is_number)) {
    Scanner(*analysis.derived[number].formula)
        .reject(
            "the result must be a cross section in each bin, a fraction such as 'a / integral(a)', "
            "or a ratio such as 'a / b'");
  }
  slice_starts_ = slice_starts_of(shape_);
}

BinSum HistogramFormula::input_of(const Node& node, std::size_t bin) const {
  if (node.span == Span::bin) return {node.histogram, bin, bin + 1};
  if (node.span == Span::all) return {node.histogram, 0, node.bins};
  const auto next = std::ranges::upper_bound(slice_starts_, bin) - slice_starts_.begin();
  return {node.histogram, node.slice_starts[next - 1], node.slice_starts[next]};
}

std::vector<BinSum> HistogramFormula::inputs(std::size_t bin) const {
  std::set<BinSum> found;
  for (const Node& node : nodes_) {
    if (node.operation == 'h') found.insert(input_of(node, bin));
  }
  return {found.begin(), found.end()};
}

HistogramFormula::Value HistogramFormula::evaluate(
    std::size_t bin, const std::vector<double>& values,
    const std::function<void(const Value&)>& on_division) const {
  const std::vector<BinSum> sums = inputs(bin);
  std::vector<Value> found(nodes_.size(), {0, std::vector<double>(sums.size())});
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const Node& node = nodes_[n];
    Value& own = found[n];
    const double a = found[node.left].value, b = found[node.right].value;
    const auto set = [&](double value, double by_a, double by_b) {
      own.value = value;
      for (std::size_t i = 0; i < sums.size(); ++i)
        own.gradient[i] =
            by_a * found[node.left].gradient[i] + by_b * found[node.right].gradient[i];
    };
    switch (node.operation) {
      case 'n':
        own.value = node.number;
        break;
      case 'h': {
        const auto input = std::ranges::lower_bound(sums, input_of(node, bin)) - sums.begin();
        own.value = values[input];
        own.gradient[input] = 1;
        break;
      }
      case '+':
        set(a + b, 1, 1);
        break;
      case '-':
        set(a - b, 1, -1);
        break;
      case '*':
        set(a * b, b, a);
        break;
      default:
        if (on_division) on_division(found[node.right]);
        set(a / b, 1 / b, -a / b / b);
    }
  }
  return found.back();
}

std::vector<SumPair> correlated_sums(const AnalysisSettings& analysis) {
  std::set<SumPair> pairs;
  for (std::size_t n = 0; n < analysis.derived.size(); ++n) {
    const HistogramFormula formula(analysis, n);
    for (std::size_t bin = 0; bin < formula.shape().bin_count(); ++bin) {
      const std::vector<BinSum> inputs = formula.inputs(bin);
      for (auto a = inputs.begin(); a != inputs.end(); ++a) {
        for (auto b = a->end - a->first > 1 ? a : a + 1; b != inputs.end(); ++b)
          pairs.emplace(*a, *b);
      }
    }
  }
  return {pairs.begin(), pairs.end()};
}

}  // namespace tevjet
