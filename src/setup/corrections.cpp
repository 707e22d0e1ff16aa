#include "setup/corrections.hpp"

#include <algorithm>

#include "amplitude/recursion/widths.hpp"
#include "amplitude/standard_amplitudes.hpp"
#include "pdf/pdf_set.hpp"
#include "process/expansion.hpp"
#include "process/process_string.hpp"

namespace tevjet {
namespace {

std::span<const Current> all_but_the_last(const Diagrams& diagrams) {
  return std::span(diagrams.currents).first(diagrams.currents.size() - 1);
}

// Release 1.0 removed every boson of the other channel, and with it every decay.
bool has_boson_of_other_channel(ExchangeChannel channel, const Diagrams& diagrams) {
  if (channel == ExchangeChannel::any) return false;
  return std::ranges::any_of(all_but_the_last(diagrams), [&](const Current& current) {
    return !current.branches.empty() && is_electroweak_boson(current.id) &&
           parts_the_beams(current.legs) == (channel == ExchangeChannel::s);
  });
}

int electroweak_order(const Diagrams& diagrams, const Current& current) {
  if (current.branches.empty()) return 0;
  const Branch& branch = current.branches.front();
  int order = branch.rule->ew_order;
  for (std::size_t k = 0; k < branch.rule->in.size(); ++k) {
    order += electroweak_order(diagrams, diagrams.currents[branch.children[k]]);
  }
  return order;
}

// A W whose only electroweak vertex on one side is with massless fermions has no longitudinal part.
bool ends_on_conserved_current(const Parameters& parameters, const Diagrams& diagrams,
                               const Current& boson) {
  const auto is_massless = [&](unsigned legs) {
    for (std::size_t leg = 0; leg < diagrams.ids.size(); ++leg) {
      if ((legs >> leg & 1U) != 0 && parameters.mass(diagrams.ids[leg]) > 0) return false;
    }
    return true;
  };
  const int order = electroweak_order(diagrams, boson);
  return (order == 1 && is_massless(boson.legs)) ||
         (diagrams.ew_order - order == 1 && is_massless(~boson.legs));
}

// Release 1.0 had widths in the denominators of time-like lines alone.
bool has_further_widths(const Model& model, const Diagrams& diagrams) {
  const WidthRule widths(model, diagrams);
  return std::ranges::any_of(diagrams.currents, [&](const Current& current) {
    const InternalLine line = widths.line(current.legs, current.id);
    if (line.width > 0 && parts_the_beams(line.legs)) return true;
    return line.has_complex_numerator &&
           (is_quark(line.id) || !ends_on_conserved_current(model.parameters, diagrams, current));
  });
}

// Release 1.0 let the top enter such an alpha_s. A set that is not installed cannot be asked.
bool has_ode_without_flavours(const Settings& settings) {
  if (std::ranges::none_of(parse_process(settings.process).ids, is_hadron)) return false;
  try {
    return load_pdf_set(settings.pdf, false)->facts().is_ode_without_flavours;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

// A real emission has the electroweak lines of its Borns, so these decide.
std::optional<std::string> correction_since(const std::string& program_version,
                                            const Settings& settings) {
  if (!program_version.starts_with("1.0.")) return {};
  if (has_ode_without_flavours(settings))
    return "the correction of release 1.1 that gave this PDF set's alpha_s five flavours at most";
  const Model& model = settings.model;
  const FeynmanRules rules(model);
  const auto amplitudes = make_standard_amplitudes(model);
  for (const UserText& process :
       {settings.process, settings.normalize.value_or(settings.process)}) {
    const ProcessLegs legs = arrange_legs(parse_process(process), model.parameters);
    const Expansion borns = expand(legs, model.parameters, *amplitudes);
    for (const FlavourGroup& born : group_flavours(legs, borns.subprocesses, *amplitudes)) {
      const std::optional<Diagrams> diagrams = find_diagrams(rules, born.subprocess);
      if (!diagrams) continue;
      if (has_boson_of_other_channel(model.exchange.channel, *diagrams)) {
        return "the correction of release 1.1 that made 'exchange_channel' keep decays and whole "
               "gauge-invariant classes of diagrams";
      }
      if (has_further_widths(model, *diagrams)) {
        return "the correction of release 1.1 that made the widths gauge invariant";
      }
    }
  }
  return {};
}

}  // namespace tevjet
