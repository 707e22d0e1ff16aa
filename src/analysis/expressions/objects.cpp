#include "analysis/expressions/objects.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tevjet::expressions {
namespace {

constexpr int no_rank = -1;

// Splits "a2" into "a" and 2.
std::pair<std::string, int> split_rank(const std::string& name) {
  const std::size_t digits = name.find_last_not_of("0123456789") + 1;
  std::string stem = lower_case(name.substr(0, digits));
  if (stem == "jet") stem.resize(1);
  if (stem.starts_with("tau")) stem.erase(2, 1);
  if (digits == name.size()) return {stem, no_rank};
  constexpr std::size_t most_digits = 2;
  if (name.size() - digits > most_digits) return {name, no_rank};
  return {stem, std::stoi(name.substr(digits))};
}

}  // namespace

Objects::Objects(const EventLayout& layout, bool has_jets, Program& program)
    : layout_(layout), has_jets_(has_jets), program_(program), final_ids_(layout.identified) {
  for (const int id : layout.partons)
    final_ids_.push_back(layout.has_real_emission ? pdg::jet : id);
}

int Objects::most_jets() const {
  return static_cast<int>(layout_.partons.size()) + (layout_.has_real_emission ? 1 : 0);
}

void Objects::set_candidate(std::optional<int> slot) { candidate_ = slot; }

void Objects::require_jets(const std::string& name, const Scanner& scanner) const {
  if (!has_jets_) {
    scanner.reject(fmt::format(
        "'{}' needs a jet definition; add one, such as 'jets: {{algorithm: {}}}'", name,
        is_hadron(layout_.beams[0]) ? "antikt, radius: 0.4, keep: pt > 30" : "durham, ycut: 0.01"));
  }
  if (in_keep()) {
    scanner.reject("'" + name + "' depends on which jets are kept, so it cannot be used in " +
                   "'keep'; write 'pt > 30' for the jet being tested, or move this to 'cuts'");
  }
}

Object Objects::sum(const ObjectNames& names, const Scanner& scanner) {
  Object total = find(names.front(), scanner);
  for (std::size_t i = 1; i < names.size(); ++i) {
    const Object next = find(names[i], scanner);
    const auto add = [&](Value a, Value b) { return program_.apply(Op::add, a, b); };
    total.p = {add(total.p.e, next.p.e), add(total.p.x, next.p.x), add(total.p.y, next.p.y),
               add(total.p.z, next.p.z)};
    total.jets_needed = std::max(total.jets_needed, next.jets_needed);
  }
  return total;
}

Object Objects::find(const std::string& name, const Scanner& scanner) {
  const auto [stem, rank] = split_rank(name);
  const auto id = particle_named(stem);
  if (!id) reject_unknown(name, scanner);
  if (*id == pdg::jet) return find_jet(name, rank, scanner);
  if (!positions(*id).empty()) return find_particle(*id, rank, scanner);
  if (is_coloured(*id) && unsigned_id(*id) != pdg::top && most_jets() > 0) {
    scanner.reject(layout_.has_real_emission
                       ? "naming the light parton '" + name +
                             "' is not infrared safe at NLO; define " + "'jets' and use j1, j2, ..."
                       : "the process names no '" + name + "'; define 'jets' and use j1, j2, ...");
  }
  reject_unknown(name, scanner);
}

Object Objects::find_jet(const std::string& name, int rank, const Scanner& scanner) {
  if (rank == no_rank && candidate_) return {registers(candidates_, *candidate_)};
  require_jets(name, scanner);
  if (rank < 1) scanner.reject("'" + name + "' names no jet; they are j1, j2, ..., hardest first");
  if (rank <= most_jets()) return {registers(jets_, rank - 1), rank};
  const Value zero = program_.constant(0);
  return {{zero, zero, zero, zero}, rank};
}

Object Objects::find_particle(int id, int rank, const Scanner& scanner) {
  const std::vector<int> found = positions(id);
  const int copies = static_cast<int>(found.size());
  const std::string name = particle_name(id);
  if (rank == no_rank && copies == 1) rank = 1;
  if (rank < 1 || rank > copies) {
    scanner.reject(copies == 1 ? fmt::format("the final state has one '{0}'; write '{0}'", name)
                               : fmt::format("the final state has {1} of '{0}'; they are '{0}1' to "
                                             "'{0}{1}', by falling pT",
                                             name, copies));
  }
  if (copies > 1 && std::ranges::find(ordered_sets_, found) == ordered_sets_.end()) {
    ordered_sets_.push_back(found);
  }
  return {registers(particles_, found[rank - 1])};
}

std::vector<int> Objects::positions(int id) const {
  std::vector<int> found;
  for (int i = 0; i < std::ssize(final_ids_); ++i) {
    if (final_ids_[i] == id) found.push_back(i);
  }
  return found;
}

std::vector<std::string> Objects::valid_names() const {
  std::vector<std::string> names;
  for (int i = 0; i < std::ssize(final_ids_); ++i) {
    const int id = final_ids_[i];
    if (id == pdg::jet) continue;
    const auto rank = std::count(final_ids_.begin(), final_ids_.begin() + i + 1, id);
    names.push_back(particle_name(id) + (positions(id).size() > 1 ? std::to_string(rank) : ""));
  }
  if (in_keep()) {
    names.emplace_back("j");
  } else if (has_jets_) {
    for (int rank = 1; rank <= most_jets(); ++rank) names.push_back(fmt::format("j{}", rank));
  }
  return names;
}

void Objects::reject_unknown(const std::string& name, const Scanner& scanner) const {
  const std::vector<std::string> names = valid_names();
  if (names.empty()) {
    scanner.reject("the final state has no '" + name + "'; define 'jets' and use j1, j2, ...");
  }
  std::string list;
  for (const std::string& valid : names) list += (list.empty() ? "" : ", ") + valid;
  scanner.reject(fmt::format("the final state has no '{}', only {}; {}", name, list,
                             did_you_mean(name, names)));
}

FourVector<Value> Objects::registers(std::vector<MomentumInput>& inputs, int index) {
  const auto known = std::ranges::find(inputs, index, &MomentumInput::index);
  if (known != inputs.end()) return known->registers;
  inputs.push_back(
      {index, {program_.input(), program_.input(), program_.input(), program_.input()}});
  return inputs.back().registers;
}

}  // namespace tevjet::expressions
