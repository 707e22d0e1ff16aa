// The second term of a split real part (docs/method.md): D [g O(event) - O(Born)] for one map,
// where O stands for the cuts and bins, D for the map's dipoles and g for its Softness. It holds
// every event that leaves its counter-event's bin, and so most of the variance.
//
// D and the densities' fractions are the same at the opposite azimuth. Where a beam radiates, that
// event recoils the other way and seldom crosses the same edge, so a point has both; unless it
// is moved by EdgeMoves, to an edge that only the first crosses.
#include "integrand/edge_moves.hpp"
#include "integrand/gatherer.hpp"
#include "integrand/real_kinematics.hpp"
#include "integrand/residue.hpp"
#include "integrand/work_estimates.hpp"

namespace tevjet {
namespace {

// A point that crosses no edge is left with the part of its weight by which g, the scales
// and the fills' factors differ. Below the first number it is weighed only with the probability
// `survival`, and below the second, which is rounding, never.
constexpr double small_residue = 0.1, no_residue = 1e-10, survival = 0.25;

class CrossingIntegrand : public RealKinematics {
 public:
  explicit CrossingIntegrand(const Plan& plan)
      : RealKinematics(plan),
        moves_(softness_.is_constant() ? std::nullopt : EdgeMoves::of(plan)),
        residue_(shape_.fills) {
    shape_.sub_events = 3;
  }

  /// More coordinates may move a point. The last decides which survive.
  int dimensions(int channel) const override {
    return RealKinematics::dimensions(channel) + (moves_ ? moves_->dimensions() : 0) + 1;
  }

  bool is_split() const override { return true; }

  void evaluate(int channel, Batch& batch) const override {
    const CounterTerm& term = plan_.counter_terms[map_of(channel)];
    std::array<Dipoles, Batch::packs> dipoles;
    Lanes kept;
    batch.repacker.clear(legs_ - 1);
    for (int pack = 0; pack < Batch::packs; ++pack)
      kept[pack] = try_pack(channel, pack, dipoles[pack], batch);

    Gatherer gatherer(kept);
    const int sub_events = 1 + events_of(term);
    gatherer.move_events(sub_events, batch);
    gatherer.move([&](int n) -> Pack& { return dipoles[n].g; });
    for (const auto product : {&DipoleProducts::ij, &DipoleProducts::ik, &DipoleProducts::jk})
      gatherer.move([&](int n) -> Pack& { return dipoles[n].products.*product; });
    run(term.borns(), term.correlator_count(), batch);
    for (int pack = 0; pack < gatherer.packs(); ++pack)
      set_coefficients(term, dipoles[pack], gatherer.filled(pack), pack, batch);
    batch.work += Batch::packs * (work_of::dipole_map + softness_.cost() +
                                  work_of::gathered_fill * sub_events * (3 + shape_.fills.size()));
  }

 private:
  static constexpr int counter_event = 0, event = 1, opposite_event = 2;

  struct Dipoles {
    DipoleProducts products;
    Pack g;
  };

  int events_of(const CounterTerm& term) const {
    return moves_ || term.map().kind == DipoleMap::final_final ? 1 : 2;
  }

  // Generates and analyses a pack, and queues the Borns of the points that are to be weighed.
  Mask try_pack(int channel, int pack, Dipoles& dipoles, Batch& batch) const {
    const CounterTerm& term = plan_.counter_terms[map_of(channel)];
    PhasePoint& point = batch.points[pack];
    Coordinates r(batch.coordinates[pack].data());
    generate_born(channel / maps(), r, point);
    Momenta born;
    std::copy_n(point.p.begin(), legs_ - 1, born.begin());
    born.carry_from(point.p);
    emission(channel).radiate(r, point);
    complete(legs_, pack, batch);
    dipoles.products = dipole_products(term.map(), point.p);
    const Pack softness = Softness::ratio(term.map(), dipoles.products, softness_.hardness(born));
    dipoles.g = Softness::of_ratio(softness);
    point.valid = point.valid && term.is_active(dipoles.products);
    if (moves_ && any(point.valid)) {
      move_to_an_edge(EdgeMoves::reach(min(softness, Pack(1.0))), dipoles.g, r, born, pack, batch);
      dipoles.products = dipole_products(term.map(), point.p);
    }

    const Mask active = point.valid;
    const Mask is_soft = active && (dipoles.g > 0.0);
    const Momentum kt = emission_kt(term.map(), point.p, born);
    analyse(born, legs_ - 1, active, pack, counter_event, batch);
    analyse(point.p, legs_, is_soft, pack, event, batch);
    Pack residue = residue_.of(event, counter_event, pack, dipoles.g, batch);
    batch.acceptance(pack, opposite_event).passed = no_lane();
    if (events_of(term) == 2) {
      emission(channel).turn_over(born, kt, point.p);
      analyse(point.p, legs_, is_soft, pack, opposite_event, batch);
      residue = max(residue, residue_.of(opposite_event, counter_event, pack, dipoles.g, batch));
    }
    const Mask is_small = residue < small_residue;
    const Mask kept = (residue > no_residue) && (!is_small || (r.next() < survival));
    point.weight *= select(is_small, Pack(1 / survival), Pack(1.0));
    if (any(kept)) batch.repacker.push(born, term.needs_axis() ? unit_axis(kt) : Momentum{}, kept);
    return kept;
  }

  void move_to_an_edge(const EdgeMoves::Reach& reach, const Pack& g, Coordinates& r, Momenta& born,
                       int pack, Batch& batch) const {
    PhasePoint& point = batch.points[pack];
    EdgeMoves::Pilot pilot;
    pilot.reach = reach;
    moves_->rescale(reach.scale, point, born);
    analyse(born, legs_ - 1, point.valid, pack, counter_event, batch, pilot.of_born);
    analyse(point.p, legs_, point.valid, pack, event, batch, pilot.of_event);
    // A boost may bring in a point that fails here.
    pilot.residue = max(residue_.of(event, counter_event, pack, g, batch), 1.0 - g);
    moves_->move(pilot, r, point, born);
    batch.work += moves_->cost() + 2 * work_of::analysed_leg * legs_;
  }

  void set_coefficients(const CounterTerm& term, const Dipoles& dipoles, const Mask& filled,
                        int pack, Batch& batch) const {
    const std::span<Pack> correlators = std::span(batch.values).first(term.correlator_count());
    batch.repacker.pull(filled, correlators);
    const std::span<Pack> at_born = batch.coefficients(pack, counter_event);
    std::ranges::fill(at_born, Pack(0.0));
    term.add(dipoles.products, -1.0, correlators, at_born);
    const Pack share = (-1.0 / events_of(term)) * dipoles.g;
    for (int own = event; own <= events_of(term); ++own) {
      std::ranges::transform(at_born, batch.coefficients(pack, own).begin(),
                             [&](const Pack& dipole) { return share * dipole; });
    }
    batch.work += work_of::splitting_functions + work_of::dipole * term.dipole_count();
  }

  std::optional<EdgeMoves> moves_;
  Residue residue_;
};

}  // namespace

std::unique_ptr<Integrand> make_crossing_integrand(const Plan& plan) {
  return std::make_unique<CrossingIntegrand>(plan);
}

}  // namespace tevjet
