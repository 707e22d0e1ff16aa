#include "integrand/real_kinematics.hpp"

namespace tevjet {

RealKinematics::RealKinematics(const Plan& plan, std::optional<ResonantEmissions> resonances)
    : Integrand(plan, Part::real, plan.reals),
      legs_(plan.legs.size() + 1),
      softness_(plan.legs, plan.parameters()),
      resonances_(std::move(resonances)) {
  emissions_.reserve(plan.counter_terms.size());
  for (const CounterTerm& term : plan.counter_terms) {
    emissions_.emplace_back(term.map());
    reserve(term.borns(), term.correlator_count());
  }
}

int RealKinematics::dimensions(int channel) const {
  return born_dimensions(channel / emissions()) + Emission::dimensions;
}

std::unique_ptr<TreeKernel> RealKinematics::make_real_trees() {
  std::vector<Correlator> squares;
  squares.reserve(plan_.reals.size());
  for (const FlavourGroup& group : plan_.reals) squares.push_back({group.subprocess});
  std::unique_ptr<TreeKernel> trees = plan_.amplitudes->trees(squares);
  reserve(*trees, shape_.luminosities);
  return trees;
}

void RealKinematics::generate(int channel, Batch& batch) const {
  for (int pack = 0; pack < Batch::packs; ++pack) {
    PhasePoint& point = batch.points[pack];
    Coordinates r(batch.coordinates[pack].data());
    generate_born(channel / emissions(), r, point);
    if (resonances_ && map_of(channel) >= maps()) {
      resonances_->radiate(map_of(channel) - maps(), r, point);
    } else {
      radiate(channel, r, point);
    }
    complete(legs_, pack, batch);
  }
}

Mask RealKinematics::queue_born(const CounterTerm& term, const Momenta& real, const Momenta& born,
                                const Mask& wanted, Repacker& repacker) {
  const Momentum axis = term.needs_axis() ? emission_axis(term.map(), real, born) : Momentum{};
  repacker.push(born, axis, wanted);
  return wanted && is_lost_to_rounding(term.map(), born);
}

void RealKinematics::drop(const Mask& dropped, int pack, Batch& batch) const {
  if (!any(dropped)) return;
  batch.counts.below_technical_cut += count(dropped);
  for (int n = 0; n < shape_.sub_events; ++n) {
    for (Acceptance& own : batch.scales(pack, n)) own.passed = own.passed && !dropped;
  }
}

}  // namespace tevjet
