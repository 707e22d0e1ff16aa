// The hadrons that may be beams: nucleons, their antiparticles, and nuclei.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "model/particles.hpp"

namespace tevjet {

/// In GeV. Every nucleon at rest has the proton's mass, free or bound, as isospin symmetry has it.
inline constexpr double nucleon_mass = 0.938272;

struct Nucleons {
  int protons, neutrons;

  int count() const { return protons + neutrons; }
  double proton_share() const { return static_cast<double>(protons) / count(); }
};

/// What a hadron or its antiparticle is made of, and the reverse.
Nucleons nucleons_of(int hadron);
int hadron_of(Nucleons nucleons);

/// "n", "n~", "deuteron", or an element with its mass number, such as "Pb208" or "208Pb"; in any
/// letter case. These are no `particle_named`, since they may only be beams.
std::optional<int> beam_hadron_named(std::string_view name);
/// The spelling of any hadron, the proton included.
std::string hadron_name(int hadron);
/// How to spell a beam that `word` seems to mean, such as "Pb" or "neutron"; or empty.
std::string beam_hadron_hint(std::string_view word);

}  // namespace tevjet
