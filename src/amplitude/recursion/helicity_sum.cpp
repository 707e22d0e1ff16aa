#include "amplitude/recursion/helicity_sum.hpp"

#include <algorithm>

#include "amplitude/tuning.hpp"

namespace tevjet::inline recursion {
namespace {

using Numbers = std::vector<std::complex<double>>;

using amplitude_tuning::match_tolerance;

/// Whether b, or its complex conjugate, is a multiple of a. The two have the same `norm`.
bool are_parallel(const Numbers& a, const Numbers& b, bool conjugate, double norm) {
  const auto other = [&](std::size_t k) { return conjugate ? std::conj(b[k]) : b[k]; };
  const auto size = [](const std::complex<double>& x) { return std::norm(x); };
  const auto largest = std::ranges::max_element(a, {}, size) - a.begin();
  for (std::size_t k = 0; k < a.size(); ++k) {
    const auto difference = a[k] * other(largest) - a[largest] * other(k);
    if (std::norm(difference / norm) > square(match_tolerance)) return false;
  }
  return true;
}

}  // namespace

void DensityMatrix::add_element(int k, int l, double weight, Sum& sum) const {
  for (const auto& [interference, factor] : terms_) {
    const auto& [overlap, left, right] = interference;
    // Without rows, the factor is the whole square.
    const Value product = left.empty() ? unity : tape_->apply(overlap, left[k], right[l]);
    if (product) sum.emplace_back(Op::real_product, factor, product, weight);
  }
}

HelicitySummer::Match HelicitySummer::find_or_add(HelicityAmplitude& amplitude) {
  const auto norm_of = [&](const AmplitudePart& part) {
    double norm = 0;
    for (const Value& value : part.by_flow) norm += std::norm(tape_.generic_value(value));
    return norm;
  };
  std::ranges::sort(amplitude, {}, norm_of);
  Column column{};
  for (const AmplitudePart& part : amplitude) {
    column.norm += norm_of(part);
    column.values.insert(column.values.end(), part.by_flow.begin(), part.by_flow.end());
  }
  for (const Value& value : column.values) column.generic.push_back(tape_.generic_value(value));

  for (int n = 0; n < std::ssize(columns_); ++n) {
    const Column& known = columns_[n];
    if (std::abs(known.norm - column.norm) > match_tolerance * column.norm) continue;
    if (known.values.size() != column.values.size()) continue;
    for (const bool conjugate : {false, true}) {
      if (are_parallel(known.generic, column.generic, conjugate, column.norm))
        return {n, conjugate};
    }
  }
  columns_.push_back(std::move(column));
  return {static_cast<int>(columns_.size()) - 1, false};
}

std::vector<std::vector<Value>> HelicitySummer::rows_by_part(const Counts& counts,
                                                             std::size_t parts) {
  const std::size_t entries = columns_[counts.begin()->first].values.size();
  std::vector<std::vector<Value>> rows(parts);
  std::vector<Value> numbers;
  for (std::size_t entry = 0; entry < entries; ++entry) {
    numbers.clear();
    for (const auto& [column, count] : counts) {
      numbers.push_back(std::sqrt(count) * columns_[column].values[entry]);
    }
    rows[entry * parts / entries].push_back(tape_.row(numbers));
  }
  return rows;
}

void HelicitySummer::add_interferences(const std::vector<Value>& factors, bool is_conjugate,
                                       const Counts& counts, Weights& weights) {
  if (columns_[counts.begin()->first].values.size() == 1) {
    Sum squares;
    for (const auto& [column, count] : counts) {
      squares.emplace_back(Op::add_real, count * tape_.norm(columns_[column].values.front()));
    }
    const Value total = tape_.sum(squares);
    weights[{Op::overlap_re, {}, {}}].emplace_back(Op::real_product, tape_.norm(factors[0]), total);
    return;
  }
  const auto rows = rows_by_part(counts, factors.size());
  for (std::size_t f = 0; f < factors.size(); ++f) {
    for (std::size_t g = 0; g < factors.size(); ++g) {
      const auto add = [&](Op overlap, const Value& weight) {
        if (weight) weights[{overlap, rows[f], rows[g]}].emplace_back(Op::add_real, weight);
      };
      if (f == g) {
        add(Op::overlap_re, tape_.norm(factors[f]));
      } else {
        add(Op::overlap_re, tape_.apply(Op::overlap_re, factors[f], factors[g]));
        add(Op::overlap_im,
            (is_conjugate ? 1 : -1) * tape_.apply(Op::overlap_im, factors[f], factors[g]));
      }
    }
  }
}

DensityMatrix HelicitySummer::sum(std::vector<HelicityAmplitude> amplitudes) {
  std::map<std::pair<std::vector<Value>, bool>, Counts> by_factors;
  for (HelicityAmplitude& amplitude : amplitudes) {
    const Match match = find_or_add(amplitude);
    std::vector<Value> factors;
    for (const AmplitudePart& part : amplitude) factors.push_back(part.factor);
    ++by_factors[{factors, match.is_conjugate && factors.size() > 1}][match.column];
  }
  Weights weights;
  for (const auto& [key, counts] : by_factors)
    add_interferences(key.first, key.second, counts, weights);
  DensityMatrix::Weighted terms;
  for (auto& [interference, sum] : weights) {
    if (const Value weight = tape_.sum(sum)) terms.emplace_back(interference, weight);
  }
  return {tape_, std::move(terms)};
}

}  // namespace tevjet::inline recursion
