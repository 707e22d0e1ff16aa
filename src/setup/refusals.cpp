#include "setup/refusals.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "amplitude/loop/leg_limit.hpp"
#include "process/process_string.hpp"
#include "setup/resonances.hpp"

namespace tevjet {

void check_kinematics(const Settings& settings, const ProcessLegs& legs, double sqrt_s) {
  const Parameters& parameters = settings.model.parameters;
  for (const int beam : legs.beams) {
    if (parameters.mass(beam) > 0) {
      settings.process.reject(
          fmt::format("'{}' is massive, and beams are massless", particle_name(beam)));
    }
  }
  double threshold = 0;
  for (const int id : legs.identified) threshold += parameters.mass(id);
  if (!(sqrt_s > threshold)) {
    UserText{"", settings.beams_origin}.reject(fmt::format(
        "the beams give sqrt(s) = {:.6g} GeV, but the final particles weigh {:.6g} GeV; raise the "
        "energies",
        sqrt_s, threshold));
  }
  if (legs.size() == 3 && (legs.hadrons() < 2 || threshold == 0)) {
    settings.process.reject(
        "a single final particle needs a mass and two hadron beams; name its decay products "
        "instead");
  }
}

void check_size(const Settings& settings, const ProcessLegs& legs, bool has_standard_amplitudes) {
  // The least such process, 'e+ e- > 8 j' with two flavours, exceeds the tree planner's limit.
  constexpr int most_summed_partons = 7, least_flavours = 2;
  const auto summed = legs.hadrons() + std::ranges::count(legs.partons, pdg::jet);
  if (has_standard_amplitudes && summed > most_summed_partons &&
      settings.model.parameters.nf >= least_flavours) {
    settings.process.reject(
        fmt::format("'{}' sums over the flavours of {} partons, and the limit is {}; ask for fewer "
                    "jets, or name "
                    "their flavours",
                    settings.process.text, summed, most_summed_partons));
  }
  if (settings.order != Order::nlo || !legs.has_colour()) return;
  if (legs.size() == max_legs) {
    settings.process.reject(
        fmt::format("at NLO a process has at most {} particles; use 'order: lo'", max_legs - 1));
  }
  if (has_standard_amplitudes && !loop::has_few_enough_legs(parse_process(settings.process))) {
    settings.process.reject(
        fmt::format("the one-loop term of '{}' is not available: it has more than six legs, a "
                    "lepton pair counting as one; use 'order: lo'",
                    settings.process.text));
  }
}

void check_next_to_leading_order(const Settings& settings, const ProcessLegs& legs) {
  for (const int beam : legs.beams) {
    if (is_coloured(beam) || (beam == pdg::photon && legs.has_colour())) {
      settings.process.reject(fmt::format(
          "a beam of '{}' has no densities to absorb its collinear singularities at NLO; use 'p' "
          "or a lepton, or set 'order: lo'{}",
          particle_name(beam), beam == pdg::down ? ". The deuteron is spelled 'deuteron'" : ""));
    }
  }
  const bool light_quarks = legs.hadrons() > 0 || !legs.partons.empty();
  if (light_quarks && std::ranges::count(legs.identified, pdg::photon) > 0 &&
      !settings.analysis.isolation) {
    settings.process.reject(
        "a photon collinear to a quark makes the NLO cross section infinite; isolate it with "
        "'isolation: {radius: 0.4}'");
  }
}

std::string note_on_massless_quark(const ProcessLegs& legs, const Parameters& parameters) {
  for (const int quark : {pdg::top, pdg::bottom, pdg::charm}) {
    if (std::ranges::count(legs.partons, quark, unsigned_id) == 0) continue;
    return fmt::format(
        ". With nf = {} the {} quark is massless; for a massive one set 'nf: {}' under "
        "'parameters'",
        parameters.nf, particle_name(quark), quark - 1);
  }
  return "";
}

void require_widths(const Settings& settings, const ProcessLegs& legs,
                    const std::vector<Propagator>& propagators, double sqrt_s) {
  const Parameters& parameters = settings.model.parameters;
  for (const Propagator& line : propagators) {
    if (!can_resonate(line, legs, parameters, sqrt_s)) continue;
    const auto is_this_particle = [&](int id) { return unsigned_id(id) == line.id; };
    if (std::ranges::any_of(legs.identified, is_this_particle)) {
      settings.process.reject(fmt::format(
          "'{0}' is stable here, being a final particle, but another {0} can resonate and decay; "
          "name the decay products of each {0}, or of none",
          particle_name(line.id)));
    }
    if (parameters.width(line.id) == 0) {
      settings.process.reject(
          fmt::format("an internal {} can go on shell but has no width; set one under 'parameters'",
                      particle_name(line.id)));
    }
  }
}

}  // namespace tevjet
