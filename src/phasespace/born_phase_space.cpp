#include "phasespace/born_phase_space.hpp"

#include <algorithm>

#include "phasespace/sampling.hpp"
#include "phasespace/tuning.hpp"
#include "process/sides.hpp"
#include "subtraction/dipoles.hpp"

namespace tevjet {
namespace {

// With two hadrons, jets are cut in pT and rapidity, and are sampled in those. Otherwise each power
// of alpha_s is a splitting, as long as two coloured legs remain to radiate.
int emitted_partons(const ProcessLegs& legs, const std::vector<LegKind>& kinds, int alphas_power) {
  // Beams of partons emit most of the jets, but have no densities for a dipole map to draw on.
  if (legs.hadrons() == 2 || std::ranges::all_of(legs.beams, is_coloured)) return 0;
  const int coloured = static_cast<int>(std::ranges::count(kinds, true, &LegKind::radiates));
  return std::max(0, std::min({alphas_power, static_cast<int>(legs.partons.size()), coloured - 2,
                               legs.size() - 4}));
}

// If several legs could be it, any one serves to sample in.
int sampled_lepton(const ProcessLegs& legs) {
  const std::vector<int> candidates = scattered_lepton_legs(legs.beams, legs.identified);
  return candidates.empty() ? -1 : candidates.front();
}

// The lines as the first `hard_legs` have them: an emission within a resonance keeps its mass.
// Emissions renumber the partons, so a line that holds only some of them cannot be followed.
std::vector<Propagator> before_emissions(const std::vector<Propagator>& propagators,
                                         const ProcessLegs& legs, int hard_legs) {
  if (hard_legs == legs.size()) return propagators;
  const unsigned hard = (1U << hard_legs) - 1;
  const unsigned partons = (1U << legs.size()) - (1U << legs.first_parton());
  std::vector<Propagator> lines;
  for (const auto& [products, id] : propagators) {
    const bool parts_partons = (products & partons & hard) != 0 && (products & partons) != partons;
    if (!parts_partons && std::popcount(products & hard) > 1)
      lines.push_back({products & hard, id});
  }
  return lines;
}

// The time-like lines that peak; for one set of legs, the narrowest.
std::vector<Resonance> find_resonances(const std::vector<Propagator>& propagators,
                                       const Collision& collision, const Parameters& parameters) {
  const unsigned all_final = (1U << collision.masses.size()) - 4;
  std::vector<Resonance> found;
  for (const Propagator& line : propagators) {
    if (!line.is_time_like() || (line.legs == all_final && collision.hadrons < 2)) continue;
    double threshold = 0;
    for (int leg = 2; leg < std::ssize(collision.masses); ++leg) {
      if ((line.legs >> leg & 1U) != 0) threshold += collision.masses[leg];
    }
    const Resonance resonance{line.legs, parameters.mass(line.id), parameters.width(line.id)};
    const bool photon_pole =
        line.id == pdg::photon && std::popcount(line.legs) == 2 && threshold == 0;
    if (resonance.mass <= threshold && !photon_pole) continue;
    const auto same = std::ranges::find(found, line.legs, &Resonance::legs);
    if (same == found.end()) {
      found.push_back(resonance);
    } else if (resonance.mass > 0 && (same->mass == 0 || resonance.width < same->width)) {
      *same = resonance;
    }
  }
  return found;
}

// The resonances' families, and for each lepton that a photon's pole draws towards its beam the
// families that leave that lepton alone. With four legs the first angle follows that pole already.
std::vector<Peaks> peak_families(const std::vector<Resonance>& resonances,
                                 const std::vector<Propagator>& propagators,
                                 const ProcessLegs& legs, int hard_legs) {
  std::vector<Peaks> families;
  const auto add = [&](std::vector<Resonance> allowed, int leg, int beam) {
    if (leg >= 0)
      std::erase_if(allowed, [&](const Resonance& a) { return (a.legs >> leg & 1U) != 0; });
    for (auto& family : resonance_families(std::move(allowed))) {
      families.push_back({std::move(family), leg, beam});
    }
  };
  add(resonances, -1, 0);
  if (legs.hadrons() > 0 || hard_legs <= 4) return families;
  for (int leg = 2; leg < legs.first_parton(); ++leg) {
    for (const int beam : {0, 1}) {
      const Propagator photon = {side_without_first_beam(1U << beam | 1U << leg, legs.size()),
                                 pdg::photon};
      if (std::ranges::count(propagators, photon) > 0) add(resonances, leg, beam);
    }
  }
  return families;
}

// The product of a family's peaks, each over a floor of 1.
Pack weight_of(const Peaks& family, const Momenta& p) {
  Pack weight = 1.0;
  if (family.forward_leg >= 0) {
    const Pack s = dot(p[0], p[1]), t = abs(dot(p[family.forward_beam], p[family.forward_leg]));
    weight = s / (t + phase_space_tuning::forward_angle_knee * s);
  }
  for (const Resonance& resonance : family.resonances) {
    Momentum sum{0.0, 0.0, 0.0, 0.0};
    for (unsigned legs = resonance.legs; legs != 0; legs &= legs - 1)
      sum += p[std::countr_zero(legs)];
    const Pack s = abs(mass_squared(sum));
    const double m2 = square(resonance.mass);
    weight *= 1.0 + dot(p[0], p[1]) / s + m2 * m2 / (square(s - m2) + m2 * square(resonance.width));
  }
  return weight;
}

Pack weight_of(const std::vector<DipoleMap>& maps, const Momenta& p) {
  Pack sum = 0.0;
  for (const DipoleMap& map : maps) sum += singularity_weight(map, dipole_products(map, p));
  return sum;
}

/// The share of the integrand that each lane's chosen option takes.
template <class Option>
Pack share_of(const Pack& chosen, const std::vector<Option>& options, const Momenta& p) {
  if (options.size() == 1) return 1.0;
  Pack own = 0.0, sum = 0.0;
  for (int n = 0; n < std::ssize(options); ++n) {
    const Pack weight = weight_of(options[n], p);
    sum += weight;
    own = select(chosen == Pack(n), weight, own);
  }
  return own / sum;
}

}  // namespace

BornPhaseSpace::BornPhaseSpace(const ProcessLegs& legs, int alphas_power,
                               const std::vector<Propagator>& propagators,
                               const Parameters& parameters, double sqrt_s, const DisSampling& dis,
                               AttachDecays attach_decays)
    : attach_decays_(std::move(attach_decays)), pt_map_(transverse_momentum_map(sqrt_s)) {
  const std::vector<LegKind> kinds = leg_kinds(legs, parameters);
  const int hard_legs = legs.size() - emitted_partons(legs, kinds, alphas_power);
  Collision collision{legs.hadrons(), sqrt_s, {}, sampled_lepton(legs), dis};
  for (int leg = 0; leg < hard_legs; ++leg) collision.masses.push_back(kinds[leg].mass);

  families_ = peak_families(
      find_resonances(before_emissions(propagators, legs, hard_legs), collision, parameters),
      propagators, legs, hard_legs);
  for (const auto& family : families_) scatterings_.emplace_back(collision, family);
  channels_ = static_cast<int>(families_.size());
  for (int size = hard_legs + 1; size <= legs.size(); ++size) {
    stages_.push_back(make_stage({kinds.begin(), kinds.begin() + size}));
    channels_ *= static_cast<int>(stages_.back().choices.size());
  }
  folds_stages_ = !stages_.empty() && channels_ > phase_space_tuning::most_born_channels;
  if (folds_stages_) channels_ = static_cast<int>(families_.size());
}

BornPhaseSpace::Stage BornPhaseSpace::make_stage(const std::vector<LegKind>& legs) {
  // Every singularity of three massless legs lies on an edge of any one map's (y, z) square.
  const bool one_is_enough =
      std::ranges::count_if(legs, [](const LegKind& leg) { return leg.radiates; }) == 3 &&
      std::ranges::none_of(legs, [](const LegKind& leg) { return leg.radiates && leg.mass > 0; });
  Stage stage;
  for (const DipoleMap& map : dipole_maps(legs)) {
    const bool is_new = stage.maps.empty() || stage.maps.back().front().i != map.i ||
                        stage.maps.back().front().j != map.j;
    if (is_new) {
      stage.choices.emplace_back(map);
      stage.maps.emplace_back();
    }
    stage.maps.back().push_back(map);
    if (one_is_enough) break;
  }
  return stage;
}

int BornPhaseSpace::dimensions(int channel) const {
  std::array<Pack, max_coordinates> middle;
  middle.fill(0.5);
  Coordinates r(middle.data());
  PhasePoint point;
  generate(channel, r, point);
  return static_cast<int>(r.position() - middle.data());
}

void BornPhaseSpace::generate(int channel, Coordinates& r, PhasePoint& point) const {
  const auto choose_from = [&channel](const auto& options) {
    const int count = static_cast<int>(options.size()), choice = channel % count;
    channel /= count;
    return choice;
  };
  const int family = choose_from(families_);
  scatterings_[family].generate(r, point);
  point.weight *= share_of(family, families_, point.p);
  for (const Stage& stage : stages_) {
    if (folds_stages_) {
      radiate_by_lane(stage, r, point);
      continue;
    }
    const int choice = choose_from(stage.choices);
    stage.choices[choice].radiate_hard(pt_map_, r, point);
    point.weight *= share_of(choice, stage.maps, point.p);
  }
  if (attach_decays_) attach_decays_(r, point);
}

void BornPhaseSpace::radiate_by_lane(const Stage& stage, Coordinates& r, PhasePoint& point) const {
  const auto count = static_cast<double>(stage.choices.size());
  const Pack chosen = count > 1 ? floor(r.next() * count) : Pack(0.0);
  const int legs = stage.maps.front().front().legs;
  const PhasePoint before = point;
  const Coordinates start = r;
  PhasePoint own;
  for (int n = 0; n < std::ssize(stage.choices); ++n) {
    const Mask takes = chosen == Pack(n);
    if (!any(takes)) continue;
    own = before;
    r = start;
    stage.choices[n].radiate_hard(pt_map_, r, own);
    for (int leg = 0; leg < legs; ++leg) point.p[leg] = select(takes, own.p[leg], point.p[leg]);
    for (const int beam : {0, 1}) point.x[beam] = select(takes, own.x[beam], point.x[beam]);
    point.weight = select(takes, own.weight, point.weight);
    point.valid = point.valid && (own.valid || !takes);
  }
  point.weight *= count * share_of(chosen, stage.maps, point.p);
}

void rotate_about_beam(const Pack& r, int legs, Momenta& p) {
  const Azimuth phi = sample_azimuth(r);
  const auto rotate = [&](Momentum& k) {
    const Pack x = k.x;
    k.x = phi.cos * x - phi.sin * k.y;
    k.y = phi.sin * x + phi.cos * k.y;
  };
  for (int leg = 2; leg < legs; ++leg) rotate(p[leg]);
  for (Momentum& k : p.carried()) rotate(k);
}

}  // namespace tevjet
