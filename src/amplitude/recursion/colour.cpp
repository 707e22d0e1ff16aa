#include "amplitude/recursion/colour.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "model/particles.hpp"
#include "numerics/momenta.hpp"

namespace tevjet::inline recursion {
namespace {

constexpr int no_leg = ColourFlow::none;
/// The gluon that a colour operator emits takes the place after the last leg.
constexpr int emitted_gluon = max_legs, colour_places = max_legs + 1;
static_assert(colour_places <= 15, "a link has four bits");

struct SignedFlow {
  ColourFlow flow;
  int sign;
};
using FlowSum = std::vector<SignedFlow>;

/// The legs of the trace that holds `leg`; none if it is on an open string.
unsigned trace_through(const ColourFlow& flow, int leg) {
  unsigned legs = 1U << leg;
  for (int at = flow.next(leg); at != leg; at = flow.next(at)) {
    if (at == no_leg) return 0;
    legs |= 1U << at;
  }
  return legs;
}

/// The lowest and highest of some legs.
int lowest_leg(unsigned legs) { return std::countr_zero(legs); }
int highest_leg(unsigned legs) { return static_cast<int>(std::bit_width(legs)) - 1; }

ColourFlow inserted_after(ColourFlow flow, int leg, int gluon) {
  flow.link(gluon, flow.next(leg));
  flow.link(leg, gluon);
  return flow;
}

/// Writes out the nested commutators for which each trace stands.
FlowSum expand_traces(const ColourFlow& flow) {
  FlowSum sum = {{flow, 1}};
  for (int first = 0; first < max_legs; ++first) {
    if (lowest_leg(trace_through(flow, first)) != first) continue;
    const int last = flow.previous(first);
    for (SignedFlow& term : sum) term.flow.link(first, last);
    for (int leg = flow.next(first); leg != last; leg = flow.next(leg)) {
      for (SignedFlow& term : sum) term.flow.link(leg, no_leg);
    }
    for (int leg = flow.next(first); leg != last; leg = flow.next(leg)) {
      FlowSum longer;
      for (const auto& [shorter, sign] : sum) {
        longer.push_back({inserted_after(shorter, shorter.previous(last), leg), sign});
        longer.push_back({inserted_after(shorter, last, leg), -sign});
      }
      sum = std::move(longer);
    }
  }
  return sum;
}

/// T_leg |sum>
FlowSum emit_from(const FlowSum& sum, int leg) {
  FlowSum result;
  for (const auto& [flow, sign] : sum) {
    if (flow.next(leg) != no_leg)
      result.push_back({inserted_after(flow, leg, emitted_gluon), sign});
    if (const int before = flow.previous(leg); before != no_leg) {
      result.push_back({inserted_after(flow, before, emitted_gluon), -sign});
    }
  }
  return result;
}

/// Nc to the number of closed index loops.
double index_loops(const ColourFlow& a, const ColourFlow& b, double nc) {
  std::array<int, colour_places + 1> before_in_b{};
  unsigned open = 0;
  for (int leg = 0; leg < colour_places; ++leg) {
    before_in_b[b.next(leg) + 1] = leg;
    open |= static_cast<unsigned>(a.next(leg) != no_leg) << leg;
  }
  double value = 1;
  for (; open != 0; value *= nc) {
    for (int leg = lowest_leg(open); (open >> leg & 1) != 0; leg = before_in_b[a.next(leg) + 1]) {
      open &= ~(1U << leg);
    }
  }
  return value;
}

/// Replaces a generator by the unit matrix, and returns the factor that this leaves.
double remove_gluon(ColourFlow& flow, int gluon, double nc) {
  const int after = flow.next(gluon);
  flow.link(flow.previous(gluon), after);
  flow.link(gluon, no_leg);
  return after == gluon ? nc : 1;
}

/// Applies T^a_ij T^a_kl / TR = delta_il delta_kj - delta_ij delta_kl / Nc. The second term is
/// taken for the legs `gluons` alone.
double fierz(ColourFlow a, ColourFlow b, unsigned gluons, double nc) {
  if (gluons == 0) return index_loops(a, b, nc);
  const int gluon = lowest_leg(gluons);
  gluons &= gluons - 1;
  const double exchanged = fierz(a, b, gluons, nc);
  const double factor = remove_gluon(a, gluon, nc) * remove_gluon(b, gluon, nc);
  return exchanged - factor / nc * fierz(a, b, gluons, nc);
}

/// Numbers the legs in the order in which they are met along the strings and traces of `flow`.
std::array<int, max_legs> numbering_along(const ColourFlow& flow) {
  std::array<int, max_legs> number;
  number.fill(no_leg);
  unsigned followers = 0;
  for (int leg = 0; leg < max_legs; ++leg) followers |= 1U << (flow.next(leg) + 1) >> 1;
  int count = 0;
  for (const unsigned starts : {~followers, followers}) {
    for (int leg = 0; leg < max_legs; ++leg) {
      if ((starts >> leg & 1) == 0 || flow.next(leg) == no_leg) continue;
      for (int at = leg; at != no_leg && number[at] == no_leg; at = flow.next(at)) {
        number[at] = count++;
      }
    }
  }
  return number;
}

}  // namespace

ColourFlow::ColourFlow(int leg, int id) {
  if (is_coloured(id) && id > 0) head_ = leg;
  if (id == pdg::gluon || (is_quark(id) && id < 0)) tail_ = leg;
}

int ColourFlow::previous(int leg) const {
  for (int before = 0; before < colour_places; ++before) {
    if (next(before) == leg) return before;
  }
  return none;
}

ColourFlow operator*(const ColourFlow& a, const ColourFlow& b) {
  ColourFlow product = a.is_closed() ? b : a;
  product.links_ = a.links_ | b.links_;
  if (!a.is_closed() && !b.is_closed()) {
    product.link(a.tail_, b.head_);
    product.tail_ = b.tail_;
  }
  return product;
}

ColourFlow outer_product(const ColourFlow& column, const ColourFlow& row) {
  ColourFlow product = column;
  product.links_ |= row.links_;
  product.tail_ = row.tail_;
  return product;
}

ColourFlow ColourFlow::traced() const {
  ColourFlow trace = *this;
  if (!is_closed()) trace.link(tail_, head_);
  trace.head_ = trace.tail_ = none;
  return trace;
}

bool ColourFlow::is_in_basis() const {
  for (int leg = 0; leg < max_legs; ++leg) {
    const unsigned legs = trace_through(*this, leg);
    if (legs == 0) continue;
    if (std::has_single_bit(legs) || next(highest_leg(legs)) != lowest_leg(legs)) return false;
  }
  return true;
}

double plain_colour_sum(const ColourFlow& a, const ColourFlow& b, int nc, double tr) {
  unsigned gluons = 0;
  for (int leg = 0; leg < max_legs; ++leg) {
    if (a.next(leg) != no_leg && a.previous(leg) != no_leg) gluons |= 1U << leg;
  }
  return fierz(a, b, gluons, nc) * std::pow(tr, std::popcount(gluons));
}

double ColourSums::between(const ColourFlow& a, const ColourFlow& b, int i, int j) {
  // The sum does not depend on the names of the legs, so one result serves many pairs. The new
  // names keep the two ends of each trace, as long as both flows have their traces on the same
  // legs.
  const auto number = numbering_along(a);
  ColourFlow new_a, new_b;
  for (int leg = 0; leg < max_legs; ++leg) {
    if (trace_through(a, leg) != trace_through(b, leg)) return compute(a, b, i, j);
    if (a.next(leg) == no_leg) continue;
    new_a.link(number[leg], number[a.next(leg)]);
    new_b.link(number[leg], number[b.next(leg)]);
  }
  if (i != no_leg) std::tie(i, j) = std::pair(number[i], number[j]);
  const auto [entry, is_new] = known_.try_emplace({new_a, new_b, i, j});
  if (is_new) entry->second = compute(new_a, new_b, i, j);
  return entry->second;
}

double ColourSums::compute(const ColourFlow& a, const ColourFlow& b, int i, int j) const {
  FlowSum left = expand_traces(a), right = expand_traces(b);
  unsigned gluons = 0, in_commutators = 0;
  for (int leg = 0; leg < max_legs; ++leg) {
    if (a.next(leg) != no_leg && a.previous(leg) != no_leg) gluons |= 1U << leg;
    if (std::popcount(trace_through(a, leg)) > 2) in_commutators |= 1U << leg;
  }
  if (i != no_leg) {
    left = emit_from(left, i);
    right = emit_from(right, j);
    if ((gluons & (1U << i | 1U << j)) != 0) in_commutators |= 1U << emitted_gluon;
    gluons |= 1U << emitted_gluon;
  }
  double sum = 0;
  for (const SignedFlow& l : left) {
    for (const SignedFlow& r : right) {
      sum += l.sign * r.sign * fierz(l.flow, r.flow, gluons & ~in_commutators, nc_);
    }
  }
  return sum * std::pow(tr_, std::popcount(gluons));
}

}  // namespace tevjet::inline recursion
