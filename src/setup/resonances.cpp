#include "setup/resonances.hpp"

#include <algorithm>
#include <bit>

namespace tevjet {

bool has_fixed_mass(const Propagator& line, const ProcessLegs& legs) {
  return line.is_time_like() && legs.hadrons() == 0 && std::popcount(line.legs) == legs.size() - 2;
}

bool can_resonate(const Propagator& line, const ProcessLegs& legs, const Parameters& parameters,
                  double sqrt_s) {
  double threshold = 0, others = 0;
  for (int leg = 2; leg < legs.first_parton(); ++leg) {
    ((line.legs >> leg & 1U) != 0 ? threshold : others) +=
        parameters.mass(legs.identified[leg - 2]);
  }
  const double mass = parameters.mass(line.id);
  return line.is_time_like() && !has_fixed_mass(line, legs) && mass > threshold &&
         mass + others < sqrt_s;
}

bool is_named_in_process(int id, const Plan& plan) {
  const auto holds = [&](const auto& ids) { return std::ranges::count(ids, id, unsigned_id) > 0; };
  return holds(plan.legs.beams) || holds(plan.legs.identified) || holds(plan.legs.partons);
}

bool is_internal_in_born(int id, const Plan& plan) {
  return std::ranges::count(plan.propagators, id, &Propagator::id) > 0;
}

bool has_electroweak_boson(const Plan& plan) {
  return std::ranges::any_of(std::array{pdg::photon, pdg::z, pdg::w, pdg::higgs},
                             [&](int id) { return is_in_born(id, plan); });
}

}  // namespace tevjet
