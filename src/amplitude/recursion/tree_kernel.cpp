#include "amplitude/recursion/tree_kernel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "amplitude/recursion/helicity_sum.hpp"
#include "amplitude/tuning.hpp"
#include "files/system_limits.hpp"
#include "numerics/constants.hpp"
#include "process/initial_states.hpp"
#include "tevjet/error.hpp"

namespace tevjet::inline recursion {
namespace {

class PlannedTrees final : public TreeKernel {
 public:
  PlannedTrees(Program program, int legs, bool needs_axis, std::vector<int> spin_vectors,
               std::unique_ptr<TreeKernel> sketch)
      : program_(std::move(program)),
        legs_(legs),
        needs_axis_(needs_axis),
        spin_vectors_(std::move(spin_vectors)) {
    for (const StepRun& run : program_.runs) operations_ += floating_point_operations(run);
    if (sketch && sketch->cost() < amplitude_tuning::most_cost_of_a_sketch * operations_)
      sketch_ = std::move(sketch);
  }

  std::size_t workspace_size() const override { return program_.workspace_size; }
  double cost() const override { return operations_; }
  const TreeKernel* sketch() const override { return sketch_.get(); }

  void evaluate(const Momenta& p, const Momentum& axis, std::span<Pack> workspace,
                std::span<Pack> values) const override {
    Kinematics::load(p, legs_, needs_axis_ ? &axis : nullptr, workspace.data(), spin_vectors_);
    execute(program_.runs, program_.steps.data(), workspace.data());
    for (std::size_t n = 0; n < program_.outputs.size(); ++n) {
      values[n] = program_.outputs[n].c * workspace[program_.outputs[n].place];
    }
  }

 private:
  Program program_;
  int legs_;
  bool needs_axis_;
  std::vector<int> spin_vectors_;
  double operations_ = 0;
  std::unique_ptr<TreeKernel> sketch_;
};

int polarised_leg(const Correlator& correlator) {
  if (!correlator.polarised) return HelicityAmplitudes::unpolarised;
  if (correlator.subprocess.ids.at(correlator.emitter) != pdg::gluon) {
    throw std::invalid_argument("only a gluon can be polarised");
  }
  return correlator.emitter;
}

unsigned polarised_legs(const std::vector<Correlator>& wanted) {
  unsigned legs = 0;
  for (const Correlator& correlator : wanted) {
    if (correlator.polarised) legs |= 1U << polarised_leg(correlator);
  }
  return legs;
}

class TreePlanner {
 public:
  TreePlanner(const FeynmanRules& rules, const std::vector<Correlator>& wanted,
              unsigned pure_gauge_legs)
      : rules_(rules),
        parameters_(rules.model().parameters),
        wanted_(wanted),
        pure_gauge_legs_(pure_gauge_legs),
        colour_(parameters_.nc, parameters_.tr),
        outputs_(wanted.size()),
        closed_outputs_(wanted.size()) {}

  std::unique_ptr<TreeKernel> plan() {
    std::map<Subprocess, std::vector<int>> requests;
    for (int n = 0; n < std::ssize(wanted_); ++n) requests[wanted_[n].subprocess].push_back(n);
    for (const auto& [subprocess, indices] : requests) check_size(subprocess, indices);
    if (listed_vertices_ > 0) {
      require_memory(
          static_cast<double>(listed_vertices_) * amplitude_tuning::least_bytes_of_a_vertex,
          fmt::format("planning the amplitudes of '{}' and its like",
                      wanted_.front().subprocess.name()),
          "ask for fewer partons");
    }
    for (const auto& [subprocess, indices] : requests) record(subprocess, indices);
    const bool has_sketch =
        std::ranges::any_of(closed_outputs_, [](const Value& value) { return value.c != 0; });
    return compile(outputs_, has_sketch ? compile(closed_outputs_) : nullptr);
  }

 private:
  std::unique_ptr<TreeKernel> compile(const std::vector<Value>& outputs,
                                      std::unique_ptr<TreeKernel> sketch = {}) const {
    // Without a diagram there are no inputs, but `load` still needs its room.
    Program program = tape_.compile(outputs);
    if (!kinematics_) program.workspace_size += 4;
    return std::make_unique<PlannedTrees>(
        std::move(program), static_cast<int>(masses_.size()), kinematics_ && kinematics_->axis(),
        kinematics_ ? rules_.model().legs.spin_vectors : std::vector<int>(), std::move(sketch));
  }

  Kinematics& kinematics_for(const Subprocess& subprocess) {
    if (!kinematics_) {
      masses_ = masses_of(parameters_, subprocess);
      kinematics_.emplace(tape_, masses_, polarised_legs(wanted_), rules_.model().legs);
    }
    if (masses_of(parameters_, subprocess) != masses_) {
      throw std::invalid_argument("the subprocesses of one kernel differ in their masses");
    }
    return *kinematics_;
  }

