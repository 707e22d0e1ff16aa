#include "analysis/analysis.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "analysis/expressions/analysis_plan.hpp"
#include "analysis/frames.hpp"
#include "analysis/isolation.hpp"
#include "analysis/jets/jet_inputs.hpp"
#include "analysis/lookahead.hpp"
#include "analysis/shapes/event_shapes.hpp"
#include "analysis/user_functions.hpp"

namespace tevjet {
namespace {

using namespace expressions;

constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();

bool is_shape_of_jets(const External& source) {
  return source.kind == External::Kind::shape &&
         event_shapes()[source.index].input == EventShape::Input::kept_jets;
}

// All that is fixed before the first event.
struct AnalysisSetup {
  AnalysisSetup(const AnalysisSettings& settings, const EventLayout& layout,
                const Parameters& parameters)
      : frame(settings, layout),
        clustering(settings.jets ? make_clustering(*settings.jets, layout) : nullptr),
        plan(plan_analysis(settings, layout, parameters)),
        shapes(layout, parameters),
        observables(settings.observables),
        lists(settings.lists),
        ids(layout.identified),
        identified(static_cast<int>(layout.identified.size())),
        decay_partons(layout.decay_partons),
        lepton_leg(scattered_lepton(layout).value_or(0)),
        sqrt_s(beam_sqrt_s(layout)),
        has_hadron_beam(is_hadron(layout.beams[0])),
        needs_jet_order(!plan.jets.empty() || !observables.empty() || !lists.empty() ||
                        std::ranges::any_of(plan.externals, is_shape_of_jets)) {
    if (settings.jets) {
      jet_inputs.emplace(*settings.jets, layout);
      most_jets = std::min<std::size_t>(layout.partons.size() + 1 + jet_inputs->identified(),
                                        max_final_particles);
    }
    batched_numbers.reserve(observables.size());
    for (const UserObservable& observable : observables)
      batched_numbers.push_back(observable.batched ? batched_functions++ : -1);
    for (int i = 0; i < identified; ++i) squared_masses[i] = square(parameters.mass(ids[i]));
    ids.insert(ids.end(), layout.partons.begin(), layout.partons.end());
    ids.resize(max_final_particles, pdg::jet);
    parents = layout.parents;
    if (settings.isolation) add_isolation(*settings.isolation);
  }

  void add_isolation(const IsolationSettings& cone) {
    if (!(cone.radius > 0 && cone.radius < pi && cone.epsilon > 0 && cone.exponent > 0)) {
      throw InputError(
          "isolation needs a radius between 0 and pi, and positive epsilon and exponent");
    }
    isolation.emplace(cone, has_hadron_beam);
    for (int i = 0; i < identified; ++i) {
      if (ids[i] == pdg::photon) photons.push_back(i);
    }
  }

  FrameChange frame;
  std::unique_ptr<Clustering> clustering;
  std::optional<JetInputs> jet_inputs;
  AnalysisPlan plan;
  ShapeEvaluator shapes;
  std::optional<PhotonIsolation> isolation;
  std::vector<UserObservable> observables;
  std::vector<int> batched_numbers;  // Of each observable, among the batched ones.
  int batched_functions = 0;
  std::size_t most_jets = 0;
  std::vector<UserList> lists;
  std::vector<int> ids, photons;  // Of the final particles.
  PerParticle<double> squared_masses{};
  std::vector<DecayedParticle> parents;
  int identified, decay_partons, lepton_leg;
  double sqrt_s;
  bool has_hadron_beam, needs_jet_order;
};

// The analysis of one pack of events.
class PackAnalysis final : public Externals {
 public:
  PackAnalysis(const AnalysisSetup& setup, const Momenta& p, int legs, const Mask& wanted,
               Pack* registers, Lookahead::Entry* foreseen)
      : setup_(setup),
        plan_(setup.plan),
        beam_frame_(p),
        size_(legs - 2),
        registers_(registers),
        foreseen_(foreseen),
        passed_(wanted) {}

  Acceptance run(std::span<Fill> fills) {
    load_particles();
    if (!pass_cuts()) return {no_lane(), not_a_number, not_a_number};
    registers_[plan_.fills.particles.count] = static_cast<double>(size_);
    for (std::size_t n = 0; n < setup_.lists.size(); ++n) {
      const FillLoop& loop = plan_.fills.lists[n];
      if (!loop.groups.empty()) call_list(setup_.lists[n], events(), loop, registers_);
    }
    plan_.fills.run(registers_, *this, passed_, fills);
    return plan_.fills.scales_at(0, registers_, passed_);
  }

