#include "card/beam_keys.hpp"

#include <fmt/core.h>

#include "files/text_input.hpp"
#include "model/hadrons.hpp"
#include "process/process_string.hpp"

namespace tevjet {
namespace {

constexpr double highest_energy = 1e9;

bool says_rest(const CardNode& node) {
  if (!node.is_scalar()) return false;
  const std::string word = folded(node.value.text);
  if (word == "0" || word == "atrest" || word.starts_with("fixed") || word == "target")
    reject_value(node, "give an energy above 0, or for a hadron at rest write 'rest'");
  return word == "rest";
}

void refuse_other_words_for_rest(const CardNode& node) {
  for (const char* word : {"0", "0.0", "0gev", "fixed", "target", "fixedtarget", "atrest"}) {
    if (node.is_scalar() && folded(node.value.text) == word)
      reject_value(node, "a fixed target is written 'rest', as in [800, rest]");
  }
}

void require_target(const CardNode& node, int id) {
  if (is_hadron(id)) return;
  reject_value(node, fmt::format("only a hadron can be at rest, and this beam is '{}'; {}",
                                 particle_name(id),
                                 id == pdg::down ? "that is the down quark, so write 'deuteron'"
                                                 : "the beams are in the order of 'process'"));
}

void read_beams(const CardNode& node, const Subprocess& process, Settings& settings) {
  if (node.is_scalar() && node.value.text.find_first_of(",;") == std::string::npos) {
    const double energy = read_positive(node, highest_energy, Unit::energy);
    reject_value(node, fmt::format("one energy is ambiguous; write [{0}, {0}] if it is the total, "
                                   "or [{1}, {1}] if it is each beam's",
                                   energy / 2, energy));
  }
  if (node.kind != CardNode::Kind::list || node.items.size() != 2) {
    reject_value(node, "give the two beams' energies in brackets, such as [6500, 6500]");
  }
  const std::vector<CardNode> items = read_list(node);
  for (const int beam : {0, 1}) {
    if (!says_rest(items[beam])) {
      refuse_other_words_for_rest(items[beam]);
      settings.beams[beam] = read_positive(items[beam], highest_energy, Unit::energy);
      continue;
    }
    if (settings.beam_at_rest)
      reject_value(node, "only one beam can be at rest; write it like [800, rest]");
    require_target(items[beam], process.ids[beam]);
    settings.beam_at_rest = beam;
    settings.beams[beam] = nucleon_mass / 2;
  }
  settings.beams_origin = node.value.origin;
}

UserText read_set_name(const CardNode& node) {
  return {std::string(trimmed(decode_text(read_scalar(node).text))), node.value.origin};
}

void read_pdf(const CardNode& node, const Subprocess& process, Settings& settings) {
  if (node.kind != CardNode::Kind::list) {
    settings.pdf = read_set_name(node);
    return;
  }
  if (node.items.size() != 2 || !is_hadron(process.ids[0]) || !is_hadron(process.ids[1])) {
    reject_value(node,
                 "a list has one set for each of two hadron beams; otherwise give one set, without "
                 "brackets");
  }
  const std::vector<CardNode> items = read_list(node);
  settings.pdf = read_set_name(items[0]);
  const UserText second = read_set_name(items[1]);
  if (second.text != settings.pdf.text) settings.second_pdf = second;
}

}  // namespace

void read_beam_keys(const Fields& card, Settings& settings) {
  const CardNode& beams = card.require("beams", "[6500, 6500]");
  const Subprocess process = parse_process(settings.process);
  read_beams(beams, process, settings);
  if (const CardNode* pdf = card.find("pdf")) read_pdf(*pdf, process, settings);
}

CardNode describe_beams(const Settings& settings) {
  CardNode list{CardNode::Kind::list};
  for (const int beam : {0, 1}) {
    list.items.push_back(
        settings.beam_at_rest == beam
            ? CardNode{CardNode::Kind::text, {"rest"}}
            : CardNode{CardNode::Kind::number, {fmt::format("{}", settings.beams[beam])}});
  }
  return list;
}

CardNode describe_pdf(const Settings& settings) {
  CardNode first{CardNode::Kind::text, {settings.pdf.text}};
  if (!settings.second_pdf) return first;
  CardNode list{CardNode::Kind::list};
  list.items = {first, {CardNode::Kind::text, {settings.second_pdf->text}}};
  return list;
}

}  // namespace tevjet
