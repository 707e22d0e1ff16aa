// Particles are their PDG numbers; an antiparticle has the negative one.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace tevjet {

namespace pdg {
inline constexpr int down = 1, up = 2, strange = 3, charm = 4, bottom = 5, top = 6;
inline constexpr int electron = 11, gluon = 21, photon = 22, z = 23, w = 24, higgs = 25;
inline constexpr int proton = 2212, neutron = 2112;
/// A nucleus is this plus 10000 Z + 10 A.
inline constexpr int nuclei = 1'000'000'000;
/// `j`: any light parton.
inline constexpr int jet = 93;
}  // namespace pdg

constexpr int unsigned_id(int id) { return id < 0 ? -id : id; }
constexpr bool is_quark(int id) { return id != 0 && unsigned_id(id) <= pdg::top; }
constexpr bool is_lepton(int id) { return unsigned_id(id) >= 11 && unsigned_id(id) <= 16; }
constexpr bool is_fermion(int id) { return is_quark(id) || is_lepton(id); }
constexpr bool is_nucleus(int id) { return id > pdg::nuclei; }
constexpr bool is_hadron(int id) {
  return unsigned_id(id) == pdg::proton || unsigned_id(id) == pdg::neutron || is_nucleus(id);
}
constexpr bool is_coloured(int id) { return is_quark(id) || id == pdg::gluon; }
/// A photon, Z, W or Higgs boson.
constexpr bool is_electroweak_boson(int id) {
  return unsigned_id(id) >= pdg::photon && unsigned_id(id) <= pdg::higgs;
}
/// Of a fermion: the upper member of its weak doublet (u, c, t or a neutrino).
constexpr bool is_up_type(int id) { return id % 2 == 0; }
constexpr bool is_neutrino(int id) { return is_lepton(id) && is_up_type(id); }
/// Of a fermion: 0, 1 or 2.
constexpr int generation(int id) { return (unsigned_id(id) - 1) % 10 / 2; }
/// Of a fermion: the other member of its weak doublet.
constexpr int weak_partner(int id) { return id + ((id > 0) == is_up_type(id) ? -1 : 1); }

constexpr int antiparticle(int id) {
  return is_fermion(id) || is_hadron(id) || unsigned_id(id) == pdg::w ? -id : id;
}

/// Electric charge in units of e/3. That of a nucleus is left out.
constexpr int three_charge(int id) {
  const int sign = id < 0 ? -1 : 1;
  if (is_quark(id)) return sign * (is_up_type(id) ? 2 : -1);
  if (is_lepton(id)) return is_up_type(id) ? 0 : -3 * sign;
  return unsigned_id(id) == pdg::w || unsigned_id(id) == pdg::proton ? 3 * sign : 0;
}

/// The card's spelling, such as "u~" or "w+".
std::string particle_name(int id);
/// The particle of that spelling, in any letter case.
std::optional<int> particle_named(std::string_view name);
std::vector<std::string> particle_names();

}  // namespace tevjet
