#include "amplitude/recursion/helicity_sum.hpp"

#include <algorithm>

namespace tevjet {
namespace {

using Numbers = std::vector<std::complex<double>>;

constexpr double match_tolerance = 1e-11;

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
  for (const Block& block : blocks_) {
    for (std::size_t f = 0; f < block.factors.size(); ++f) {
      for (std::size_t g = 0; g < block.factors.size(); ++g) {
        const Value &left = block.rows[f][k], &right = block.rows[g][l];
        if (!left || !right) continue;
        const Value &F = block.factors[f], &G = block.factors[g];
        const auto add = [&](Op overlap, double sign) {
          const Value factor = tape_->apply(overlap, F, G);
          if (!factor) return;
          sum.emplace_back(Op::real_product, factor, tape_->apply(overlap, left, right),
                           sign * weight);
        };
        add(Op::overlap_re, 1);
        if (f != g) add(Op::overlap_im, block.is_conjugate ? 1 : -1);
      }
    }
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

DensityMatrix HelicitySummer::sum(std::vector<HelicityAmplitude> amplitudes) {
  using BlockKey = std::pair<std::vector<Value>, bool>;
  std::map<BlockKey, std::map<int, int>> counts;  // How often each column comes in each block.
  for (HelicityAmplitude& amplitude : amplitudes) {
    const Match match = find_or_add(amplitude);
    BlockKey key = {{}, match.is_conjugate && amplitude.size() > 1};
    for (const AmplitudePart& part : amplitude) key.first.push_back(part.factor);
    ++counts[key][match.column];
  }

  std::vector<DensityMatrix::Block> blocks;
  std::vector<Value> numbers;
  for (const auto& [key, members] : counts) {
    auto& block = blocks.emplace_back(DensityMatrix::Block{key.first, {}, key.second});
    const std::size_t flows = amplitudes.front().front().by_flow.size();
    block.rows.resize(block.factors.size());
    for (std::size_t entry = 0; entry < block.factors.size() * flows; ++entry) {
      numbers.clear();
      for (const auto& [column, count] : members) {
        numbers.push_back(std::sqrt(count) * columns_[column].values[entry]);
      }
      block.rows[entry / flows].push_back(tape_.row(numbers));
    }
  }
  return {tape_, std::move(blocks)};
}

}  // namespace tevjet
