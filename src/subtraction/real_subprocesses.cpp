#include "subtraction/real_subprocesses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "subtraction/dipoles.hpp"

namespace tevjet {
namespace {

Subprocess with_partons_sorted(Subprocess subprocess, int first_parton) {
  std::sort(subprocess.ids.begin() + first_parton, subprocess.ids.end());
  return subprocess;
}

// With definite flavours, a real subprocess belongs if one of its limits is among the Borns.
std::vector<Subprocess> those_with_a_limit_in(const Expansion& borns, const ProcessLegs& real_legs,
                                              const std::vector<Subprocess>& reals,
                                              const Amplitudes& amplitudes,
                                              const Parameters& parameters,
                                              const UserText& process) {
  const int first_parton = real_legs.first_parton();
  std::set<Subprocess> listed;
  for (const Subprocess& born : borns.subprocesses)
    listed.insert(with_partons_sorted(born, first_parton));
  const std::vector<DipoleMap> maps = dipole_maps(leg_kinds(real_legs, parameters));

  std::vector<Subprocess> kept;
  for (const Subprocess& real : reals) {
    std::set<Subprocess> limits;
    for (const DipoleMap& map : maps) {
      for (const Dipole& dipole : possible_dipoles(map, real, parameters)) {
        limits.insert(with_partons_sorted(dipole.born.subprocess, first_parton));
      }
    }
    if (std::ranges::none_of(limits, [&](const auto& born) { return listed.contains(born); }))
      continue;
    for (const Subprocess& born : limits) {
      if (!listed.contains(born) && amplitudes.alphas_power(born) == borns.alphas_power) {
        process.reject(fmt::format(
            "the real correction '{}' is singular where it becomes '{}', which this process leaves "
            "out; write 'j' for the light partons, or set 'order: lo'",
            real.name(), born.name()));
      }
    }
    kept.push_back(real);
  }
  return kept;
}

// A massive particle that can go on shell and decay to coloured legs, and the identified legs among
// its products.
using HadronicResonance = std::pair<int, unsigned>;

std::set<HadronicResonance> hadronic_resonances(const Subprocess& subprocess, int first_parton,
                                                const Amplitudes& amplitudes,
                                                const Parameters& parameters) {
  std::set<HadronicResonance> found;
  for (const Propagator& line : amplitudes.propagators(subprocess)) {
    double threshold = 0;
    bool has_colour = false;
    for (int leg = 2; leg < subprocess.legs(); ++leg) {
      if ((line.legs >> leg & 1U) == 0) continue;
      threshold += parameters.mass(subprocess.ids[leg]);
      has_colour = has_colour || is_coloured(subprocess.ids[leg]);
    }
    if (line.is_time_like() && has_colour && parameters.mass(line.id) > threshold)
      found.emplace(line.id, line.legs & ((1U << first_parton) - 1));
  }
  return found;
}

const char* cure_for_resonance(int id, const std::vector<FlavourGroup>& borns) {
  if (id != pdg::top) return "choose the diagrams with 'exchange_channel' or 'exchange', or ";
  const bool lives_without_bottom = std::ranges::any_of(borns, [](const FlavourGroup& born) {
    return std::ranges::count(born.subprocess.ids, pdg::bottom, unsigned_id) == 0;
  });
  return lives_without_bottom ? "leave out the light b quark with 'parameters: {nf: 4}', or " : "";
}

void refuse_new_resonances(const std::vector<FlavourGroup>& borns,
                           const std::vector<FlavourGroup>& reals, int first_parton,
                           const Amplitudes& amplitudes, const Parameters& parameters,
                           const UserText& process) {
  const auto resonances_of = [&](const FlavourGroup& group) {
    return hadronic_resonances(group.subprocess, first_parton, amplitudes, parameters);
  };
  std::set<HadronicResonance> known;
  for (const FlavourGroup& born : borns) known.merge(resonances_of(born));
  for (const FlavourGroup& real : reals) {
    for (const auto& [id, products] : resonances_of(real)) {
      if (known.contains({id, products})) continue;
      process.reject(fmt::format(
          "the real correction '{}' holds a resonant {} that no Born has, so it is another process "
          "and no small correction; {}set 'order: lo'",
          real.subprocess.name(), particle_name(id), cure_for_resonance(id, borns)));
    }
  }
}

// Such a line does not fall with the energy, and so outweighs an s-channel Born many times.
void refuse_new_t_channel(const std::vector<FlavourGroup>& borns,
                          const std::vector<FlavourGroup>& reals, const Amplitudes& amplitudes,
                          const UserText& process) {
  const auto has_t_channel_boson = [&](const FlavourGroup& group) {
    return std::ranges::any_of(amplitudes.propagators(group.subprocess),
                               [](const Propagator& line) {
                                 return !line.is_time_like() && is_electroweak_boson(line.id);
                               });
  };
  if (std::ranges::any_of(borns, has_t_channel_boson)) return;
  const auto real = std::ranges::find_if(reals, has_t_channel_boson);
  if (real == reals.end()) return;
  process.reject(fmt::format(
      "the real correction '{}' exchanges an electroweak boson in the t-channel and no Born does, "
      "so it is another process and no small correction; set 'exchange_channel: s'",
      real->subprocess.name()));
}

}  // namespace

std::vector<Subprocess> real_subprocesses(const ProcessLegs& born_legs, const Expansion& borns,
                                          const Amplitudes& amplitudes,
                                          const Parameters& parameters, const UserText& process) {
  const ProcessLegs real_legs = born_legs.with_jets(static_cast<int>(born_legs.partons.size()) + 1);
  std::vector<Subprocess> reals =
      expand(real_legs, parameters, amplitudes, borns.alphas_power + 1).subprocesses;
  if (!std::ranges::all_of(born_legs.partons, [](int id) { return id == pdg::jet; })) {
    reals = those_with_a_limit_in(borns, real_legs, reals, amplitudes, parameters, process);
  }
  const auto born_groups = group_flavours(born_legs, borns.subprocesses, amplitudes);
  const auto real_groups = group_flavours(real_legs, reals, amplitudes);
  refuse_new_resonances(born_groups, real_groups, born_legs.first_parton(), amplitudes, parameters,
                        process);
  refuse_new_t_channel(born_groups, real_groups, amplitudes, process);
  return reals;
}

}  // namespace tevjet
