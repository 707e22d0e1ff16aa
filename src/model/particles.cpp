#include "model/particles.hpp"

#include <array>

#include "model/hadrons.hpp"
#include "model/user_text.hpp"

namespace tevjet {
namespace {

struct Spelling {
  const char* name;
  int id;
};

constexpr auto spellings = std::to_array<Spelling>(
    {{"p", 2212},  {"p~", -2212}, {"j", 93},    {"g", 21},    {"a", 22},   {"z", 23},    {"w+", 24},
     {"w-", -24},  {"h", 25},     {"d", 1},     {"d~", -1},   {"u", 2},    {"u~", -2},   {"s", 3},
     {"s~", -3},   {"c", 4},      {"c~", -4},   {"b", 5},     {"b~", -5},  {"t", 6},     {"t~", -6},
     {"e-", 11},   {"e+", -11},   {"ve", 12},   {"ve~", -12}, {"mu-", 13}, {"mu+", -13}, {"vm", 14},
     {"vm~", -14}, {"ta-", 15},   {"ta+", -15}, {"vt", 16},   {"vt~", -16}});

}  // namespace

std::string particle_name(int id) {
  for (const Spelling& spelling : spellings) {
    if (spelling.id == id) return spelling.name;
  }
  return is_hadron(id) ? hadron_name(id) : "pdg" + std::to_string(id);
}

std::optional<int> particle_named(std::string_view name) {
  const std::string lowered = lower_case(name);
  for (const Spelling& spelling : spellings) {
    if (lowered == spelling.name) return spelling.id;
  }
  return std::nullopt;
}

std::vector<std::string> particle_names() {
  std::vector<std::string> names;
  names.reserve(spellings.size());
  for (const Spelling& spelling : spellings) names.emplace_back(spelling.name);
  return names;
}

}  // namespace tevjet