  HelicityAmplitudes amplitudes_of(const Subprocess& subprocess, const Diagrams& diagrams) {
    return {kinematics_for(subprocess), rules_.model(),  subprocess, diagrams,
            polarised_legs(wanted_),    pure_gauge_legs_};
  }

  void check_size(const Subprocess& subprocess, const std::vector<int>& indices) {
    if (subprocess.legs() <= amplitude_tuning::most_legs_unchecked) return;
    const auto diagrams = find_diagrams(rules_, subprocess);
    if (!diagrams) return;
    const auto is_correlated = [&](int n) { return wanted_[n].spectator >= 0; };
    if (std::ranges::count(subprocess.ids, pdg::gluon) > amplitude_tuning::most_correlated_gluons &&
        std::ranges::any_of(indices, is_correlated)) {
      throw InputError(fmt::format(
          "'{}' has too many gluons for colour correlations; use 'order: lo'", subprocess.name()));
    }
    listed_vertices_ += amplitudes_of(subprocess, *diagrams).vertices();
    if (listed_vertices_ > amplitude_tuning::most_listed_vertices) {
      throw InputError(fmt::format(
          "'{}' and the subprocesses beside it are too many to plan; ask for fewer partons",
          subprocess.name()));
    }
  }

  void record(const Subprocess& subprocess, const std::vector<int>& indices) {
    const auto diagrams = find_diagrams(rules_, subprocess);
    if (!diagrams) return;
    HelicityAmplitudes amplitudes = amplitudes_of(subprocess, *diagrams);
    const double norm = amplitudes.multiplicity() * std::pow(4 * pi, diagrams->alphas_power) /
                        initial_states(parameters_, subprocess);
    std::map<int, DensityMatrix> densities;  // By polarised leg.
    for (const int n : indices) {
      const int leg = polarised_leg(wanted_[n]);
      if (!densities.contains(leg)) densities.emplace(leg, summer_.sum(amplitudes.all(leg)));
      outputs_[n] = norm * colour_sum(densities.at(leg), amplitudes.flows(), wanted_[n]);
    }
    // The helicities with a closed form have every soft and collinear pole of the whole sum.
    const auto is_plain = [](const Correlator& correlator) { return correlator.emitter < 0; };
    if (subprocess.legs() < amplitude_tuning::least_legs_of_a_sketch ||
        !std::ranges::all_of(wanted_, is_plain)) {
      return;
    }
    const DensityMatrix closed = summer_.sum(amplitudes.closed());
    for (const int n : indices)
      closed_outputs_[n] = norm * colour_sum(closed, amplitudes.flows(), wanted_[n]);
  }

  Value colour_sum(const DensityMatrix& density, const std::vector<ColourFlow>& flows,
                   const Correlator& correlator) {
    const std::vector<int>& ids = correlator.subprocess.ids;
    const int j = correlator.spectator, i = j < 0 ? ColourFlow::none : correlator.emitter;
    if (i >= 0 && !(is_coloured(ids.at(i)) && is_coloured(ids.at(j)))) return {};
    Sum sum;
    for (int k = 0; k < std::ssize(flows); ++k) {
      for (int l = 0; l <= k; ++l) {
        const double weight = colour_.between(flows[k], flows[l], i, j);
        if (weight != 0) density.add_element(k, l, k == l ? weight : 2 * weight, sum);
      }
    }
    return tape_.sum(sum);
  }

  const FeynmanRules& rules_;
  const Parameters& parameters_;
  const std::vector<Correlator>& wanted_;
  unsigned pure_gauge_legs_;
  Tape tape_;
  std::vector<double> masses_;
  std::optional<Kinematics> kinematics_;
  HelicitySummer summer_{tape_};
  ColourSums colour_;
  std::vector<Value> outputs_, closed_outputs_;
  std::size_t listed_vertices_ = 0;
};

}  // namespace

std::unique_ptr<TreeKernel> make_tree_kernel(const FeynmanRules& rules,
                                             const std::vector<Correlator>& wanted,
                                             unsigned pure_gauge_legs) {
  try {
    if (rules.model().widths == WidthScheme::complex_mass && !wanted.empty()) {
      const FeynmanRules own(rules.model().with_stable(wanted.front().subprocess.ids));
      return TreePlanner(own, wanted, pure_gauge_legs).plan();
    }
    return TreePlanner(rules, wanted, pure_gauge_legs).plan();
  } catch (const std::bad_alloc&) {
    throw InputError(
        "planning the amplitudes needs more memory than there is; ask for fewer partons, or give "
        "the job more memory");
  }
}

}  // namespace tevjet::inline recursion