  /// The same, with the moving values, and with all values computed in lanes that fail a cut too.
  Acceptance run_past_cuts(std::span<Fill> fills) {
    load_particles();
    Mask passed = passed_;
    for (const Stage& cut : plan_.cuts_before_jets) passed = passed & cut.run(registers_, *this);
    const Mask wanted = passed_;
    pass_isolation();
    passed = passed & std::exchange(passed_, wanted);
    if (plan_.uses_jets) {
      find_jets();
    } else {
      load(plan_.candidates, particles_, 0);  // An unused `keep` has moving values too.
    }
    for (const Stage& cut : plan_.cuts_after_jets) passed = passed & cut.run(registers_, *this);
    registers_[plan_.fills.particles.count] = static_cast<double>(size_);
    plan_.fills.run(registers_, *this, passed_, fills);
    plan_.moving_values.run(registers_, *this);
    return plan_.fills.scales_at(0, registers_, passed);
  }

  Pack compute(int index) const override {
    const External& source = plan_.externals[index];
    switch (source.kind) {
      case External::Kind::scalar_pt_sum:
      case External::Kind::transverse_mass_sum:
        return transverse_sum(source);
      case External::Kind::q_squared:
        return dis_q_squared(beam_frame_[setup_.lepton_leg], setup_.sqrt_s);
      case External::Kind::inelasticity:
        return dis_inelasticity(beam_frame_[setup_.lepton_leg], setup_.sqrt_s);
      case External::Kind::shape:
        return shape(event_shapes()[source.index]);
      default:
        return user_value(source.index);
    }
  }

 private:
  std::span<const Momentum> particles() const { return std::span(particles_).first(size_); }
  std::span<const Momentum> partons() const {
    return particles().subspan(setup_.identified - setup_.decay_partons);
  }

  Pack user_value(int index) const {
    const UserObservable& observable = setup_.observables[index];
    if (!observable.batched) return call_observable(observable, events());
    return Lookahead::value(foreseen_, setup_.batched_numbers[index], observable, events());
  }

  Pack shape(const EventShape& wanted) const {
    if (wanted.input != EventShape::Input::kept_jets)
      return setup_.shapes.of_particles(wanted, particles());
    return setup_.shapes.of_jets(wanted, std::span(jets_).first(jet_slots_),
                                 registers_[plan_.jet_count]);
  }

  Momentum seen_in(bool in_lab, const Momentum& p) const {
    return in_lab ? setup_.frame.to_lab(beam_frame_, p) : p;
  }

  // Objects past `size` are missing from this pack, and read as zero.
  void load(const std::vector<MomentumInput>& inputs, const PerParticle<Momentum>& source,
            int size) {
    for (const auto& [index, in_lab, target] : inputs) {
      const Momentum p = index < size ? seen_in(in_lab, source[index]) : zero_momentum();
      registers_[target.e] = p.e;
      registers_[target.x] = p.x;
      registers_[target.y] = p.y;
      registers_[target.z] = p.z;
    }
  }

  void load_particles() {
    setup_.frame.apply(beam_frame_, std::span(particles_).first(size_));
    for (const RankedParents& set : plan_.parents) load_parents(set);
    for (const std::vector<int>& set : plan_.ordered_sets) {
      const PerParticle<Momentum> ranked = by_falling_pt(set);
      for (std::size_t n = 0; n < set.size(); ++n) particles_[set[n]] = ranked[n];
    }
    load(plan_.particles, particles_, size_);
    for (const RankedLeptons& set : plan_.leptons)
      load(set.inputs, by_falling_pt(set.positions), size_);
  }

  void load_parents(const RankedParents& set) {
    PerParticle<Momentum> ranked;
    PerParticle<Pack> key;
    int n = 0;
    for (const DecayedParticle& parent : setup_.parents) {
      if (parent.id != set.id) continue;
      ranked[n] = zero_momentum();
      for (const int position : parent.positions) ranked[n] += particles_[position];
      key[n] = pt_squared(ranked[n]);
      for (int i = n++; i > 0; --i) order_pair(key[i - 1], ranked[i - 1], key[i], ranked[i]);
    }
    load(set.inputs, ranked, n);
  }

