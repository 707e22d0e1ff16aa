#include "result/derived_histograms.hpp"

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "result/summary.hpp"
#include "setup/histogram_formula.hpp"

namespace tevjet {
namespace {

// Beyond this relative error of a denominator, a quotient's error is far from Gaussian.
constexpr double most_uncertain_denominator = 0.15;

class DerivedBins {
 public:
  explicit DerivedBins(const Result& result)
      : result_(result), pairs_(correlated_sums(result.settings.analysis)) {}

  Prediction predict(const HistogramFormula& formula, std::size_t bin) const {
    const std::vector<BinSum> inputs = formula.inputs(bin);
    std::set<BinFlag> flags;
    for (const BinSum& input : inputs) {
      const std::vector<BinFlag>& own = joint(input, input).flags;
      flags.insert(own.begin(), own.end());
    }
    const bool has_empty_input = flags.erase(BinFlag::empty) > 0;
    const auto estimate = [&](Order order) {
      const bool is_highest = order == result_.settings.order;
      const auto check_denominator = [&](const HistogramFormula::Value& below) {
        if (below.value == 0) {
          flags.insert(BinFlag::empty);
        } else if (error(inputs, below, order) >
                   most_uncertain_denominator * std::abs(below.value)) {
          flags.insert(BinFlag::few_points);
        }
      };
      const auto central = [&](const Prediction& p) { return estimate_at(p, order).value; };
      const HistogramFormula::Value found =
          is_highest ? formula.evaluate(bin, values(inputs, central), check_denominator)
                     : formula.evaluate(bin, values(inputs, central));
      return std::isfinite(found.value) ? Estimate{found.value, error(inputs, found, order)}
                                        : Estimate{};
    };
    Prediction derived;
    derived.parts[0] = estimate(Order::lo);
    derived.derived_nlo = estimate(Order::nlo);
    if (has_empty_input && estimate_at(derived, result_.settings.order).error == 0)
      flags.insert(BinFlag::empty);
    derived.flags = {flags.begin(), flags.end()};
    derived.variations.resize(bins_of(inputs.front()).front().variations.size());
    for (std::size_t v = 0; v < derived.variations.size(); ++v) {
      const auto varied = [&](Order order) {
        const auto of = [&](const Prediction& p) { return variation_at(p, v, order); };
        const double value = formula.evaluate(bin, values(inputs, of)).value;
        return std::isfinite(value) ? value : 0;
      };
      const double lo = varied(Order::lo);
      derived.variations[v] = {lo, varied(Order::nlo) - lo, 0, 0};
    }
    return derived;
  }

 private:
  std::span<const Prediction> bins_of(const BinSum& sum) const {
    return std::span(result_.histograms[sum.histogram].bins)
        .subspan(sum.first, sum.end - sum.first);
  }

  std::vector<double> values(const std::vector<BinSum>& inputs, const auto& of_bin) const {
    std::vector<double> sums(inputs.size());
    for (std::size_t n = 0; n < inputs.size(); ++n) {
      for (const Prediction& bin : bins_of(inputs[n])) sums[n] += of_bin(bin);
    }
    return sums;
  }

  const Prediction& joint(const BinSum& a, const BinSum& b) const {
    if (a == b && bins_of(a).size() == 1) return bins_of(a).front();
    return result_.correlated.at(std::ranges::lower_bound(pairs_, SumPair{a, b}) - pairs_.begin());
  }

  double error(const std::vector<BinSum>& inputs, const HistogramFormula::Value& value,
               Order order) const {
    const auto spread = [&](std::size_t i, std::size_t j) {
      return estimate_at(joint(inputs[i], inputs[j]), order).error;
    };
    double variance = 0;
    for (std::size_t j = 0; j < inputs.size(); ++j) {
      const double b = spread(j, j);
      variance += std::pow(value.gradient[j] * b, 2);
      for (std::size_t i = 0; i < j; ++i) {
        const double a = spread(i, i), both = spread(i, j);
        // Rounding could break the bound on a correlation if a and b are many decades apart.
        const double covariance = std::clamp((both * both - a * a - b * b) / 2, -a * b, a * b);
        variance += 2 * value.gradient[i] * value.gradient[j] * covariance;
      }
    }
    return std::sqrt(std::max(variance, 0.0));
  }

  const Result& result_;
  std::vector<SumPair> pairs_;
};

BinContent content_of(const HistogramFormula& formula) {
  if (formula.is_cross_section()) return BinContent::sum;
  if (!formula.grows_with_bin()) return BinContent::ratio;
  return formula.grows_with_slice() ? BinContent::fraction : BinContent::fraction_of_slice;
}

}  // namespace

void derive_histograms(Result& result) {
  const AnalysisSettings& analysis = result.settings.analysis;
  result.histograms.resize(analysis.histograms.size());
  const DerivedBins bins(result);
  for (std::size_t n = 0; n < analysis.derived.size(); ++n) {
    const HistogramFormula formula(analysis, n);
    HistogramResult histogram{
        analysis.derived[n].name.text, formula.shape(), {}, {}, {}, content_of(formula)};
    histogram.bins.resize(formula.shape().bin_count());
    for (std::size_t bin = 0; bin < histogram.bins.size(); ++bin)
      histogram.bins[bin] = bins.predict(formula, bin);
    result.histograms.push_back(std::move(histogram));
  }
}

}  // namespace tevjet
