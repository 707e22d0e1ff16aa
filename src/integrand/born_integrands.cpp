// The three parts that live on the Born phase space.
#include "integrand/integrand.hpp"
#include "integrand/work_estimates.hpp"
#include "subtraction/collinear_operators.hpp"
#include "subtraction/insertion_operator.hpp"

namespace tevjet {
namespace {

class BornKinematics : public Integrand {
 public:
  int dimensions(int channel) const override { return plan_.phase_space->dimensions(channel) + 1; }

  int sub_event_momenta(const PhasePoint& point, int /*sub_event*/, Momenta& p) const override {
    p = point.p;
    return plan_.legs.size();
  }

 protected:
  BornKinematics(const Plan& plan, Part part) : Integrand(plan, part, plan.borns) {}

  /// The first `skipped` coordinates are the caller's.
  void generate(int channel, int skipped, Batch& batch) const {
    for (int pack = 0; pack < Batch::packs; ++pack) {
      PhasePoint& point = batch.points[pack];
      Coordinates r(batch.coordinates[pack].data() + skipped);
      plan_.phase_space->generate(channel, r, point);
      complete(plan_.legs.size(), r, point, batch);
    }
  }

  /// Analyses the points, and queues those that pass with mu_R as their extra `e`.
  void queue_accepted(Batch& batch) const {
    const int legs = plan_.legs.size();
    batch.repacker.clear(legs);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const PhasePoint& point = batch.points[pack];
      if (!analyse(point.p, legs, point.valid, pack, 0, batch)) continue;
      const Acceptance& acceptance = batch.acceptance(pack, 0);
      batch.repacker.push(point.p, {acceptance.mu_r, 0.0, 0.0, 0.0}, acceptance.passed);
    }
  }

  /// Calls function(pack, values) for each pack with a lane that passed.
  template <class Function>
  static void collect(int values, Batch& batch, Function&& function) {
    const std::span<Pack> results = std::span(batch.values).first(values);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      if (!any(batch.acceptance(pack, 0).passed)) continue;
      batch.repacker.pull(batch.acceptance(pack, 0).passed, results);
      function(pack, results);
    }
  }
};

class BornIntegrand : public BornKinematics {
 public:
  explicit BornIntegrand(const Plan& plan) : BornKinematics(plan, Part::born) {
    std::vector<Correlator> squares;
    squares.reserve(plan.borns.size());
    for (const FlavourGroup& group : plan.borns) squares.push_back({group.subprocess});
    trees_ = plan.amplitudes->trees(squares);
    reserve(*trees_, shape_.luminosities);
  }

  void evaluate(int channel, Batch& batch) const override {
    generate(channel, 0, batch);
    evaluate_at_points(batch);
  }

  void evaluate_at_points(Batch& batch) const override {
    queue_accepted(batch);
    run(*trees_, shape_.luminosities, batch);
    collect(shape_.luminosities, batch, [&](int pack, std::span<Pack> squares) {
      std::ranges::copy(squares, batch.coefficients(pack, 0).begin());
    });
  }

 private:
  std::unique_ptr<TreeKernel> trees_;
};

class VirtualIntegrand : public BornKinematics {
 public:
  explicit VirtualIntegrand(const Plan& plan)
      : BornKinematics(plan, Part::virtual_loop),
        pairs_(plan.borns),
        trees_(plan.amplitudes->trees(pairs_.correlators)) {
    reserve(*trees_, 2 * shape_.luminosities + static_cast<int>(pairs_.correlators.size()));
    reserve(*plan.loops, 0);
    shape_.loop_values = 2 * shape_.luminosities;
  }

  void evaluate(int channel, Batch& batch) const override {
    const int groups = shape_.luminosities;
    generate(channel, 0, batch);
    queue_accepted(batch);
    const int calls = batch.repacker.evaluate(
        std::span(batch.values).first(2 * groups),
        [&](const Momenta& p, const Momentum& extra, std::span<Pack> values) {
          finite_parts(p, square(extra.e), values, batch);
        });
    batch.work += calls * (plan_.loops->cost() + trees_->cost() +
                           work_of::insertion_term * pairs_.correlators.size());
    collect(2 * groups, batch, [&](int pack, std::span<Pack> values) {
      std::ranges::copy(values.first(groups), batch.coefficients(pack, 0).begin());
      std::ranges::copy(values.last(groups), batch.slopes(pack).begin());
    });
  }