  PerParticle<Momentum> by_falling_pt(const std::vector<int>& positions) const {
    PerParticle<Momentum> ranked;
    PerParticle<Pack> key;
    for (std::size_t n = 0; n < positions.size(); ++n) {
      ranked[n] = particles_[positions[n]];
      key[n] = pt_squared(ranked[n]);
      for (std::size_t i = n; i > 0; --i) order_pair(key[i - 1], ranked[i - 1], key[i], ranked[i]);
    }
    return ranked;
  }

  // Each of these returns false as soon as no lane is left.
  bool pass_cuts() {
    if (!pass(plan_.cuts_before_jets) || !pass_isolation()) return false;
    if (plan_.uses_jets) find_jets();
    return pass(plan_.cuts_after_jets);
  }

  bool pass(const std::vector<Stage>& cuts) {
    for (const Stage& cut : cuts) {
      passed_ = passed_ & cut.run(registers_, *this);
      if ((foreseen_ && Lookahead::must_wait(foreseen_)) || bits(passed_) == 0) return false;
    }
    return true;
  }

  bool pass_isolation() {
    if (setup_.isolation) {
      for (const int photon : setup_.photons) {
        passed_ = setup_.isolation->passes(particles_[photon], partons(), passed_);
      }
    }
    return bits(passed_) != 0;
  }

  void find_jets() {
    JetSlots slots = setup_.jet_inputs->slots(particles());
    jet_slots_ = slots.size;
    if (slots.size > 1) setup_.clustering->cluster(slots, passed_);
    if (!plan_.keep.empty()) apply_keep(slots);
    PerParticle<Pack> key;
    Pack kept = 0.0;
    for (int n = 0; n < slots.size; ++n) {
      kept += where(slots.exists[n], 1.0);
      if (!setup_.needs_jet_order) continue;
      jets_[n] = slots.p[n];
      const Pack hardness = setup_.has_hadron_beam ? pt_squared(jets_[n]) : jets_[n].e;
      key[n] = select(slots.exists[n], hardness, Pack(-1.0));
      for (int i = n; i > 0; --i) {
        if (slots.tracks_b) swap_where(key[i] > key[i - 1], slots.has_b[i - 1], slots.has_b[i]);
        order_pair(key[i - 1], jets_[i - 1], key[i], jets_[i]);
      }
    }
    registers_[plan_.jet_count] = kept;
    load(plan_.jets, jets_, slots.size);
    load_tags(plan_.b_tags.jets, slots);
  }

  void load_tags(const std::vector<Value>& tags, const JetSlots& slots) {
    for (int i = 0; i < std::ssize(tags); ++i)
      registers_[tags[i]] = i < slots.size ? where(slots.has_b[i], 1.0) : Pack(0.0);
  }

  void apply_keep(JetSlots& slots) {
    load(plan_.candidates, slots.p, slots.size);
    load_tags(plan_.b_tags.candidates, slots);
    if (slots.size == 0) plan_.keep[0].run(registers_, *this);
    for (int i = 0; i < slots.size; ++i) {
      slots.exists[i] = slots.exists[i] & plan_.keep[i].run(registers_, *this);
    }
  }

  // HT, or with the masses HTm.
  Pack transverse_sum(const External& source) const {
    const bool with_masses = source.kind == External::Kind::transverse_mass_sum;
    Pack sum = 0.0;
    for (int i = 0; i < size_; ++i) {
      sum += sqrt(pt_squared(seen_in(source.in_lab, particles_[i])) +
                  (with_masses ? setup_.squared_masses[i] : 0.0));
    }
    return sum;
  }

  EventPack events() const {
    return {setup_.ids, particles(), std::span(jets_).first(setup_.most_jets),
            plan_.uses_jets ? registers_[plan_.jet_count] : Pack(0.0), passed_};
  }

  const AnalysisSetup& setup_;
  const AnalysisPlan& plan_;
  const Momenta& beam_frame_;
  int size_, jet_slots_ = 0;
  Pack* registers_;
  Lookahead::Entry* foreseen_;
  Mask passed_;
  PerParticle<Momentum> particles_, jets_;  // In the card's frame; the kept jets come first.
};

class CompiledAnalysis final : public Analysis {
 public:
  CompiledAnalysis(const AnalysisSettings& settings, const EventLayout& layout,
                   const Parameters& parameters)
      : setup_(settings, layout, parameters), decay_(layout.decay) {
    for (int legs = 2; legs <= max_legs; ++legs)
      costs_[legs] = estimate_cost(legs + layout.decay_products);
  }

