#include "amplitude/recursion/helicity_amplitudes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "amplitude/tuning.hpp"
#include "tevjet/error.hpp"

namespace tevjet::inline recursion {
namespace {

[[noreturn]] void refuse_size(const Subprocess& subprocess) {
  throw InputError(fmt::format(
      "'{}' has too many colour flows and helicities to plan; ask for fewer gluons or bosons",
      subprocess.name()));
}

Decomposition decompose_or_refuse(const Diagrams& diagrams, const Parameters& parameters,
                                  const Subprocess& subprocess) {
  auto decomposition = decompose(diagrams, parameters, amplitude_tuning::most_branches);
  if (!decomposition || decomposition->flows.size() > amplitude_tuning::most_flows)
    refuse_size(subprocess);
  return std::move(*decomposition);
}

}  // namespace

HelicityAmplitudes::HelicityAmplitudes(Kinematics& kinematics, const Model& model,
                                       const Subprocess& subprocess, const Diagrams& diagrams,
                                       unsigned polarised_legs, unsigned pure_gauge_legs)
    : kinematics_(kinematics),
      parameters_(model.parameters),
      ids_(diagrams.ids),
      root_(diagrams.root),
      pure_gauge_legs_(pure_gauge_legs),
      given_(model.legs),
      widths_(model, diagrams),
      decomposition_(decompose_or_refuse(diagrams, parameters_, subprocess)),
      closed_forms_(kinematics, parameters_, ids_, decomposition_.flows),
      strides_(ids_.size()),
      states_(ids_.size()),
      subset_numbers_(1U << ids_.size()),
      sources_(ids_.size()) {
  for (const int id : ids_) state_counts_.push_back(parameters_.spin_states(id));
  for (const int leg : given_.spin_vectors) state_counts_[leg] = 1;
  choose_gauge(polarised_legs);
  if (gauge_leg_ >= 0 && given_.spin_vectors.empty() && conserves_parity())
    mirrored_leg_ = gauge_leg_;
  reserve_memory(subprocess);

  // The gauge leg varies slowest: of two mirror images the same one is then always met first.
  int stride = 1;
  for (auto leg = std::ssize(ids_) - 1; leg >= 0; --leg) {
    if (leg == gauge_leg_) continue;
    strides_[leg] = stride;
    stride *= state_counts_[leg];
  }
  if (gauge_leg_ >= 0) strides_[gauge_leg_] = stride;

  for (const ElectroweakFactor& factor : decomposition_.factors) {
    Value value = kinematics.scalar().boson;
    if (factor.boson_legs != 0) {
      const InternalLine line = line_of(factor.boson_legs, factor.boson);
      value = kinematics.propagator(line.legs, line.mass, line.width);
    }
    if (factor.phase != 1.0) {
      Tape& tape = kinematics.tape();
      value = tape.apply(Op::complex_product, complex_constant(tape, factor.phase), value);
    }
    factors_.push_back(factor.coupling * value);
  }
}

/// Gluons take the two ends of a massless quark line for their references, or else one gluon and
/// the fixed direction. No two gluons refer to each other: that would cost digits where they are
/// collinear.
void HelicityAmplitudes::choose_gauge(unsigned polarised_legs) {
  const auto find_leg = [&](auto is_wanted) {
    for (int leg = 0; leg < std::ssize(ids_); ++leg) {
      if (kinematics_.mass(leg) == 0 && is_wanted(leg, ids_[leg])) return leg;
    }
    return -1;
  };
  gauge_leg_ = find_leg([](int, int id) { return is_quark(id); });
  if (gauge_leg_ < 0) {
    gauge_leg_ = find_leg(
        [&](int leg, int id) { return id == pdg::gluon && (polarised_legs >> leg & 1) == 0; });
    return;
  }
  const int quark = ids_[gauge_leg_];
  int partner = find_leg([&](int, int id) { return id == -quark; });
  if (partner < 0) partner = find_leg([&](int, int id) { return is_quark(id) && id * quark < 0; });
  if (partner >= 0) partner_leg_ = partner;
}

bool HelicityAmplitudes::conserves_parity() const {
  const auto is_odd = [](const Branch& branch) {
    return branch.rule->is_chiral() || branch.rule->phase != 1.0;
  };
  return std::ranges::none_of(decomposition_.currents, [&](const Current& current) {
    const bool is_internal =
        !current.branches.empty() && std::popcount(current.legs) + 1 < std::ssize(ids_);
    return std::ranges::any_of(current.branches, is_odd) ||
           (is_internal && line_of(current.legs, current.id).width > 0);
  });
}

void HelicityAmplitudes::reserve_memory(const Subprocess& subprocess) {
  std::vector<int> complete;
  for (const auto& part : decomposition_.parts) {
    std::ranges::copy_if(part, std::back_inserter(complete),
                         [](int index) { return index != Decomposition::absent; });
  }
  const std::vector<bool> needed = currents_needed(decomposition_.currents, complete);
  const int gauges = gauge_leg_ >= 0 && mirrored_leg_ < 0 ? 2 : 1;
  std::size_t waves = 0, vertices = 0;
  for (std::size_t n = 0; n < needed.size(); ++n) {
    const Current& current = decomposition_.currents[n];
    first_wave_.push_back(waves);
    if (!needed[n]) continue;
    vertices += current.branches.size() * combinations(current.legs);
    if (std::popcount(current.legs) + 1 < std::ssize(ids_))
      waves += gauges * combinations(current.legs);
  }
  vertices_ = vertices;
  if (vertices > amplitude_tuning::most_vertices) refuse_size(subprocess);
  waves_.resize(waves);
  root_waves_.resize(gauges * combinations(1U << root_));
  amplitudes_.resize(gauges * combinations(subset_numbers_.size() - 1));
}

/// How many sets of states some legs have, for one state of the gauge leg.
int HelicityAmplitudes::combinations(unsigned legs) const {
  int count = 1;
  for (; legs != 0; legs &= legs - 1) {
    if (const int leg = std::countr_zero(legs); leg != gauge_leg_) count *= state_counts_[leg];
  }
  return count;
}

InternalLine HelicityAmplitudes::line_of(unsigned legs, int id) const {
  InternalLine line = widths_.line(legs, id);
  line.has_denominator = !decomposition_.is_factorised || !is_electroweak_boson(id);
  return line;
}

void HelicityAmplitudes::set_states(int number) {
  for (std::size_t leg = 0; leg < ids_.size(); ++leg) {
    states_[leg] = number / strides_[leg] % state_counts_[leg];
  }
  subset_numbers_[0] = gauge_leg_ < 0 ? 0 : states_[gauge_leg_];
  for (unsigned legs = 1; legs < subset_numbers_.size(); ++legs) {
    const int leg = std::countr_zero(legs), others = subset_numbers_[legs & (legs - 1)];
    subset_numbers_[legs] = leg == gauge_leg_ ? others : others * state_counts_[leg] + states_[leg];
  }
}

Wave HelicityAmplitudes::external(int leg) {
  const int id = ids_[leg], state = states_[leg];
  if ((pure_gauge_legs_ >> leg & 1U) != 0) return kinematics_.pure_gauge(leg);
  if (given_.is_given(leg)) return kinematics_.given_state(leg);
  if (id == pdg::higgs) return kinematics_.scalar();
  if (is_neutrino(id)) return kinematics_.fermion(leg, id > 0);
  if (is_fermion(id))
    return kinematics_.fermion(leg, state, gauge_leg_ >= 0 ? gauge_leg_ : partner_leg_);
  if (kinematics_.mass(leg) > 0) return kinematics_.massive_vector(leg, state);
  if (id != pdg::gluon || gauge_leg_ < 0) {
    return kinematics_.massless_vector(leg, state, Kinematics::fixed_direction);
  }
  // The reference spinor is one that the gauge leg has itself, so that their product vanishes.
  const bool shares_spinor = (state == states_[gauge_leg_]) == is_quark(ids_[gauge_leg_]);
  return kinematics_.massless_vector(leg, state, shares_spinor ? gauge_leg_ : partner_leg_);
}

template <class Function>
void HelicityAmplitudes::for_each_vertex(const Current& parent, Function&& use) {
  std::array<Incoming, max_joined_currents> in;
  for (const Branch& branch : parent.branches) {
    std::size_t count = 0;
    for (; count < branch.rule->in.size(); ++count) {
      const int child = branch.children[count];
      in[count] = {current(child), decomposition_.currents[child].legs};
      if (!in[count].wave) break;
    }
    if (count == branch.rule->in.size()) use(branch, std::span(in).first(count));
  }
}

const Wave& HelicityAmplitudes::current(int index) {
  const Current& parent = decomposition_.currents[index];
  std::optional<Wave>& wave = waves_[first_wave_[index] + subset_numbers_[parent.legs]];
  if (wave) return *wave;
  if (parent.branches.empty()) return wave.emplace(external(std::countr_zero(parent.legs)));
  Source& source = sources_[std::popcount(parent.legs)];
  for (Sum* sum : {&source.boson, &source.undotted, &source.dotted}) sum->clear();
  for_each_vertex(parent, [&](const Branch& branch, std::span<const Incoming> in) {
    add_vertex(kinematics_, *branch.rule, branch.factor, in, source, !decomposition_.is_factorised);
  });
  return wave.emplace(propagate(kinematics_, line_of(parent.legs, parent.id), source));
}

AmplitudePart HelicityAmplitudes::by_recursion(std::size_t factor) {
  std::optional<Wave>& root_wave = root_waves_[subset_numbers_[1U << root_]];
  if (!root_wave) root_wave = external(root_);
  const Incoming root = {*root_wave, 1U << root_};
  Sum& sum = sources_.back().boson;
  const auto close = [&](const Branch& branch, std::span<const Incoming> in) {
    add_closed_vertex(kinematics_, *branch.rule, branch.factor, in, root, sum,
                      !decomposition_.is_factorised);
  };
  AmplitudePart part = {factors_[factor], {}};
  part.by_flow.reserve(flows().size());
  for (const int index : decomposition_.parts[factor]) {
    sum.clear();
    if (index != Decomposition::absent) for_each_vertex(decomposition_.currents[index], close);
    part.by_flow.push_back(kinematics_.tape().sum(sum));
  }
  return part;
}

const HelicityAmplitude& HelicityAmplitudes::amplitude(int number) {
  if (amplitudes_[number]) return *amplitudes_[number];
  set_states(number);
  HelicityAmplitude parts;
  for (std::size_t factor = 0; factor < factors_.size(); ++factor)
    parts.push_back(by_recursion(factor));
  parts = merged(parts);
  if (parts.size() == 1 && pure_gauge_legs_ == 0) {
    if (const auto closed = closed_forms_.rewrite(parts.front(), states_))
      parts = closed_.emplace_back(merged(*closed));
  }
  return amplitudes_[number].emplace(std::move(parts));
}

/// Up to a gauge term, axis = -(axis . e1) e0 - (axis . e0) e1 for the two polarisations e.
HelicityAmplitude HelicityAmplitudes::along_axis(int number, int leg) {
  HelicityAmplitude result = amplitude(number), other = amplitude(number + strides_[leg]);
  if (result.empty() || other.empty()) {
    // Nothing interferes, so the weight's phase does not matter.
    if (result.empty()) result = other;
    for (AmplitudePart& part : result) part.factor = std::sqrt(0.5) * part.factor;
    return result;
  }
  Tape& tape = kinematics_.tape();
  std::array<Value, 2> weights;
  for (const int state : {0, 1}) {
    set_states(number + state * strides_[leg]);
    weights[1 - state] =
        -0.5 * tape.apply(Op::vector_momentum_dot, external(leg).boson, kinematics_.axis());
  }
  for (AmplitudePart& part : result) {
    const auto twin = std::ranges::find(other, part.factor, &AmplitudePart::factor);
    if (twin == other.end()) {
      part.factor = tape.apply(Op::complex_product, weights[0], part.factor);
      continue;
    }
    for (std::size_t k = 0; k < flows().size(); ++k) {
      part.by_flow[k] = tape.sum({{Op::complex_product, weights[0], part.by_flow[k]},
                                  {Op::complex_product, weights[1], twin->by_flow[k]}});
    }
    other.erase(twin);
  }
  for (const AmplitudePart& part : other) {
    result.push_back({tape.apply(Op::complex_product, weights[1], part.factor), part.by_flow});
  }
  return merged(result);
}

/// Drops the parts that vanish, and adds up the factors of those that are equal.
HelicityAmplitude HelicityAmplitudes::merged(const HelicityAmplitude& parts) {
  const auto equal = [](const Value& a, const Value& b) { return a == b || (!a && !b); };
  HelicityAmplitude result;
  for (const AmplitudePart& part : parts) {
    if (std::ranges::all_of(part.by_flow, [](const Value& value) { return !value; })) continue;
    const auto same = std::ranges::find_if(result, [&](const AmplitudePart& earlier) {
      return std::ranges::equal(earlier.by_flow, part.by_flow, equal);
    });
    if (same == result.end()) {
      result.push_back(part);
    } else {
      same->factor =
          kinematics_.tape().sum({{Op::add_complex, same->factor}, {Op::add_complex, part.factor}});
    }
  }
  return result;
}

std::vector<HelicityAmplitude> HelicityAmplitudes::all(int polarised_leg) {
  std::vector<HelicityAmplitude> result;
  for (int number = 0; number < std::ssize(amplitudes_); ++number) {
    if (polarised_leg == unpolarised) {
      result.push_back(amplitude(number));
    } else if (number / strides_[polarised_leg] % 2 == 0) {
      result.push_back(along_axis(number, polarised_leg));
    }
  }
  std::erase_if(result, [](const HelicityAmplitude& parts) { return parts.empty(); });
  return result;
}

}  // namespace tevjet::inline recursion
