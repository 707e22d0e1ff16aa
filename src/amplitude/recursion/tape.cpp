#include "amplitude/recursion/tape.hpp"

#include <algorithm>
#include <tuple>

#include "amplitude/tuning.hpp"
#include "files/system_limits.hpp"

namespace tevjet::inline recursion {
namespace {

using amplitude_tuning::noise_level;

constexpr bool is_copy(Op op) {
  return op == Op::add_real || op == Op::add_complex || op == Op::add_four || op == Op::add_vector;
}

constexpr bool is_linear(Op op) {
  return op != Op::inverse && op != Op::inverse_root && op != Op::weyl_spinor &&
         op != Op::bracket_squared && op != Op::complex_inverse;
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

std::uint32_t hash_of(std::span<const Term> terms, int scale) {
  std::uint64_t hash = scale;
  const auto mix = [&](std::uint64_t word) {
    hash = (hash ^ word) * 0x9e3779b97f4a7c15;
    hash ^= hash >> 32;
  };
  for (const Term& term : terms) {
    mix(static_cast<std::uint64_t>(term.a) << 32 | static_cast<std::uint64_t>(term.b));
    mix(std::bit_cast<std::uint64_t>(term.c) + static_cast<std::uint64_t>(term.op));
  }
  return static_cast<std::uint32_t>(hash);
}

double largest_of(const double* x, std::size_t size) {
  double largest = 0;
  for (std::size_t k = 0; k < size; ++k) largest = std::max(largest, std::abs(x[k]));
  return largest;
}

}  // namespace

Tape::Tape() : table_(256) { input(std::array{1.0}); }

Value Tape::input(std::span<const double> generic_value) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  generic_.insert(generic_.end(), generic_value.begin(), generic_value.end());
  return {1, add_node(0, unity.node, place)};
}

Value Tape::sum(std::span<Term> terms, const Value& scale) {
  collect(terms, requested_);
  if (requested_.empty() || !scale) return {};
  const Term first = requested_.front();
  for (Term& term : requested_) term.c /= first.c;
  if (requested_.size() == 1 && is_copy(first.op) && scale.node == unity.node) {
    return {first.c * scale.c, first.a};
  }
  return find_or_record(requested_, scale.node, first.c * scale.c);
}

Value Tape::apply(Op op, const Value& a, const Value& b) {
  Term term(op, a, b);
  if (term.c == 0) return {};
  put_in_standard_form(term);
  if (is_copy(term.op)) return {term.c, term.a};
  const double c = std::exchange(term.c, 1);
  return find_or_record({&term, 1}, unity.node, c);
}

Value Tape::inverse(const Value& real) { return 1 / real.c * apply(Op::inverse, {1, real.node}); }

Value Tape::inverse_root(const Value& real) {
  return 1 / std::sqrt(std::abs(real.c)) * apply(Op::inverse_root, {1, real.node});
}

Value Tape::norm(const Value& complex) {
  if (!complex) return {};
  const Node node = nodes_[complex.node];
  const Term term = terms_[node.first_term];
  if (node.terms == 1 && node.scale == unity.node) {
    const double c = square(complex.c * term.c);
    const Value a = {1, term.a}, b = {1, term.b};
    if (term.op == Op::complex_product) {
      const Value first = norm(a);
      return c * apply(Op::real_product, first, norm(b));
    }
    if (term.op == Op::complex_inverse) return c * inverse(norm(a));
    if (term.op == Op::conjugate) return c * norm(a);
    if (term.op == Op::bracket) return c * apply(Op::bracket_squared, a, b);
    if (term.op == Op::add_real_part) return c * apply(Op::real_product, a, a);
  }
  return apply(Op::overlap_re, complex, complex);
}

Value Tape::row(std::span<const Value> numbers) {
  const auto first = std::ranges::find_if(numbers, [](const Value& x) { return x.c != 0; });
  if (first == numbers.end()) return {};
  if (numbers.size() == 1) return *first;
  requested_.clear();
  for (const Value& number : numbers) {
    requested_.emplace_back(
        Op::gather, number ? Value{number.c / first->c, number.node} : Value{0, first->node});
  }
  return find_or_record(requested_, unity.node, first->c);
}

std::complex<double> Tape::generic_value(const Value& complex) const {
  if (!complex) return 0;
  const double* x = &generic_[generic_values_[complex.node].place];
  return {complex.c * x[0], complex.c * x[1]};
}

Value Tape::find_or_record(std::span<const Term> terms, int scale, double c) {
  if (2 * requests_ > table_.size()) grow_table();
  const std::uint32_t hash = hash_of(terms, scale);
  const auto matches = [&](const Request& request) {
    return request.hash == hash && request.terms == terms.size() && request.scale == scale &&
           std::equal(terms.begin(), terms.end(), terms_.begin() + request.first_term);
  };
  std::size_t at = hash;
  while (table_[at &= table_.size() - 1].terms != 0 && !matches(table_[at])) ++at;
  if (table_[at].terms == 0) {
    const auto first = static_cast<std::uint32_t>(terms_.size());
    terms_.insert(terms_.end(), terms.begin(), terms.end());
    table_[at] = {hash, first, static_cast<std::uint32_t>(terms.size()), scale,
                  terms.front().op == Op::gather ? record_row(terms) : record_sum(terms, scale)};
    ++requests_;
  }
  return table_[at].node == vanishing ? Value{} : Value{c, table_[at].node};
}

void Tape::grow_table() {
  std::vector<Request> larger(4 * table_.size());
  for (const Request& request : table_) {
    if (request.terms == 0) continue;
    std::size_t at = request.hash;
    while (larger[at &= larger.size() - 1].terms != 0) ++at;
    larger[at] = request;
  }
  table_ = std::move(larger);
}

int Tape::record_sum(std::span<const Term> terms, int scale) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  const int size = result_size(terms.front().op);
  generic_.resize(place + 2 * size);
  double *total = &generic_[place], *part = total + size;
  double noise = 0;
  surviving_.clear();
  for (const Term& term : terms) {
    evaluate(term, place + size);
    const double operands = generic_values_[term.a].magnitude * generic_values_[term.b].magnitude;
    const double term_noise = is_linear(term.op) ? noise_level * std::abs(term.c) * operands : 0;
    if (largest_of(part, size) <= term_noise) continue;
    for (int k = 0; k < size; ++k) total[k] += part[k];
    noise += term_noise;
    surviving_.push_back(term);
  }
  const bool is_zero = largest_of(total, size) <= noise;
  for (int k = 0; k < size; ++k) total[k] *= generic_[generic_values_[scale].place];
  generic_.resize(is_zero ? place : place + size);
  if (is_zero) return vanishing;
  if (surviving_.size() < terms.size()) {
    terms_.insert(terms_.end(), surviving_.begin(), surviving_.end());
  }
  return add_node(surviving_.size(), scale, place);
}

