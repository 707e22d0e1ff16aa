#include "analysis/expressions/dis_sampling.hpp"

#include <algorithm>

namespace tevjet::expressions {
namespace {

DisVariables variables_of_the_cuts(const Vocabulary& vocabulary) {
  if (vocabulary.has_used_bjorken_x()) return DisVariables::q_squared_and_x;
  const bool cuts_on_q_squared =
      std::ranges::count(vocabulary.externals(), External::Kind::q_squared, &External::kind) > 0;
  const AnalysisSettings& card = vocabulary.settings();
  return cuts_on_q_squared || card.cuts.empty() || card.frame == Frame::breit
             ? DisVariables::q_squared_and_y
             : DisVariables::pt_and_y;
}

// A positive factor times powers of Q^2 and the inelasticity.
struct Monomial {
  double factor = 1;
  int q_squared = 0, y = 0;
};

// Comparisons leave Bjorken's x as two products, one within the other.
std::optional<Monomial> as_monomial(Vocabulary& vocabulary, Value value, int products = 2) {
  const Program::Node node = vocabulary.program().node(value);
  if (node.op == Op::constant && node.number > 0) return Monomial{node.number};
  if (node.op == Op::external) {
    const External::Kind kind = vocabulary.externals()[node.a].kind;
    if (kind == External::Kind::q_squared) return Monomial{.q_squared = 1};
    if (kind == External::Kind::inelasticity) return Monomial{.y = 1};
  }
  if (node.op != Op::multiply || products == 0) return {};
  const auto a = as_monomial(vocabulary, node.a, products - 1);
  const auto b = as_monomial(vocabulary, node.b, products - 1);
  if (!a || !b) return {};
  return Monomial{a->factor * b->factor, a->q_squared + b->q_squared, a->y + b->y};
}

// For each comparison of monomials that the cuts need, the quotient that must be below 1.
std::vector<Monomial> bounded_monomials(Vocabulary& vocabulary, std::vector<Value> pending) {
  std::vector<Monomial> found;
  while (!pending.empty()) {
    const Program::Node node = vocabulary.program().node(pending.back());
    pending.pop_back();
    if (node.op == Op::both) pending.insert(pending.end(), {node.a, node.b});
    if (node.op != Op::less && node.op != Op::less_equal) continue;
    const auto a = as_monomial(vocabulary, node.a), b = as_monomial(vocabulary, node.b);
    if (a && b) found.push_back({a->factor / b->factor, a->q_squared - b->q_squared, a->y - b->y});
  }
  return found;
}

DisSampling::Range range_of(const Monomial& variable, const std::vector<Monomial>& bounded) {
  DisSampling::Range range;
  for (const auto& [factor, q_squared, y] : bounded) {
    if (q_squared == variable.q_squared && y == variable.y)
      range.high = std::min(range.high, variable.factor / factor);
    if (q_squared == -variable.q_squared && y == -variable.y)
      range.low = std::max(range.low, variable.factor * factor);
  }
  return range;
}

}  // namespace

DisSampling dis_sampling(Vocabulary& vocabulary, const std::vector<Value>& cuts, double sqrt_s) {
  const DisVariables variables = variables_of_the_cuts(vocabulary);
  const std::vector<Monomial> bounded = bounded_monomials(vocabulary, cuts);
  const Monomial bjorken_x{1 / square(sqrt_s), 1, -1}, inelasticity{.y = 1};
  return {variables,
          variables == DisVariables::pt_and_y ? DisSampling::Range{}
                                              : range_of({.q_squared = 1}, bounded),
          range_of(variables == DisVariables::q_squared_and_x ? bjorken_x : inelasticity, bounded)};
}

}  // namespace tevjet::expressions
