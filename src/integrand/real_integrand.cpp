// Real emission less its dipoles. A channel is a Born channel followed by one map's emission.
#include "integrand/integrand.hpp"
#include "integrand/work_estimates.hpp"

namespace tevjet {
namespace {

class RealIntegrand : public Integrand {
 public:
  explicit RealIntegrand(const Plan& plan)
      : Integrand(plan, Part::real, plan.reals), legs_(plan.legs.size() + 1) {
    std::vector<Correlator> squares;
    squares.reserve(plan.reals.size());
    for (const FlavourGroup& group : plan.reals) squares.push_back({group.subprocess});
    trees_ = plan.amplitudes->trees(squares);
    reserve(*trees_, shape_.luminosities);
    for (const CounterTerm& term : plan.counter_terms) {
      emissions_.emplace_back(term.map());
      reserve(term.borns(), term.correlator_count());
      ++shape_.sub_events;
    }
  }

  int channels() const override { return Integrand::channels() * maps(); }

  int dimensions(int channel) const override {
    return plan_.phase_space->dimensions(channel / maps()) + Emission::dimensions + 1;
  }

  BornOrigin born_origin(int channel) const override { return {channel / maps(), 0}; }

  void evaluate(int channel, Batch& batch) const override {
    for (int pack = 0; pack < Batch::packs; ++pack) {
      PhasePoint& point = batch.points[pack];
      Coordinates r(batch.coordinates[pack].data());
      plan_.phase_space->generate(channel / maps(), r, point);
      emissions_[channel % maps()].radiate(r, point);
      complete(legs_, r, point, batch);
    }
    real_event(batch);
    Shares shares;
    Lanes unresolved;
    unresolved.fill(no_lane());
    for (int map = 0; map < maps(); ++map)
      counter_event(map, map == channel % maps(), shares, unresolved, batch);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      batch.points[pack].weight *= shares.own[pack] / shares.sum[pack];
      if (any(unresolved[pack])) drop(unresolved[pack], pack, batch);
    }
  }

  int sub_event_momenta(const PhasePoint& point, int sub_event, Momenta& p) const override {
    p = point.p;
    if (sub_event == 0) return legs_;
    const DipoleMap& map = plan_.counter_terms[sub_event - 1].map();
    map_to_born(map, point.p, dipole_products(map, point.p), p);
    return legs_ - 1;
  }

 private:
  // The channel's share of the integrand at each point is own / sum.
  struct Shares {
    std::array<Pack, Batch::packs> own = {}, sum = {};
  };

  using Lanes = std::array<Mask, Batch::packs>;

  int maps() const { return static_cast<int>(emissions_.size()); }

  // A point goes with all its sub-events, as one below the technical cut.
  void drop(const Mask& dropped, int pack, Batch& batch) const {
    batch.counts.below_technical_cut += count(dropped);
    for (int n = 0; n < shape_.sub_events; ++n) {
      Mask& passed = batch.acceptance(pack, n).passed;
      passed = passed && !dropped;
    }
  }

  void real_event(Batch& batch) const {
    batch.repacker.clear(legs_);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const PhasePoint& point = batch.points[pack];
      if (analyse(point.p, legs_, point.valid, pack, 0, batch)) {
        batch.repacker.push(point.p, {}, batch.acceptance(pack, 0).passed);
      }
    }
    run(*trees_, shape_.luminosities, batch);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const Mask& passed = batch.acceptance(pack, 0).passed;
      if (any(passed)) batch.repacker.pull(passed, batch.coefficients(pack, 0));
    }
  }

  void counter_event(int number, bool is_own, Shares& shares, Lanes& unresolved,
                     Batch& batch) const {
    const CounterTerm& term = plan_.counter_terms[number];
    const DipoleMap& map = term.map();
    const int sub_event = 1 + number;
    std::array<DipoleProducts, Batch::packs> products;
    batch.repacker.clear(legs_ - 1);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const PhasePoint& point = batch.points[pack];
      products[pack] = dipole_products(map, point.p);
      Momenta born;
      map_to_born(map, point.p, products[pack], born);
      const Mask wanted = point.valid && term.is_active(products[pack]);
      if (analyse(born, legs_ - 1, wanted, pack, sub_event, batch)) {
        const Mask& passed = batch.acceptance(pack, sub_event).passed;
        unresolved[pack] = unresolved[pack] || (passed && is_lost_to_rounding(map, born));
        const Momentum axis = term.needs_axis() ? emission_axis(map, point.p, born) : Momentum{};
        batch.repacker.push(born, axis, passed);
      }
      const Pack share = singularity_weight(map, products[pack]);
      shares.sum[pack] += share;
      if (is_own) shares.own[pack] = share;
    }
    run(term.borns(), term.correlator_count(), batch);

    const std::span<Pack> correlators = std::span(batch.values).first(term.correlator_count());
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const Mask& passed = batch.acceptance(pack, sub_event).passed;
      if (!any(passed)) continue;
      batch.repacker.pull(passed, correlators);
      for (Pack& correlator : correlators) correlator = -correlator;  // Dipoles are subtracted.
      term.evaluate(products[pack], correlators, batch.coefficients(pack, sub_event));
      batch.work += work_of::splitting_functions + work_of::dipole * term.dipole_count();
    }
    batch.work += work_of::dipole_map * Batch::packs;
  }

  int legs_;
  std::unique_ptr<TreeKernel> trees_;
  std::vector<Emission> emissions_;
};

}  // namespace

std::unique_ptr<Integrand> make_real_integrand(const Plan& plan) {
  return std::make_unique<RealIntegrand>(plan);
}

}  // namespace tevjet
