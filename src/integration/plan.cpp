#include "integration/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "amplitude/standard_amplitudes.hpp"
#include "integration/luminosity.hpp"
#include "model/running_coupling.hpp"
#include "process/process_string.hpp"
#include "subtraction/real_subprocesses.hpp"

namespace tevjet {
namespace {

bool has_colour(const ProcessLegs& legs) {
  return legs.hadrons() > 0 || !legs.partons.empty() ||
         std::ranges::any_of(legs.identified, is_coloured);
}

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

void check_next_to_leading_order(const Settings& settings, const ProcessLegs& legs) {
  for (const int beam : legs.beams) {
    if (is_coloured(beam) || (beam == pdg::photon && has_colour(legs))) {
      settings.process.reject(fmt::format(
          "a beam of '{}' has no densities to absorb its collinear singularities at NLO; use 'p' "
          "or a lepton, or set 'order: lo'",
          particle_name(beam)));
    }
  }
  if (legs.size() == max_legs && has_colour(legs)) {
    settings.process.reject(fmt::format("at NLO a process has at most {} particles", max_legs - 1));
  }
  const bool light_quarks = legs.hadrons() > 0 || !legs.partons.empty();
  if (light_quarks && std::ranges::count(legs.identified, pdg::photon) > 0 &&
      !settings.analysis.isolation) {
    settings.process.reject(
        "a photon collinear to a quark makes the NLO cross section infinite; isolate it with "
        "'isolation: {radius: 0.4}'");
  }
}

EventLayout make_layout(const Settings& settings, const ProcessLegs& legs) {
  EventLayout layout{legs.beams, settings.beams, legs.identified, legs.partons};
  if (legs.beams_swapped) std::swap(layout.energies[0], layout.energies[1]);
  layout.has_real_emission = settings.order == Order::nlo && has_colour(legs);
  if (layout.has_real_emission) std::ranges::fill(layout.partons, pdg::jet);
  return layout;
}

std::vector<Propagator> all_propagators(const std::vector<FlavourGroup>& groups,
                                        const Amplitudes& amplitudes) {
  std::vector<Propagator> all;
  for (const FlavourGroup& group : groups) {
    for (const Propagator& line : amplitudes.propagators(group.subprocess)) {
      if (std::ranges::find(all, line) == all.end()) all.push_back(line);
    }
  }
  return all;
}

// A line that can go on shell needs a width, or the integral over its mass diverges.
void require_widths(const Settings& settings, const ProcessLegs& legs,
                    const std::vector<Propagator>& propagators, double sqrt_s) {
  const Parameters& parameters = settings.model.parameters;
  const std::vector<LegKind> kinds = leg_kinds(legs, parameters);
  for (const Propagator& line : propagators) {
    const double mass = parameters.mass(line.id);
    double threshold = 0, others = 0;
    for (int leg = 2; leg < legs.size(); ++leg)
      ((line.legs >> leg & 1U) != 0 ? threshold : others) += kinds[leg].mass;
    const bool is_fixed = legs.hadrons() == 0 && std::popcount(line.legs) == legs.size() - 2;
    if (!line.is_time_like() || is_fixed || mass <= threshold || mass + others >= sqrt_s) continue;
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

std::vector<Variation> list_variations(const Settings& settings, const PdfSet* pdf) {
  std::vector<Variation> variations;
  variations.reserve(settings.scale_variations.size());
  for (const ScaleFactors& scales : settings.scale_variations) {
    variations.push_back({fmt::format("MUR{}_MUF{}", scales.mu_r, scales.mu_f), scales});
  }
  for (int member = 1; pdf != nullptr && member < pdf->members(); ++member) {
    variations.push_back({fmt::format("MEMBER{}", member), {}, member});
  }
  return variations;
}

Slots make_slots(const std::vector<HistogramSettings>& histograms, int hadrons) {
  Slots slots;
  for (const HistogramSettings& histogram : histograms) {
    slots.first_of_histogram.push_back(slots.size);
    for (int bin = 1; bin < std::ssize(histogram.edges); ++bin)
      slots.bins.push_back(slots.size + bin);
    slots.size += static_cast<int>(histogram.edges.size()) + 1;
  }
  slots.first_partonic_channel = slots.size;
  slots.size += static_cast<int>(partonic_channel_names(hadrons).size());
  return slots;
}

std::string count_subprocesses(const std::vector<FlavourGroup>& groups) {
  int count = 0;
  for (const FlavourGroup& group : groups) count += group.subprocess_count;
  return fmt::format("{} subprocess{} in {} flavour group{}", count, count == 1 ? "" : "es",
                     groups.size(), groups.size() == 1 ? "" : "s");
}

}  // namespace

Plan::Plan(const Settings& chosen, const Ingredients& ingredients)
    : settings(chosen),
      legs(arrange_legs(ingredients.process ? *ingredients.process : parse_process(chosen.process),
                        parameters())),
      layout(make_layout(chosen, legs)),
      sqrt_s(2 * std::sqrt(chosen.beams[0] * chosen.beams[1])),
      analysis(ingredients.analysis),
      amplitudes(ingredients.amplitudes) {
  check_kinematics(settings, legs, sqrt_s);
  if (!amplitudes) amplitudes = make_standard_amplitudes(settings.model);
  const Expansion expansion = expand(legs, parameters(), *amplitudes);
  borns = group_flavours(legs, expansion.subprocesses, *amplitudes);
  if (borns.empty()) {
    settings.process.reject(fmt::format(
        "'{}' has no tree diagram: it violates charge or flavour, needs a boson that 'exchange' "
        "leaves out, or starts at one loop (for gluon fusion to a Higgs boson set 'model: heft')",
        settings.process.text));
  }
  alphas_power = expansion.alphas_power;
  if (settings.order == Order::nlo) check_next_to_leading_order(settings, legs);
  if (!analysis) analysis = make_analysis(settings.analysis, layout, parameters());
  const std::vector<Propagator> propagators = all_propagators(borns, *amplitudes);
  require_widths(settings, legs, propagators, sqrt_s);
  phase_space = std::make_unique<BornPhaseSpace>(legs, alphas_power, propagators, parameters(),
                                                 sqrt_s, analysis->cuts_on_bjorken_x());

  if (layout.has_real_emission) {
    const ProcessLegs real_legs = legs.with_jets(static_cast<int>(legs.partons.size()) + 1);
    reals = group_flavours(
        real_legs, real_subprocesses(legs, expansion, *amplitudes, parameters(), settings.process),
        *amplitudes);
    std::vector<Subprocess> subprocesses;
    subprocesses.reserve(borns.size());
    for (const FlavourGroup& born : borns) subprocesses.push_back(born.subprocess);
    try {
      loops = amplitudes->loops(subprocesses);
    } catch (const InputError& missing) {
      settings.process.reject(missing.what());
    }
    counter_terms = make_counter_terms(real_legs, reals, alphas_power, *amplitudes, parameters(),
                                       settings.dipole_alpha);
  }
  if (legs.hadrons() > 0) pdf = load_pdf_set(settings.pdf, settings.pdf_variations);
  variations = list_variations(settings, pdf.get());
  slots = make_slots(settings.analysis.histograms, legs.hadrons());
}

Pack Plan::alphas(const Pack& mu_squared, int member) const {
  return pdf && alphas_from_pdf ? pdf->alphas(mu_squared, member)
                                : running_alphas(parameters(), mu_squared);
}

std::vector<std::string> Plan::describe() const {
  std::vector<std::string> lines = {
      fmt::format("process:   {} at {}, sqrt(s) = {:.6g} GeV", settings.process.text,
                  settings.order == Order::nlo ? "NLO" : "LO", sqrt_s),
      fmt::format("born:      alpha_s^{}, {}", alphas_power, count_subprocesses(borns))};
  if (loops) {
    int dipoles = 0;
    for (const CounterTerm& term : counter_terms) dipoles += term.dipole_count();
    lines.push_back(fmt::format("real:      {}, with {} dipoles on {} maps",
                                count_subprocesses(reals), dipoles, counter_terms.size()));
    const auto is_electroweak = [](int id) {
      return !is_coloured(id) && !is_hadron(id) && id != pdg::higgs;
    };
    if (std::ranges::any_of(legs.identified, is_electroweak) || is_electroweak(legs.beams[1])) {
      lines.emplace_back("virtual:   closed quark loops attached to a photon, Z or W are left out");
    }
  }
  std::string massless;
  for (int quark = 1; quark <= parameters().nf; ++quark) massless += ' ' + particle_name(quark);
  lines.push_back(fmt::format("quarks:    nf = {}, massless:{}", parameters().nf,
                              massless.empty() ? " none" : massless));
  if (pdf) lines.push_back("densities: " + pdf->description());
  lines.push_back(fmt::format("coupling:  alpha_s(MZ) = {:.5g}{}",
                              lane(alphas(square(parameters().mz)), 0),
                              pdf && alphas_from_pdf ? ", from the densities" : ""));
  return lines;
}

}  // namespace tevjet
