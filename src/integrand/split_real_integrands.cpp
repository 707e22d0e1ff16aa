// The real part in two terms. With O the cuts and bins, D a map's dipoles and g its Softness,
//
//   R O(event) - sum D O(Born)  =  (R - sum g D) O(event)  +  sum D [g O(event) - O(Born)].
//
// Most of the variance comes from events that leave their counter-event's bin. Those are all in the
// second term, which needs no real amplitude, and only one map a point.
#include "integrand/real_kinematics.hpp"
#include "integrand/work_estimates.hpp"
#include "subtraction/softness.hpp"

namespace tevjet {
namespace {

Softness softness_of(const Plan& plan) {
  const std::vector<int>& ids = plan.borns.front().subprocess.ids;
  std::vector<int> legs;
  for (int leg = 0; leg < std::ssize(ids); ++leg) {
    if (is_coloured(ids[leg]) || ids[leg] == pdg::photon) legs.push_back(leg);
  }
  return Softness(legs);
}

// (R - sum g D) O(event). Each channel takes its map's share of it.
class RemainderIntegrand : public RealKinematics {
 public:
  explicit RemainderIntegrand(const Plan& plan)
      : RealKinematics(plan), trees_(make_real_trees()), softness_(softness_of(plan)) {}

  void evaluate(int channel, Batch& batch) const override {
    generate(channel, batch);
    batch.counts.split += Batch::size;
    batch.repacker.clear(legs_);
    std::array<int, Batch::packs> accepted;
    std::size_t count = 0;
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const PhasePoint& point = batch.points[pack];
      if (!analyse(point.p, legs_, point.valid, pack, 0, batch)) continue;
      batch.repacker.push(point.p, {}, batch.acceptance(pack, 0).passed);
      accepted[count++] = pack;
    }
    const std::span<const int> packs = std::span(accepted).first(count);
    run(*trees_, shape_.luminosities, batch);
    for (const int pack : packs)
      batch.repacker.pull(batch.acceptance(pack, 0).passed, batch.coefficients(pack, 0));

    std::array<Pack, Batch::packs> shares = {};
    Lanes unresolved;
    unresolved.fill(no_lane());
    for (int map = 0; map < maps(); ++map) {
      const CounterTerm& term = plan_.counter_terms[map];
      Products products;
      for (const int pack : packs) {
        products[pack] = dipole_products(term.map(), batch.points[pack].p);
        const Pack share = singularity_weight(term.map(), products[pack]);
        shares[pack] += share;
        if (map == map_of(channel)) batch.points[pack].weight *= share;
      }
      subtract(term, products, packs, unresolved, batch);
    }
    for (const int pack : packs) {
      batch.points[pack].weight /= shares[pack];
      drop(unresolved[pack], pack, batch);
    }
  }

 private:
  void subtract(const CounterTerm& term, const Products& products, std::span<const int> packs,
                Lanes& unresolved, Batch& batch) const {
    std::array<Pack, Batch::packs> g;
    batch.repacker.clear(legs_ - 1);
    for (const int pack : packs) {
      const Momenta& p = batch.points[pack].p;
      const Mask active = batch.acceptance(pack, 0).passed && term.is_active(products[pack]);
      g[pack] = 0.0;
      if (!any(active)) continue;
      Momenta born;
      map_to_born(term.map(), p, products[pack], born);
      g[pack] = where(active, softness_(term.map(), products[pack], born));
      batch.work += softness_.cost();
      if (any(g[pack] > 0.0))
        unresolved[pack] =
            unresolved[pack] || queue_born(term, p, born, g[pack] > 0.0, batch.repacker);
    }
    run(term.borns(), term.correlator_count(), batch);

    const std::span<Pack> correlators = std::span(batch.values).first(term.correlator_count());
    for (const int pack : packs) {
      if (!any(g[pack] > 0.0)) continue;
      batch.repacker.pull(g[pack] > 0.0, correlators);
      term.add(products[pack], -g[pack], correlators, batch.coefficients(pack, 0));
      batch.work += work_of::splitting_functions + work_of::dipole * term.dipole_count();
    }
    batch.work += work_of::dipole_map * packs.size();
  }

  std::unique_ptr<TreeKernel> trees_;
  Softness softness_;
};

// D [g O(event) - O(Born)], for the channel's own map.
class CrossingIntegrand : public RealKinematics {
 public:
  explicit CrossingIntegrand(const Plan& plan)
      : RealKinematics(plan), softness_(softness_of(plan)) {
    shape_.sub_events = 2;
  }

  void evaluate(int channel, Batch& batch) const override {
    generate(channel, batch);
    batch.counts.split += Batch::size;
    const CounterTerm& term = plan_.counter_terms[map_of(channel)];
    Products products;
    std::array<Pack, Batch::packs> g;
    Lanes queued;
    batch.repacker.clear(legs_ - 1);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const PhasePoint& point = batch.points[pack];
      products[pack] = dipole_products(term.map(), point.p);
      Momenta born;
      map_to_born(term.map(), point.p, products[pack], born);
      g[pack] = softness_(term.map(), products[pack], born);
      const Mask active = point.valid && term.is_active(products[pack]);
      analyse(point.p, legs_, active && (g[pack] > 0.0), pack, event, batch);
      analyse(born, legs_ - 1, active, pack, counter_event, batch);
      queued[pack] =
          batch.acceptance(pack, event).passed || batch.acceptance(pack, counter_event).passed;
      if (any(queued[pack]))
        drop(queue_born(term, point.p, born, queued[pack], batch.repacker), pack, batch);
    }
    run(term.borns(), term.correlator_count(), batch);

    const std::span<Pack> correlators = std::span(batch.values).first(term.correlator_count());
    for (int pack = 0; pack < Batch::packs; ++pack) {
      if (!any(queued[pack])) continue;
      batch.repacker.pull(queued[pack], correlators);
      const std::span<Pack> at_born = batch.coefficients(pack, counter_event),
                            at_event = batch.coefficients(pack, event);
      std::ranges::fill(at_born, Pack(0.0));
      term.add(products[pack], -1.0, correlators, at_born);
      for (std::size_t n = 0; n < at_born.size(); ++n) at_event[n] = -g[pack] * at_born[n];
      batch.work += work_of::splitting_functions + work_of::dipole * term.dipole_count();
    }
    batch.work += (work_of::dipole_map + softness_.cost()) * Batch::packs;
  }

 private:
  static constexpr int event = 0, counter_event = 1;

  Softness softness_;
};

}  // namespace

std::unique_ptr<Integrand> make_remainder_integrand(const Plan& plan) {
  return std::make_unique<RemainderIntegrand>(plan);
}
std::unique_ptr<Integrand> make_crossing_integrand(const Plan& plan) {
  return std::make_unique<CrossingIntegrand>(plan);
}

}  // namespace tevjet
