#include "amplitude/recursion/tape.hpp"

#include <algorithm>
#include <map>
#include <tuple>

namespace tevjet {
namespace {

/// A result this much smaller than its terms is rounding noise.
constexpr double noise_level = 1e-12;

constexpr bool is_copy(Op op) {
  return op == Op::add_real || op == Op::add_complex || op == Op::add_four || op == Op::add_vector;
}

constexpr bool is_rescaling(Op op) {
  return op == Op::rescale_complex || op == Op::rescale_four || op == Op::rescale_vector;
}

constexpr bool is_linear(Op op) {
  return op != Op::inverse && op != Op::inverse_root && op != Op::weyl_spinor &&
         op != Op::bracket_squared;
}

/// 1 if op(a, b) = op(b, a), -1 if the sign changes, else 0.
constexpr int exchange_symmetry(Op op) {
  if (op == Op::bracket || op == Op::overlap_im) return -1;
  return op == Op::real_product || op == Op::momentum_dot || op == Op::bracket_squared ||
         op == Op::overlap_re || op == Op::complex_product || op == Op::vector_dot;
}

void put_in_standard_form(Term& term) {
  const int symmetry = exchange_symmetry(term.op);
  if (symmetry != 0 && term.a < term.b) {
    std::swap(term.a, term.b);
    term.c *= symmetry;
  }
  if (term.op == Op::real_product && term.b == unity.node) term.op = Op::add_real;
}

/// Sorts the terms and adds up the like ones.
void collect(std::span<Term> terms, Sum& collected) {
  for (Term& term : terms) put_in_standard_form(term);
  const auto key = [](const Term& term) { return std::tie(term.op, term.a, term.b); };
  std::ranges::sort(terms, {}, key);
  collected.clear();
  for (std::size_t k = 0; k < terms.size();) {
    Term total = terms[k];
    double size = std::abs(total.c);
    for (++k; k < terms.size() && key(terms[k]) == key(total); ++k) {
      total.c += terms[k].c;
      size += std::abs(terms[k].c);
    }
    if (std::abs(total.c) > 1e-15 * size) collected.push_back(total);
  }
}

std::uint32_t hash_of(std::span<const Term> terms, bool is_row) {
  std::uint64_t hash = is_row;
  const auto mix = [&](std::uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  };
  for (const Term& term : terms) {
    mix(static_cast<std::uint64_t>(term.a) << 32 | static_cast<std::uint64_t>(term.b));
    mix(std::bit_cast<std::uint64_t>(term.c) + static_cast<std::uint64_t>(term.op));
  }
  return static_cast<std::uint32_t>(hash) << 1 | static_cast<std::uint32_t>(is_row);
}

double largest_of(const double* x, std::size_t size) {
  double largest = 0;
  for (std::size_t k = 0; k < size; ++k) largest = std::max(largest, std::abs(x[k]));
  return largest;
}

/// Hands out places in a workspace; the one freed last is the likeliest to be in the cache.
class Places {
 public:
  std::uint32_t take(std::uint32_t size) {
    auto& free = free_[size];
    if (free.empty()) return (end_ += size) - size;
    const std::uint32_t place = free.back();
    free.pop_back();
    return place;
  }
  void give_back(std::uint32_t place, std::uint32_t size) { free_[size].push_back(place); }
  std::uint32_t end() const { return end_; }

 private:
  std::map<std::uint32_t, std::vector<std::uint32_t>> free_;
  std::uint32_t end_ = 0;
};

}  // namespace

Tape::Tape() : table_(256) { input(std::array{1.0}); }

Value Tape::input(std::span<const double> generic_value) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  generic_.insert(generic_.end(), generic_value.begin(), generic_value.end());
  return {1, add_node({}, place, false)};
}

Value Tape::sum(std::span<Term> terms, const Value& scale) {
  collect(terms, requested_);
  if (requested_.empty() || !scale) return {};
  const Term first = requested_.front();
  for (Term& term : requested_) term.c /= first.c;
  if (scale.node != unity.node) {
    const int size = result_size(first.op);
    const Op op = size == 2   ? Op::rescale_complex
                  : size == 4 ? Op::rescale_four
                              : Op::rescale_vector;
    requested_.emplace_back(op, Value{1, scale.node});
  }
  if (requested_.size() == 1 && is_copy(first.op)) return {first.c * scale.c, first.a};
  return find_or_record(requested_, first.c * scale.c, false);
}

Value Tape::apply(Op op, const Value& a, const Value& b) {
  Term term(op, a, b);
  if (term.c == 0) return {};
  put_in_standard_form(term);
  if (is_copy(term.op)) return {term.c, term.a};
  const double c = std::exchange(term.c, 1);
  return find_or_record({&term, 1}, c, false);
}

Value Tape::inverse(const Value& real) { return 1 / real.c * apply(Op::inverse, {1, real.node}); }

Value Tape::inverse_root(const Value& real) {
  return 1 / std::sqrt(std::abs(real.c)) * apply(Op::inverse_root, {1, real.node});
}

Value Tape::row(std::span<const Value> numbers) {
  const auto first = std::ranges::find_if(numbers, [](const Value& x) { return x.c != 0; });
  if (first == numbers.end()) return {};
  if (numbers.size() == 1) return *first;
  requested_.clear();
  for (const Value& number : numbers) {
    requested_.emplace_back(
        Op::add_complex, number ? Value{number.c / first->c, number.node} : Value{0, first->node});
  }
  return find_or_record(requested_, first->c, true);
}

