// The Born and collinear parts.
#include "integrand/born_kinematics.hpp"
#include "integrand/work_estimates.hpp"
#include "subtraction/collinear_operators.hpp"

namespace tevjet {
namespace {

// Of a batch. Fewer pay where the amplitudes take more vector operations than the last number.
constexpr int finished_borns = 32, finished_costly_borns = 16;
constexpr double very_costly_born = 2e6;

class BornIntegrand : public BornKinematics {
 public:
  BornIntegrand(const Plan& plan, bool may_thin)
      : BornKinematics(plan,
                       plan.born_kind == BornKind::added_loop ? Part::loop_induced : Part::born) {
    std::vector<Correlator> squares;
    squares.reserve(plan.borns.size());
    for (const FlavourGroup& group : plan.borns) squares.push_back({group.subprocess});
    trees_ = plan.amplitudes->trees(squares);
    reserve(*trees_, shape_.luminosities);
    if (may_thin && trees_->cost() > work_of::pack_worth_a_sketch) sketch_ = trees_->sketch();
    if (sketch_) reserve(*sketch_, shape_.luminosities);
  }

  void evaluate(int channel, Batch& batch) const override {
    generate(channel, 0, batch);
    evaluate_at_points(batch);
  }

  void evaluate_at_points(Batch& batch) const override {
    queue_accepted(batch);
    evaluate_queue(*trees_, batch);
  }

  int points_to_finish() const override {
    if (!sketch_) return 0;
    return trees_->cost() > very_costly_born ? finished_costly_borns : finished_borns;
  }

  void sketch(int channel, Batch& batch) const override {
    generate(channel, 0, batch);
    queue_accepted(batch);
    evaluate_queue(*sketch_, batch);
  }

  void finish(int /*channel*/, Batch& batch) const override {
    queue_passed(batch);
    evaluate_queue(*trees_, batch);
  }

 private:
  void evaluate_queue(const TreeKernel& kernel, Batch& batch) const {
    run(kernel, shape_.luminosities, batch);
    collect(shape_.luminosities, batch, [&](int pack, std::span<Pack> squares) {
      std::ranges::copy(squares, batch.coefficients(pack, 0).begin());
    });
  }

  std::unique_ptr<TreeKernel> trees_;
  const TreeKernel* sketch_ = nullptr;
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

std::unique_ptr<Integrand> make_born_integrand(const Plan& plan, bool may_thin) {
  return std::make_unique<BornIntegrand>(plan, may_thin);
}
std::unique_ptr<Integrand> make_collinear_integrand(const Plan& plan) {
  return std::make_unique<CollinearIntegrand>(plan);
}

}  // namespace tevjet