 private:
  // The one-loop term plus I for each group, and then their slopes: the renormalisation group
  // makes each n beta0 |M|^2 for a Born of order alpha_s^n.
  void finite_parts(const Momenta& p, const Pack& mu_squared, std::span<Pack> values,
                    Batch& batch) const {
    const int groups = shape_.luminosities;
    const std::span<Pack> correlators =
        std::span(batch.values).subspan(2 * groups, pairs_.correlators.size());
    const std::span<Laurent> loops = std::span(batch.loop_values).first(groups);
    const std::span<Laurent> insertions = std::span(batch.loop_values).last(groups);
    trees_->evaluate(p, {}, batch.workspace, correlators);
    const LoopAccuracy accuracy = plan_.loops->evaluate(p, mu_squared, batch.workspace, loops);
    batch.counts.loops_rescued += accuracy.rescued;
    batch.counts.loops_unstable += accuracy.unstable;
    insertion_operator(pairs_, plan_.parameters(), plan_.settings.dipole_alpha, p, mu_squared,
                       correlators, insertions);
    const double running = plan_.alphas_power * plan_.parameters().beta0();
    for (int n = 0; n < groups; ++n) {
      values[n] = (loops[n].finite + insertions[n].finite) * (1 / (2 * pi));
      values[groups + n] = correlators[pairs_.borns[n].squared] * (running / (2 * pi));
    }
  }

  ColourPairs pairs_;
  std::unique_ptr<TreeKernel> trees_;
};

class CollinearIntegrand : public BornKinematics {
 public:
  explicit CollinearIntegrand(const Plan& plan)
      : BornKinematics(plan, Part::collinear),
        pairs_(plan.borns),
        trees_(plan.amplitudes->trees(pairs_.correlators)),
        operators_{plan.parameters(), plan.settings.dipole_alpha, plan.settings.scheme} {
    reserve(*trees_, static_cast<int>(pairs_.correlators.size()));
    shape_.collinear_terms = static_cast<int>(plan.borns.size());
    // Four luminosities for each beam and group, in the order of `store`.
    luminosities_.clear();
    for (int beam = 0; beam < plan.legs.hadrons(); ++beam) {
      for (const FlavourGroup& born : plan.borns) {
        for (const FlavourGroup& group :
             {born, with_other_parton(born, beam, plan.parameters().nf)}) {
          luminosities_.insert(luminosities_.end(), 2, group_luminosity(group, plan.legs));
          luminosities_.back().shifted_beam = beam;
        }
      }
    }
    shape_.luminosities = static_cast<int>(luminosities_.size());
  }

  int dimensions(int channel) const override { return 1 + BornKinematics::dimensions(channel); }
  BornOrigin born_origin(int channel) const override { return {channel, 1}; }

  void evaluate(int channel, Batch& batch) const override {
    const int values = static_cast<int>(pairs_.correlators.size());
    generate(channel, 1, batch);
    queue_accepted(batch);
    run(*trees_, values, batch);
    collect(values, batch, [&](int pack, std::span<Pack> correlators) {
      const PhasePoint& point = batch.points[pack];
      Pack* coefficient = batch.coefficients(pack, 0).data();
      Pack* slope = batch.slopes(pack).data();
      for (int beam = 0; beam < plan_.legs.hadrons(); ++beam) {
        const ConvolutionPoint convolution(point.x[beam], batch.coordinates[pack][0]);
        batch.shifted_x[pack][beam] = min(point.x[beam] / convolution.x, Pack(1.0));
        operators_.evaluate(pairs_, beam, convolution, point.p,
                            square(batch.acceptance(pack, 0).mu_f), correlators,
                            batch.collinear_terms);
        for (const CollinearTerm& term : batch.collinear_terms) {
          store(term.value, coefficient);
          store(term.slope, slope);
        }
        batch.work += work_of::collinear_kernels + work_of::collinear_term * values;
      }
    });
  }

 private:
  static void store(const FlavourConvolution& term, Pack*& next) {
    for (const Pack& value :
         {term.same.local, term.same.shifted, term.other.local, term.other.shifted}) {
      *next++ = value * (1 / (2 * pi));
    }
  }

  ColourPairs pairs_;
  std::unique_ptr<TreeKernel> trees_;
  CollinearOperators operators_;
};

}  // namespace

std::unique_ptr<Integrand> make_born_integrand(const Plan& plan) {
  return std::make_unique<BornIntegrand>(plan);
}
std::unique_ptr<Integrand> make_virtual_integrand(const Plan& plan) {
  return std::make_unique<VirtualIntegrand>(plan);
}
std::unique_ptr<Integrand> make_collinear_integrand(const Plan& plan) {
  return std::make_unique<CollinearIntegrand>(plan);
}

}  // namespace tevjet