  std::size_t workspace_size() const override { return setup_.plan.registers; }
  double cost(int legs) const override { return costs_[legs]; }
  std::optional<double> fixed_mu_r() const override {
    return setup_.plan.fills.scales[0].mu_r.fixed;
  }
  std::optional<double> fixed_mu_f() const override {
    return setup_.plan.fills.scales[0].mu_f.fixed;
  }
  DisSampling dis_sampling() const override { return setup_.plan.dis_sampling; }
  int batched_functions() const override { return setup_.batched_functions; }
  Symmetries symmetries() const override { return setup_.plan.symmetries; }
  std::vector<FillTarget> fill_targets() const override { return setup_.plan.fills.targets; }
  int scale_count() const override { return static_cast<int>(setup_.plan.fills.scales.size()); }

  Acceptance analyse(const Momenta& p, int legs, const Mask& wanted, std::span<Pack> workspace,
                     std::span<Fill> fills) const override {
    Lookahead::Cue cue;
    if (setup_.batched_functions > 0) cue = Lookahead::cue(*this, p, legs, wanted);
    if (cue.is_noted) return {no_lane(), not_a_number, not_a_number};
    Momenta finals;
    if (decay_) legs = decay_(p, legs, finals);
    return PackAnalysis(setup_, decay_ ? finals : p, legs, wanted, workspace.data(), cue.entry)
        .run(fills);
  }

  MovingEdges moving_edges() const override {
    MovingEdges all;
    for (const auto& [values, edges] : setup_.plan.along_scale)
      all.scale.push_back({static_cast<int>(values.size()), edges});
    for (const auto& [values, edges] : setup_.plan.along_boost)
      all.boost.push_back({static_cast<int>(values.size()), edges});
    return all;
  }

  Acceptance analyse_moving(const Momenta& p, int legs, const Mask& wanted,
                            std::span<Pack> workspace, std::span<Fill> fills,
                            std::span<Pack> values) const override {
    const Acceptance acceptance =
        PackAnalysis(setup_, p, legs, wanted, workspace.data(), nullptr).run_past_cuts(fills);
    std::size_t n = 0;
    for (const auto* groups : {&setup_.plan.along_scale, &setup_.plan.along_boost}) {
      for (const MovingValues& group : *groups) {
        for (const Value value : group.values) {
          if (n < values.size()) values[n++] = workspace[value];
        }
      }
    }
    return acceptance;
  }

  void later_scales(std::span<const Pack> workspace, const Mask& passed,
                    std::span<Acceptance> scales) const override {
    for (int n = 0; n < std::ssize(scales); ++n)
      scales[n] = setup_.plan.fills.scales_at(1 + n, workspace.data(), passed);
  }

 private:
  double estimate_cost(int legs) const {
    const AnalysisPlan& plan = setup_.plan;
    const int particles = legs - 2, partons = particles - setup_.identified;
    double total = 40 + setup_.frame.cost(particles) + plan.fills.cost();
    for (const auto* stages : {&plan.cuts_before_jets, &plan.keep, &plan.cuts_after_jets}) {
      for (const Stage& stage : *stages) total += stage.cost();
    }
    for (const FillLoop& list : plan.fills.lists)
      total += list.groups.empty() ? 0 : external_cost({External::Kind::user}, particles);
    for (const External& source : plan.externals) total += external_cost(source, particles);
    const int jet_inputs = plan.uses_jets ? partons + setup_.jet_inputs->identified() : 0;
    if (jet_inputs > 1) total += setup_.clustering->cost(jet_inputs);
    return total + 60.0 * partons * setup_.photons.size();
  }

  static double external_cost(const External& source, int particles) {
    switch (source.kind) {
      case External::Kind::scalar_pt_sum:
      case External::Kind::transverse_mass_sum:
        return 30.0 * particles;
      case External::Kind::shape:
        return event_shapes()[source.index].cost_per_pair * particles * (particles - 1) / 2;
      case External::Kind::user:
        return 200.0 * lanes;
      default:
        return 5;
    }
  }

  AnalysisSetup setup_;
  decltype(EventLayout::decay) decay_;
  std::array<double, max_legs + 1> costs_{};
};

}  // namespace

std::unique_ptr<Analysis> make_analysis(const AnalysisSettings& settings, const EventLayout& layout,
                                        const Parameters& parameters) {
  return std::make_unique<CompiledAnalysis>(settings, layout, parameters);
}

}  // namespace tevjet
