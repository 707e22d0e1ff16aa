#include "model/hadrons.hpp"

#include <algorithm>
#include <array>

#include "model/user_text.hpp"

namespace tevjet {
namespace {

// In the order of their charges, from 1.
constexpr auto element_symbols = std::to_array<const char*>(
    {"H",  "He", "Li", "Be", "B",  "C",  "N",  "O",  "F",  "Ne", "Na", "Mg", "Al", "Si", "P",  "S",
     "Cl", "Ar", "K",  "Ca", "Sc", "Ti", "V",  "Cr", "Mn", "Fe", "Co", "Ni", "Cu", "Zn", "Ga", "Ge",
     "As", "Se", "Br", "Kr", "Rb", "Sr", "Y",  "Zr", "Nb", "Mo", "Tc", "Ru", "Rh", "Pd", "Ag", "Cd",
     "In", "Sn", "Sb", "Te", "I",  "Xe", "Cs", "Ba", "La", "Ce", "Pr", "Nd", "Pm", "Sm", "Eu", "Gd",
     "Tb", "Dy", "Ho", "Er", "Tm", "Yb", "Lu", "Hf", "Ta", "W",  "Re", "Os", "Ir", "Pt", "Au", "Hg",
     "Tl", "Pb", "Bi", "Po", "At", "Rn", "Fr", "Ra", "Ac", "Th", "Pa", "U"});

constexpr int deuteron_id = pdg::nuclei + 10'020;

// 0 if there is no such element.
int element_charge(const std::string& lowered_symbol) {
  for (int z = 1; z <= std::ssize(element_symbols); ++z) {
    if (lower_case(element_symbols[z - 1]) == lowered_symbol) return z;
  }
  return 0;
}

// Wide enough for He3 and H3. It refuses the charge in place of the mass number, as in Pb82.
bool could_be_bound(Nucleons nucleons) {
  return 2 * nucleons.neutrons >= nucleons.protons && nucleons.neutrons <= 2 * nucleons.protons;
}

}  // namespace

Nucleons nucleons_of(int hadron) {
  const int id = unsigned_id(hadron);
  if (!is_nucleus(id)) return id == pdg::neutron ? Nucleons{0, 1} : Nucleons{1, 0};
  const int protons = id / 10'000 % 1000;
  return {protons, id / 10 % 1000 - protons};
}

int hadron_of(Nucleons nucleons) {
  if (nucleons.count() == 1) return nucleons.protons == 1 ? pdg::proton : pdg::neutron;
  return pdg::nuclei + 10'000 * nucleons.protons + 10 * nucleons.count();
}

std::optional<int> beam_hadron_named(std::string_view name) {
  std::string symbol = lower_case(name);
  if (symbol == "n" || symbol == "n~") return symbol == "n" ? pdg::neutron : -pdg::neutron;
  if (symbol == "deuteron") return deuteron_id;
  constexpr const char* digits = "0123456789";
  const std::size_t first = symbol.find_first_of(digits);
  if (first == std::string::npos) return {};
  const std::size_t end = std::min(symbol.find_first_not_of(digits, first), symbol.size());
  if (end - first > 3 || (first > 0 && end < symbol.size())) return {};
  const int mass_number = std::stoi(symbol.substr(first, end - first));
  const int charge = element_charge(symbol.erase(first, end - first));
  const Nucleons nucleons{charge, mass_number - charge};
  if (charge == 0 || !could_be_bound(nucleons)) return {};
  return hadron_of(nucleons);
}

std::string hadron_name(int hadron) {
  if (hadron == deuteron_id) return "deuteron";
  const Nucleons nucleons = nucleons_of(hadron);
  if (!is_nucleus(hadron))
    return std::string(nucleons.protons == 1 ? "p" : "n") + (hadron < 0 ? "~" : "");
  if (nucleons.protons < 1 || nucleons.protons > std::ssize(element_symbols))
    return "pdg" + std::to_string(hadron);
  return element_symbols[nucleons.protons - 1] + std::to_string(nucleons.count());
}

std::string beam_hadron_hint(std::string_view word) {
  std::string letters = lower_case(word);
  std::erase_if(letters, [](char c) { return c >= '0' && c <= '9'; });
  if (letters == "neutron") return "the neutron is 'n'";
  if (letters == "deuterium" || letters == "isoscalar" || letters == "d")
    return "write 'deuteron', the average of a proton and a neutron";
  const bool is_element = element_charge(letters) > 0 || letters == "lead" || letters == "gold" ||
                          letters == "iron" || letters == "nucleus";
  return is_element ? "a nucleus is its symbol and its mass number, such as Pb208 or Fe56" : "";
}

}  // namespace tevjet
