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

// The massive particles that can go on shell and decay into legs that include a light parton.
std::set<int> hadronic_resonances(const Subprocess& subprocess, const Amplitudes& amplitudes,
                                  const Parameters& parameters) {
  std::set<int> ids;
  for (const Propagator& line : amplitudes.propagators(subprocess)) {
    double threshold = 0;
    bool has_parton = false;
    for (int leg = 2; leg < subprocess.legs(); ++leg) {
      if ((line.legs >> leg & 1U) == 0) continue;
      threshold += parameters.mass(subprocess.ids[leg]);
      has_parton = has_parton || parameters.is_light_parton(subprocess.ids[leg]);
    }
    const bool time_like = (line.legs & 2U) == 0;
    if (time_like && has_parton && parameters.mass(line.id) > threshold) ids.insert(line.id);
  }
  return ids;
}

void refuse_new_resonances(const ProcessLegs& born_legs, const Expansion& borns,
                           const ProcessLegs& real_legs, const std::vector<Subprocess>& reals,
                           const Amplitudes& amplitudes, const Parameters& parameters,
                           const UserText& process) {
  std::set<int> known;
  for (const FlavourGroup& born : group_flavours(born_legs, borns.subprocesses, amplitudes)) {
    known.merge(hadronic_resonances(born.subprocess, amplitudes, parameters));
    // A Born line that decays to identified coloured particles may radiate.
    for (const Propagator& line : amplitudes.propagators(born.subprocess)) {
      for (int leg = 2; leg < born_legs.first_parton(); ++leg) {
        const bool decays_to_leg = (line.legs & 2U) == 0 && (line.legs >> leg & 1U) != 0;
        if (decays_to_leg && is_coloured(born.subprocess.ids[leg])) known.insert(line.id);
      }
    }
  }
  for (const FlavourGroup& real : group_flavours(real_legs, reals, amplitudes)) {
    for (const int id : hadronic_resonances(real.subprocess, amplitudes, parameters)) {
      if (known.contains(id)) continue;
      process.reject(fmt::format(
          "the real correction '{}' holds a resonant {} that no Born has, so it is another process "
          "and no small correction; {}, or set 'order: lo'",
          real.subprocess.name(), particle_name(id),
          id == pdg::top ? "leave out the light b quark with 'parameters: {nf: 4}'"
                         : "leave that boson out of 'exchange'"));
    }
  }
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
  refuse_new_resonances(born_legs, borns, real_legs, reals, amplitudes, parameters, process);
  return reals;
}

}  // namespace tevjet
