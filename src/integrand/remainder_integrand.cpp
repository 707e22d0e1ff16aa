// The first term of a split real part (docs/method.md): (R - sum g D) O(event), where O stands for
// the cuts and bins, D for a map's dipoles and g for its Softness. It is costly, but crosses no
// edge.
#include "integrand/gatherer.hpp"
#include "integrand/real_kinematics.hpp"
#include "integrand/work_estimates.hpp"
#include "setup/radiating_resonances.hpp"

namespace tevjet {
namespace {

// Of a batch. With fewer, the packs of the dipoles' Borns would be nearly empty.
constexpr int finished_emissions = 16;
// The dipoles cost as much for a lane that failed. Below this part of a batch, those are left out.
constexpr double fullness_to_gather = 0.9;

// Each channel takes its map's share.
class RemainderIntegrand : public RealKinematics {
 public:
  explicit RemainderIntegrand(const Plan& plan)
      : RealKinematics(plan, find_resonant_emissions(plan)), trees_(make_real_trees()) {}

  bool is_split() const override { return true; }

  void evaluate(int channel, Batch& batch) const override {
    generate(channel, batch);
    analyse_points(legs_, batch);
    Lanes passed;
    for (int pack = 0; pack < Batch::packs; ++pack) passed[pack] = batch.acceptance(pack, 0).passed;
    if (Gatherer gatherer(passed); gatherer.packs() <= fullness_to_gather * Batch::packs)
      gatherer.move_points(legs_, batch);
    finish(channel, batch);
  }

  int points_to_finish() const override {
    const bool can_sketch = emissions() == maps() && !softness_.is_constant();
    return can_sketch && trees_->cost() > work_of::pack_worth_a_sketch ? finished_emissions : 0;
  }

  // The dipoles of the channel's own map. What they leave of R falls like the emission's kT.
  void sketch(int channel, Batch& batch) const override {
    const CounterTerm& term = plan_.counter_terms[map_of(channel)];
    generate(channel, batch);
    analyse_points(legs_, batch);
    Products products;
    std::array<Pack, Batch::packs> left;
    batch.repacker.clear(legs_ - 1);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const Momenta& p = batch.points[pack].p;
      Momenta born;
      products[pack] = dipole_products(term.map(), p);
      map_to_born(term.map(), p, products[pack], born);
      left[pack] = 1.0 / sqrt(1.0 + 1.0 / abs(Softness::ratio(term.map(), products[pack],
                                                              softness_.hardness(born))));
      queue_born(term, p, born, batch.acceptance(pack, 0).passed, batch.repacker);
    }
    run(term.borns(), term.correlator_count(), batch);
    const std::span<Pack> correlators = std::span(batch.values).first(term.correlator_count());
    for (int pack = 0; pack < Batch::packs; ++pack) {
      const std::span<Pack> sizes = batch.coefficients(pack, 0);
      batch.repacker.pull(batch.acceptance(pack, 0).passed, correlators);
      std::ranges::fill(sizes, Pack(0.0));
      term.add_within(1, products[pack], left[pack], correlators, sizes);
      for (Pack& size : sizes) size = where(is_finite(size), abs(size));
    }
    batch.work +=
        Batch::packs * (work_of::dipole_map + softness_.cost() + work_of::splitting_functions +
                        work_of::dipole * term.dipole_count());
  }

  void finish(int channel, Batch& batch) const override {
    batch.repacker.clear(legs_);
    std::array<int, Batch::packs> accepted;
    std::size_t count = 0;
    for (int pack = 0; pack < batch.filled_packs; ++pack) {
      const Mask& passed = batch.acceptance(pack, 0).passed;
      if (!any(passed)) continue;
      batch.repacker.push(batch.points[pack].p, {}, passed);
      accepted[count++] = pack;
    }
    const std::span<const int> packs = std::span(accepted).first(count);
    run(*trees_, shape_.luminosities, batch);
    for (const int pack : packs)
      batch.repacker.pull(batch.acceptance(pack, 0).passed, batch.coefficients(pack, 0));

    std::array<Pack, Batch::packs> own = {}, shares = {};
    Lanes unresolved;
    unresolved.fill(no_lane());
    for (int map = 0; map < maps(); ++map) {
      const CounterTerm& term = plan_.counter_terms[map];
      Products products;
      for (const int pack : packs) {
        products[pack] = dipole_products(term.map(), batch.points[pack].p);
        const Pack weight = singularity_weight(term.map(), products[pack]);
        shares[pack] += weight;
        if (map == map_of(channel)) own[pack] = weight;
      }
      subtract(term, products, packs, unresolved, batch);
    }
    for (const int pack : packs) {
      PhasePoint& point = batch.points[pack];
      point.weight *= share(channel, point.p, own[pack], shares[pack]);
      drop(unresolved[pack], pack, batch);
    }
  }

 private:
  // What the dipoles leave reaches up to the Born's hardness, which may be far below the dipole's
  // mass. So the first coordinate, whose cube is about the virtuality, is squeezed by a root of
  // that.
  void radiate(int channel, Coordinates& r, PhasePoint& point) const override {
    const DipoleMap& map = plan_.counter_terms[map_of(channel)].map();
    if (softness_.is_constant() || map.is_massive() || map.kind == DipoleMap::initial_initial)
      return emission(channel).radiate(r, point);
    const Pack ratio =
        softness_.hardness(point.p) / abs(dot(point.p[map.i], point.p[map.born_leg(map.k)]));
    const Pack squeeze = sqrt(sqrt(clamp(ratio, 1e-4, 1e2)));
    std::array<Pack, Emission::dimensions> own = {r.next(), r.next(), r.next()};
    const Pack inverse = 1.0 / (1.0 - own[0] + own[0] * squeeze);
    own[0] *= squeeze * inverse;
    point.weight *= squeeze * square(inverse);
    Coordinates squeezed(own.data());
    emission(channel).radiate(squeezed, point);
  }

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
};

}  // namespace

std::unique_ptr<Integrand> make_remainder_integrand(const Plan& plan) {
  return std::make_unique<RemainderIntegrand>(plan);
}

}  // namespace tevjet
