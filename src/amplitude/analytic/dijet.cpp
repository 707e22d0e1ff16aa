// One-loop terms of all four-parton processes, in full colour.
//
// These are the helicity amplitudes of Kunszt, Signer and Trocsanyi (hep-ph/9305239), written as
// ratios to their trees. At four points the trees of one helicity have real relative weights, so
// only the real parts of the ratios count. s, t and u are s12, s23 and s13 of the ordering at hand.
//
// They are rearranged into primitive amplitudes (Bern, Dixon and Kosower, hep-ph/9302280 for gluons
// and hep-ph/9409393 for quarks), so no line is one equation of those papers. Summed over
// helicities they are the results of Ellis and Sexton, Nucl. Phys. B269 (1986) 445.
//
// From four-dimensional helicity to the 't Hooft-Veltman scheme, each gluon adds -Nc / 6, each
// quark -CF / 2, and each power of alpha_s Nc / 6.
#include <algorithm>

#include "amplitude/analytic/families.hpp"

namespace tevjet::analytic {
namespace {

using In = const Invariant&;

// Re [ln^2(s/t) + pi^2]
Pack box(In s, In t) {
  const ComplexPack l = log_ratio(s, t);
  return square(l.re) - square(l.im) + pi * pi;
}

// The supersymmetric decomposition of a colour-ordered four-gluon amplitude, in four-dimensional
// helicity: a gluon in the loop is N=4 - 4 chiral + scalar, and a quark is chiral - scalar.
struct Multiplets {
  Laurent n4, chiral, scalar;

  // A gluon and a gluino in the loop. The ratio is the same with two gluinos outside.
  Laurent n1() const { return n4 - 3.0 * chiral; }
};

// The scalar box alone, -2 [(mu^2 / -s)^eps + (mu^2 / -t)^eps] / eps^2 + ln^2(s/t) + pi^2, for any
// helicities.
Laurent n4_ratio(In s, In t) { return -2.0 * (s.double_pole() + t.double_pole()) + box(s, t); }

// Helicities - - + +: only the bubble in t, 1 / eps + ln(mu^2 / -t) + 2, and a rational term.
Multiplets adjacent(In s, In t) {
  const Laurent bubble = t.single_pole() + 2.0;
  return {n4_ratio(s, t), bubble, 1.0 / 3 * bubble + 2.0 / 9};
}

// Helicities - + - +: both bubbles, and the box in six dimensions.
Multiplets alternating(In s, In t, In u) {
  const Pack x = s.s / u.s, y = t.s / u.s, l = log_ratio(s, t).re;
  const Laurent bubbles = -y * s.single_pole() - x * t.single_pole() + 2.0;
  return {n4_ratio(s, t), bubbles + 0.5 * x * y * box(s, t),
          1.0 / 3 * bubbles + (2.0 / 9 + x * y * (x * y * box(s, t) - (x - y) * l - 1.0))};
}

// One of the three orderings, with the Parke-Taylor |tree|^2 = s_ij^4 / (s t)^2 for the negative
// helicities i and j. The double traces do not interfere with the tree.
Laurent four_gluons(const Parameters& parameters, In s, In t, In u) {
  const double n = parameters.nc, nf = parameters.nf;
  const auto helicity = [&](const Multiplets& a, In minus_pair) {
    const Laurent ratio = n * (a.n4 - 4.0 * a.chiral + a.scalar) + nf * (a.chiral - a.scalar) +
                          coupling_counterterm(parameters, 2) + -n / 3;
    return square(square(minus_pair.s) / (s.s * t.s)) * ratio;
  };
  return 4 * n * n * (n * n - 1) *
         (helicity(adjacent(s, t), s) + helicity(adjacent(t, s), t) +
          helicity(alternating(s, t, u), u));
}

// q~(1)- q(2)+ g(3)- g(4)+ and its mirror image. `right` is the primitive amplitude in which the
// loop passes no gluon's vertex with another gluon, and `left` is N=1 minus that. Closed quark
// loops vanish for these helicities.
Laurent two_quarks_two_gluons(const Parameters& parameters, In s, In t, In u) {
  const double n = parameters.nc, cf = (n - 1 / n) / 2;
  const Pack x = s.s / u.s, l = log_ratio(s, t).re;
  const Laurent vertex = -1.0 * s.double_pole() - 1.5 * s.single_pole() + -3.5;
  const Laurent right_34 = vertex + -0.5 * x * (x * x * box(s, t) + (2.0 * x - 1.0) * l + 1.0);
  const Laurent right_43 = vertex + -0.5 * s.s / t.s * box(s, u);
  const Laurent n1_34 = alternating(s, t, u).n1(), n1_43 = adjacent(u, s).n1();

  // Each ordered tree over the tree with two photons.
  const Pack w_34 = -u.s / s.s, w_43 = -t.s / s.s;
  const Pack colour_34 = w_34 * (n * w_34 - 1 / n), colour_43 = w_43 * (n * w_43 - 1 / n);
  const Laurent single_traces = colour_34 * (n * (n1_34 - right_34) - 1 / n * right_34) +
                                colour_43 * (n * (n1_43 - right_43) - 1 / n * right_43);
  const Laurent double_trace = w_34 * n1_34 + w_43 * n1_43 - adjacent(u, t).n1();
  const Laurent counterterms = coupling_counterterm(parameters, 2) + -cf;
  return 2 * (n * n - 1) * abs(u.s / t.s) *
         (single_traces + double_trace + (colour_34 + colour_43) * counterterms);
}

// Two quark lines that exchange a gluon of virtuality s. `t` joins the quark of one line and the
// antiquark of the other, and `u` the two quarks. If the flavours are `identical`, the loop also
// interferes with the tree that has the gluon in the t channel.
Laurent four_quarks(const Parameters& parameters, In s, In t, In u, bool identical) {
  const double n = parameters.nc, nf = parameters.nf;
  const Laurent vertices = 2 / n * s.double_pole() + (2 * (n - nf) / 3 + 3 / n) * s.single_pole() +
                           coupling_counterterm(parameters, 2) + ((13 * n - 10 * nf) / 9 + 8 / n);
  // The two-gluon exchange with a cut in x, for a tree that is proportional to x or to y.
  const auto box_like = [&](In x) { return -2.0 * x.double_pole() + box(s, x); };
  const auto box_unlike = [&](In x, In y) {
    return box_like(x) + s.s / y.s * (0.5 * (1.0 - x.s / y.s) * box(s, x) + log_ratio(s, x).re);
  };
  const auto octet = [&](const Laurent& box_t, const Laurent& box_u) {
    return (n - 2 / n) * box_t + 2 / n * box_u + vertices;
  };
  Laurent sum = square(t.s / s.s) * octet(box_like(t), box_unlike(u, t)) +
                square(u.s / s.s) * octet(box_unlike(t, u), box_like(u));
  if (identical) {
    const Laurent singlet =
        1 / (n * n) * box_unlike(t, u) - (1 + 1 / (n * n)) * box_like(u) - 1 / n * vertices;
    sum = sum + square(u.s) / (s.s * t.s) * singlet;
  }
  return 2 * (n * n - 1) * sum;
}

// Which of the three invariants belongs to a pair of legs.
int invariant_of(int i, int j) { return (i ^ j) - 1; }

// A sum over colours and helicities, with the invariants that play its s and t.
struct Formula {
  enum class Kind { gluons, quark_pair, distinct_quarks, identical_quarks } kind;
  int s = 0, t = 1;