std::complex<double> Tape::generic_value(const Value& complex) const {
  if (!complex) return 0;
  const double* x = &generic_[nodes_[complex.node].place];
  return {complex.c * x[0], complex.c * x[1]};
}

Value Tape::find_or_record(std::span<const Term> terms, double c, bool is_row) {
  if (2 * requests_ > table_.size()) grow_table();
  const std::uint32_t hash = hash_of(terms, is_row);
  const auto matches = [&](const Request& request) {
    return request.hash == hash && request.terms == terms.size() &&
           std::equal(terms.begin(), terms.end(), terms_.begin() + request.first_term);
  };
  std::size_t at = hash >> 1;
  while (table_[at &= table_.size() - 1].terms != 0 && !matches(table_[at])) ++at;
  if (table_[at].terms == 0) {
    const auto first = static_cast<std::uint32_t>(terms_.size());
    terms_.insert(terms_.end(), terms.begin(), terms.end());
    table_[at] = {hash, first, static_cast<std::uint32_t>(terms.size()),
                  is_row ? record_row(terms) : record_sum(terms)};
    ++requests_;
  }
  return table_[at].node == vanishing ? Value{} : Value{c, table_[at].node};
}

void Tape::grow_table() {
  std::vector<Request> larger(4 * table_.size());
  for (const Request& request : table_) {
    if (request.terms == 0) continue;
    std::size_t at = request.hash >> 1;
    while (larger[at &= larger.size() - 1].terms != 0) ++at;
    larger[at] = request;
  }
  table_ = std::move(larger);
}

int Tape::record_sum(std::span<const Term> terms) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  const int size = result_size(terms.front().op);
  generic_.resize(place + 2 * size);
  double *total = &generic_[place], *part = total + size;
  double scale = 0;
  surviving_.clear();
  for (const Term& term : terms) {
    if (is_rescaling(term.op)) {
      const double factor = generic_[nodes_[term.a].place];
      for (int k = 0; k < size; ++k) total[k] *= factor;
      scale *= std::abs(factor);
    } else {
      evaluate(term, place + size);
      const double expected = is_linear(term.op) ? std::abs(term.c) * nodes_[term.a].magnitude *
                                                       nodes_[term.b].magnitude
                                                 : 0;
      if (largest_of(part, size) <= noise_level * expected) continue;
      for (int k = 0; k < size; ++k) total[k] += part[k];
      scale += expected;
    }
    surviving_.push_back(term);
  }
  const bool is_zero = largest_of(total, size) <= noise_level * scale;
  generic_.resize(is_zero ? place : place + size);
  if (is_zero) return vanishing;
  if (surviving_.size() < terms.size()) {
    terms_.insert(terms_.end(), surviving_.begin(), surviving_.end());
  }
  return add_node(surviving_, place, false);
}

int Tape::record_row(std::span<const Term> terms) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  generic_.resize(place + 2 * terms.size());
  for (std::uint32_t k = 0; k < terms.size(); ++k) evaluate(terms[k], place + 2 * k);
  return add_node(terms, place, true);
}

/// The node's terms and generic value are the last that were stored.
int Tape::add_node(std::span<const Term> terms, std::uint32_t place, bool is_row) {
  const auto size = static_cast<std::uint32_t>(generic_.size() - place);
  nodes_.push_back({static_cast<std::uint32_t>(terms_.size() - terms.size()),
                    static_cast<std::uint32_t>(terms.size()), place, size,
                    largest_of(&generic_[place], size), is_row});
  return static_cast<int>(nodes_.size()) - 1;
}

Step Tape::step_for(const Term& term, std::uint32_t a, std::uint32_t b, std::uint32_t out) const {
  return {term.op, static_cast<std::uint16_t>(nodes_[term.a].size / 2), a, b, out, term.c};
}

void Tape::evaluate(const Term& term, std::uint32_t out) {
  const Step step = step_for(term, nodes_[term.a].place, nodes_[term.b].place, out);
  execute({&step, 1}, generic_.data());
}

Program Tape::compile(std::span<const Value> outputs) const {
  const auto terms_of = [&](const Node& node) {
    return std::span(terms_).subspan(node.first_term, node.terms);
  };
  std::vector<int> uses(nodes_.size());
  for (const Value& output : outputs) ++uses[output.node];
  std::size_t steps = 0;
  for (auto n = std::ssize(nodes_) - 1; n >= 0; --n) {
    if (uses[n] == 0) continue;
    for (const Term& term : terms_of(nodes_[n])) ++uses[term.a], ++uses[term.b];
    steps += nodes_[n].terms;
  }
  ++uses[unity.node];  // Its place is Step::keep, so nothing else may be stored there.

  Program program;
  program.steps.reserve(steps);
  Places places;
  std::vector<std::uint32_t> place(nodes_.size());
  for (std::size_t n = 0; n < nodes_.size(); ++n) {
    const Node& node = nodes_[n];
    if (uses[n] == 0 && node.terms > 0) continue;
    place[n] = places.take(node.size);
    for (std::uint32_t k = 0; const Term& term : terms_of(node)) {
      const std::uint32_t out = node.is_row           ? place[n] + 2 * k
                                : k + 1 == node.terms ? place[n]
                                                      : Step::keep;
      program.steps.push_back(step_for(term, place[term.a], place[term.b], out));
      for (const int operand : {term.a, term.b}) {
        if (--uses[operand] == 0) places.give_back(place[operand], nodes_[operand].size);
      }
      ++k;
    }
  }
  for (const Value& output : outputs) program.outputs.push_back({output.c, place[output.node]});
  program.workspace_size = places.end();
  return program;
}

}  // namespace tevjet
