#include "exports/event_particles.hpp"

#include <algorithm>
#include <cmath>

#include "model/hadrons.hpp"

namespace tevjet {
namespace {

struct ChargedLabel {
  int id, three_charge;
};

// The nucleon that the parton comes from. In a nucleus it is of the commoner kind.
int struck_nucleon(int hadron) {
  if (!is_nucleus(hadron)) return hadron;
  const Nucleons nucleons = nucleons_of(hadron);
  return nucleons.neutrons > nucleons.protons ? pdg::neutron : pdg::proton;
}

// What is left of the struck nucleon: a diquark if possible, and else a baryon. A beam that is no
// hadron leaves nothing.
std::vector<ChargedLabel> possible_remnants(int beam) {
  if (!is_hadron(beam)) return {{0, 0}};
  std::vector<ChargedLabel> remnants = {{2101, 1},         {2203, 4}, {1103, -2}, {pdg::proton, 3},
                                        {pdg::neutron, 0}, {2224, 6}, {1114, -3}};
  if (beam < 0) {
    for (ChargedLabel& remnant : remnants) remnant = {-remnant.id, -remnant.three_charge};
  }
  return remnants;
}

// Turns each pdg::jet into a light quark or antiquark, so that these have this charge in all.
bool name_partons(std::span<int> ids, int three_charge_left) {
  const auto open = std::ranges::find(ids, pdg::jet);
  if (open == ids.end()) return three_charge_left == 0;
  for (const int quark : {pdg::up, -pdg::up, pdg::down, -pdg::down}) {
    *open = quark;
    if (name_partons({open + 1, ids.end()}, three_charge_left - three_charge(quark))) return true;
  }
  *open = pdg::jet;
  return false;
}

double invariant_mass(const FourVector<double>& p) {
  return std::sqrt(std::max(0.0, (p.e - p.z) * (p.e + p.z)));
}

FourVector<double> times(int count, const FourVector<double>& p) {
  return {count * p.e, 0, 0, count * p.z};
}

}  // namespace

EventParticles::EventParticles(const Plan& plan) : plan_(plan) {
  for (const int beam : {0, 1}) {
    const int id = plan.layout.beams[beam];
    const double energy = plan.layout.energies[beam];
    const bool is_at_rest =
        plan.settings.beam_at_rest == (plan.legs.beams_swapped ? 1 - beam : beam);
    nucleons_[beam] = is_at_rest ? FourVector<double>{nucleon_mass, 0, 0, 0}
                                 : FourVector<double>{energy, 0, 0, beam == 0 ? energy : -energy};
    const FourVector<double> whole =
        times(is_nucleus(id) ? nucleons_of(id).count() : 1, nucleons_[beam]);
    beams_[beam] = {id, whole, invariant_mass(whole)};
  }
  std::vector<int> partons = plan.layout.partons;
  labels_[0] = choose_labels(partons);
  partons.push_back(pdg::jet);
  labels_[1] = choose_labels(partons);
}

EventParticles::Labels EventParticles::choose_labels(const std::vector<int>& partons) const {
  const std::array<int, 2>& beams = plan_.layout.beams;
  std::vector<int> ids = plan_.layout.identified;
  ids.insert(ids.end(), partons.begin(), partons.end());
  int charge = three_charge(struck_nucleon(beams[0])) + three_charge(struck_nucleon(beams[1]));
  for (const int id : ids) charge -= three_charge(id);
  const std::vector<ChargedLabel> firsts = possible_remnants(beams[0]),
                                  seconds = possible_remnants(beams[1]);
  for (const ChargedLabel& first : firsts) {
    for (const ChargedLabel& second : seconds) {
      if (name_partons(ids, charge - first.three_charge - second.three_charge))
        return {ids, {first.id, second.id}};
    }
  }
  // As for the one parton beside a massive quark pair from two leptons.
  std::ranges::replace(ids, pdg::jet, pdg::gluon);
  return {ids, {firsts[0].id, seconds[0].id}};
}

std::vector<EventParticle> EventParticles::finals(const WeightedEvent& event) const {
  const std::array<double, 2>& energies = plan_.layout.energies;
  const double cosh = (energies[0] + energies[1]) / plan_.sqrt_s,
               sinh = (energies[0] - energies[1]) / plan_.sqrt_s;
  const Labels& labels = labels_[std::ssize(event.momenta) > plan_.layout.born_legs() ? 1 : 0];
  std::vector<EventParticle> particles;
  particles.reserve(event.momenta.size() + 2);
  std::array<double, 2> fractions = {0, 0};  // Of each beam's momentum.
  for (std::size_t leg = 2; leg < event.momenta.size(); ++leg) {
    const FourVector<double>& k = event.momenta[leg];
    const int id = labels.finals[leg - 2];
    const bool is_parton = static_cast<int>(leg) >= plan_.layout.first_parton();
    particles.push_back({id,
                         {cosh * k.e + sinh * k.z, k.x, k.y, cosh * k.z + sinh * k.e},
                         is_parton ? 0 : plan_.parameters().mass(id)});
    fractions[0] += (k.e + k.z) / plan_.sqrt_s;
    fractions[1] += (k.e - k.z) / plan_.sqrt_s;
  }
  for (int beam = 0; beam < plan_.legs.hadrons(); ++beam) {
    const double taken = std::min(fractions[beam], 1.0) * energies[beam];
    const FourVector<double> left = {nucleons_[beam].e - taken, 0, 0,
                                     nucleons_[beam].z + (beam == 0 ? -taken : taken)};
    particles.push_back({labels.remnants[beam], left, invariant_mass(left)});
    const int hadron = beams_[beam].id;
    if (!is_nucleus(hadron)) continue;
    Nucleons spectators = nucleons_of(hadron);
    --(struck_nucleon(hadron) == pdg::proton ? spectators.protons : spectators.neutrons);
    const FourVector<double> rest = times(spectators.count(), nucleons_[beam]);
    particles.push_back({hadron_of(spectators), rest, invariant_mass(rest)});
  }
  return particles;
}

}  // namespace tevjet