  friend bool operator==(const Formula&, const Formula&) = default;
};

std::optional<Formula> dijet_formula(const Parameters& parameters, const Subprocess& subprocess) {
  using enum Formula::Kind;
  if (subprocess.legs() != 4) return {};
  std::vector<int> q, qbar;
  for (int leg = 0; leg < 4; ++leg) {
    const int id = outgoing_id(subprocess, leg);
    if (!parameters.is_light_parton(id)) return {};
    if (is_quark(id)) (id > 0 ? q : qbar).push_back(leg);
  }
  const auto joined = [&](int i, int j) {
    return outgoing_id(subprocess, q[i]) == -outgoing_id(subprocess, qbar[j]);
  };
  if (q.size() != qbar.size()) return {};
  if (q.empty()) return Formula{gluons};
  if (q.size() == 2 && !joined(0, 0)) std::swap(qbar[0], qbar[1]);
  if (!joined(0, 0)) return {};
  const int s = invariant_of(q[0], qbar[0]);
  if (q.size() == 1) return Formula{quark_pair, s, (s + 1) % 3};
  if (!joined(1, 1)) return {};
  const int t = invariant_of(q[0], qbar[1]);
  if (joined(0, 1)) return Formula{identical_quarks, std::min(s, t), std::max(s, t)};
  return Formula{distinct_quarks, s, t};
}

class DijetLoops final : public LoopKernel {
 public:
  DijetLoops(const Parameters& parameters, const std::vector<ClosedForm>& entries)
      : parameters_(parameters) {
    for (const auto& [subprocess, index] : entries) {
      const Formula formula = dijet_formula(parameters, subprocess).value_or(Formula{});
      auto group = std::ranges::find(groups_, formula, &Group::formula);
      if (group == groups_.end()) group = groups_.insert(group, {formula, {}});
      group->uses.emplace_back(index, normalisation(parameters, subprocess, 2));
    }
  }

  std::size_t workspace_size() const override { return 0; }
  double cost() const override {
    return work_of::dijet_invariants + work_of::dijet_formula * groups_.size();
  }

  LoopAccuracy evaluate(const Momenta& p, const Pack& mu_squared, std::span<Pack> /*workspace*/,
                        std::span<Laurent> values) const override {
    std::array<Invariant, 3> invariants;
    for (int leg = 1; leg < 4; ++leg) {
      invariants[invariant_of(0, leg)] = {2.0 * dot(outgoing(p, 0), outgoing(p, leg)), mu_squared};
    }
    for (const auto& [f, uses] : groups_) {
      const Laurent value =
          sum(f.kind, invariants[f.s], invariants[f.t], invariants[3 - f.s - f.t]);
      for (const auto& [index, factor] : uses) values[index] = factor * value;
    }
    return {};
  }

 private:
  struct Group {
    Formula formula;
    std::vector<std::pair<int, double>> uses;  // The place in the list, and the normalisation.
  };

  Laurent sum(Formula::Kind kind, In s, In t, In u) const {
    using enum Formula::Kind;
    const Parameters& m = parameters_;
    if (kind == gluons) {
      return four_gluons(m, s, t, u) + four_gluons(m, t, u, s) + four_gluons(m, u, s, t);
    }
    if (kind == quark_pair) {
      return two_quarks_two_gluons(m, s, t, u) + two_quarks_two_gluons(m, s, u, t);
    }
    if (kind == distinct_quarks) return four_quarks(m, s, t, u, false);
    return four_quarks(m, s, t, u, true) + four_quarks(m, t, s, u, true);
  }

  Parameters parameters_;
  std::vector<Group> groups_;
};

}  // namespace

bool is_dijet(const Model& model, const Subprocess& subprocess) {
  return dijet_formula(model.parameters, subprocess).has_value();
}

std::unique_ptr<LoopKernel> dijet_loops(const Model& model,
                                        const std::vector<ClosedForm>& entries) {
  return std::make_unique<DijetLoops>(model.parameters, entries);
}

}  // namespace tevjet::analytic