int Tape::record_row(std::span<const Term> terms) {
  const auto place = static_cast<std::uint32_t>(generic_.size());
  generic_.resize(place + 2 * terms.size());
  for (std::uint32_t k = 0; k < terms.size(); ++k) evaluate(terms[k], place + 2 * k);
  return add_node(terms.size(), unity.node, place);
}

/// The node's terms and generic value are the last that were stored.
int Tape::add_node(std::size_t terms, int scale, std::uint32_t place) {
  const auto size = static_cast<std::uint32_t>(generic_.size() - place);
  if ((nodes_.size() + 1) % amplitude_tuning::nodes_between_memory_checks == 0) {
    // Growing a vector, and compiling the tape, each need about as much again.
    const std::size_t bytes = nodes_.size() * sizeof(Node) + terms_.size() * sizeof(Term) +
                              generic_.size() * sizeof(double);
    require_memory(static_cast<double>(bytes), "the next step in planning the amplitudes",
                   "ask for fewer partons");
  }
  nodes_.push_back({static_cast<std::uint32_t>(terms_.size() - terms),
                    static_cast<std::uint32_t>(terms), scale, size});
  generic_values_.push_back({place, largest_of(&generic_[place], size)});
  return static_cast<int>(nodes_.size()) - 1;
}

void Tape::evaluate(const Term& term, std::uint32_t out) {
  constexpr std::uint32_t bytes = sizeof(double);
  const Step step = {bytes * generic_values_[term.a].place, bytes * generic_values_[term.b].place,
                     bytes * out, 0, term.c};
  execute(StepRun{{.op = term.op, .length = nodes_[term.a].size / 2}, 1}, &step, generic_.data());
}

}  // namespace tevjet::inline recursion
