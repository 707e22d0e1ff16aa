#include "process/expansion.hpp"

#include <algorithm>
#include <map>
#include <span>

namespace tevjet {
namespace {

std::vector<int> light_partons(const Parameters& parameters) {
  std::vector<int> ids;
  for (int quark = 1; quark <= parameters.nf; ++quark) ids.insert(ids.end(), {quark, -quark});
  ids.push_back(pdg::gluon);
  return ids;
}

std::vector<int> jet_legs(const ProcessLegs& legs) {
  std::vector<int> numbers;
  for (int leg = legs.first_parton(); leg < legs.size(); ++leg) {
    if (legs.partons[leg - legs.first_parton()] == pdg::jet) numbers.push_back(leg);
  }
  return numbers;
}

bool conserves_charges(const Subprocess& subprocess) {
  int charge = 0, quarks = 0;
  for (int leg = 0; leg < subprocess.legs(); ++leg) {
    const int id = leg < 2 ? antiparticle(subprocess.ids[leg]) : subprocess.ids[leg];
    charge += three_charge(id);
    if (is_quark(id)) quarks += id > 0 ? 1 : -1;
  }
  return charge == 0 && quarks == 0;
}

// Gives the `open` legs each unordered choice from `flavours`.
void assign_flavours(Subprocess& subprocess, std::span<const int> open,
                     std::span<const int> flavours, std::vector<Subprocess>& found) {
  if (open.empty()) {
    if (conserves_charges(subprocess)) found.push_back(subprocess);
    return;
  }
  for (std::size_t n = 0; n < flavours.size(); ++n) {
    subprocess.ids[open.front()] = flavours[n];
    assign_flavours(subprocess, open.subspan(1), flavours.subspan(n), found);
  }
}

std::vector<Subprocess> candidates(const ProcessLegs& legs, const Parameters& parameters) {
  const std::vector<int> partons = light_partons(parameters), open = jet_legs(legs);
  const auto content = [&](int beam) { return is_hadron(beam) ? partons : std::vector{beam}; };
  std::vector<Subprocess> found;
  for (const int a : content(legs.beams[0])) {
    for (const int b : content(legs.beams[1])) {
      Subprocess subprocess{{a, b}};
      subprocess.ids.insert(subprocess.ids.end(), legs.identified.begin(), legs.identified.end());
      subprocess.ids.insert(subprocess.ids.end(), legs.partons.begin(), legs.partons.end());
      assign_flavours(subprocess, open, partons, found);
    }
  }
  return found;
}

// The least representative over all orders of the `open` legs.
Representative least_order(Subprocess subprocess, const std::vector<int>& open,
                           const FlavourRules& rules) {
  std::vector<int> flavours;
  flavours.reserve(open.size());
  for (const int leg : open) flavours.push_back(subprocess.ids[leg]);
  std::ranges::sort(flavours);
  std::optional<Representative> least;
  do {
    for (std::size_t n = 0; n < open.size(); ++n) subprocess.ids[open[n]] = flavours[n];
    Representative candidate = rules.representative(subprocess);
    if (!least || candidate.subprocess < least->subprocess) least = std::move(candidate);
  } while (std::next_permutation(flavours.begin(), flavours.end()));
  return *least;
}

}  // namespace

ProcessLegs ProcessLegs::with_jets(int count) const {
  ProcessLegs legs = *this;
  legs.partons.assign(count, pdg::jet);
  return legs;
}

ProcessLegs arrange_legs(const Subprocess& process, const Parameters& parameters) {
  ProcessLegs legs{{process.ids[0], process.ids[1]}, {}, {}};
  legs.beams_swapped = !is_hadron(legs.beams[0]) && is_hadron(legs.beams[1]);
  if (legs.beams_swapped) std::swap(legs.beams[0], legs.beams[1]);
  for (int leg = 2; leg < process.legs(); ++leg) {
    const int id = process.ids[leg];
    (id == pdg::jet || parameters.is_light_parton(id) ? legs.partons : legs.identified)
        .push_back(id);
  }
  return legs;
}

Expansion expand(const ProcessLegs& legs, const Parameters& parameters, const FlavourRules& rules,
                 std::optional<int> alphas_power) {
  std::map<Subprocess, std::optional<int>> known_powers;
  std::map<int, std::vector<Subprocess>> by_power;
  for (Subprocess& subprocess : candidates(legs, parameters)) {
    const auto [known, is_new] =
        known_powers.try_emplace(rules.representative(subprocess).subprocess);
    if (is_new) known->second = rules.alphas_power(known->first);
    if (known->second) by_power[*known->second].push_back(std::move(subprocess));
  }
  const int power = alphas_power.value_or(by_power.empty() ? 0 : by_power.rbegin()->first);
  return {power, std::move(by_power[power])};
}

std::vector<FlavourGroup> group_flavours(const ProcessLegs& legs,
                                         const std::vector<Subprocess>& subprocesses,
                                         const FlavourRules& rules) {
  const std::vector<int> open = jet_legs(legs);
  std::map<Subprocess, Representative> reordered;
  std::map<Subprocess, FlavourGroup> groups;
  for (const Subprocess& subprocess : subprocesses) {
    const Representative renamed = rules.representative(subprocess);
    const auto [known, is_new] = reordered.try_emplace(renamed.subprocess);
    if (is_new) known->second = least_order(renamed.subprocess, open, rules);
    const double factor = renamed.factor * known->second.factor / subprocess.symmetry_factor();
    if (factor == 0) continue;

    FlavourGroup& group = groups[known->second.subprocess];
    group.subprocess = known->second.subprocess;
    ++group.subprocess_count;
    const std::array incoming = {subprocess.ids[0], subprocess.ids[1]};
    const auto member = std::ranges::find(group.members, incoming, &FlavourGroup::Member::incoming);
    if (member == group.members.end()) {
      group.members.push_back({incoming, factor});
    } else {
      member->factor += factor;
    }
  }
  std::vector<FlavourGroup> list;
  list.reserve(groups.size());
  for (auto& entry : groups) list.push_back(std::move(entry.second));
  return list;
}

}  // namespace tevjet
