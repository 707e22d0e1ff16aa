#include "setup/plan.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/running_coupling.hpp"
#include "process/process_string.hpp"
#include "setup/radiating_resonances.hpp"
#include "setup/refusals.hpp"
#include "subtraction/real_subprocesses.hpp"

namespace tevjet {
namespace {

EventLayout make_layout(const Settings& settings, const ProcessLegs& legs) {
  EventLayout layout{legs.beams, settings.beams, legs.identified, legs.partons};
  if (legs.beams_swapped) std::swap(layout.energies[0], layout.energies[1]);
  layout.has_real_emission = settings.order == Order::nlo && legs.has_colour();
  if (layout.has_real_emission) std::ranges::fill(layout.partons, pdg::jet);
  return layout;
}

BornPhaseSpace::AttachDecays attaching(const Decays* decays) {
  if (decays == nullptr) return {};
  return [decays](Coordinates& r, PhasePoint& point) { decays->attach(r, point); };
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

std::shared_ptr<const BeamDensities> load_densities(const Settings& settings,
                                                    const ProcessLegs& legs) {
  const std::array<BeamSet, 2> beams = {
      {{legs.beams[0], settings.pdf}, {legs.beams[1], settings.second_pdf.value_or(settings.pdf)}}};
  return std::make_shared<const BeamDensities>(std::span(beams).first(legs.hadrons()),
                                               settings.pdf_variations);
}

std::vector<Variation> list_variations(const Settings& settings, const BeamDensities* pdf) {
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

}  // namespace

Plan::Plan(const Settings& chosen, const Ingredients& ingredients)
    : settings(chosen),
      legs(arrange_legs(ingredients.process ? *ingredients.process : parse_process(chosen.process),
                        parameters())),
      layout(make_layout(chosen, legs)),
      sqrt_s(2 * std::sqrt(chosen.beams[0] * chosen.beams[1])),
      analysis(ingredients.analysis),
      amplitudes(ingredients.amplitudes),
      alphas_from_pdf(ingredients.alphas_from_pdf) {
  check_kinematics(settings, legs, sqrt_s);
  check_size(settings, legs, !amplitudes);
  if (const std::vector<Decay> list =
          ingredients.process ? std::vector<Decay>() : decays_of(settings.process, settings.decays);
      !list.empty()) {
    decays = std::make_shared<const Decays>(list, legs, layout.has_real_emission, settings.model);
    layout = decays->final_layout(layout);
  }
  settings.model.legs = decays ? decays->leg_states() : LegStates();
  const BornChoice choice =
      ingredients.born ? *ingredients.born
      : amplitudes ? BornChoice{BornKind::tree, amplitudes, expand(legs, parameters(), *amplitudes)}
                   : choose_born(settings, legs);
  const Expansion& expansion = choice.expansion;
  amplitudes = choice.amplitudes;
  born_kind = choice.kind;
  borns = group_flavours(legs, expansion.subprocesses, *amplitudes);
  if (borns.empty()) {
    settings.process.reject(fmt::format(
        "'{}' has no tree diagram: it violates charge or flavour, or needs a boson that 'exchange' "
        "leaves out{}",
        settings.process.text, note_on_massless_quark(legs, parameters())));
  }
  alphas_power = expansion.alphas_power;
  if (settings.order == Order::nlo) check_next_to_leading_order(settings, legs);
  if (!analysis) analysis = make_analysis(settings.analysis, layout, parameters());
  propagators = all_propagators(borns, *amplitudes);
  if (layout.has_real_emission) add_reordered_tops(*this, propagators);
  require_widths(settings, legs, propagators, sqrt_s);
  const auto phase_space_for = [&](const DisSampling& dis) {
    return std::make_unique<BornPhaseSpace>(legs, alphas_power, propagators, parameters(), sqrt_s,
                                            dis, attaching(decays.get()));
  };
  const DisSampling within_cuts = analysis->dis_sampling(), everywhere = {within_cuts.variables};
  whole_phase_space = phase_space_for(everywhere);
  if (ingredients.order_partons) {
    for (FlavourGroup& born : borns) born.subprocess = ingredients.order_partons(born.subprocess);
  }

  if (layout.has_real_emission) {
    const ProcessLegs real_legs = legs.with_jets(static_cast<int>(legs.partons.size()) + 1);
    try {
      reals = group_flavours(
          real_legs,
          real_subprocesses(legs, expansion, *amplitudes, parameters(), settings.process),
          *amplitudes);
    } catch (const InputError& singular) {
      throw InputError(singular.what() + note_on_massless_quark(legs, parameters()));
    }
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
  // The lepton recoils against an emission from a resonance, and may so enter the cuts.
  const bool may_move_lepton = legs.hadrons() == 1 && find_resonant_emissions(*this);
  phase_space = phase_space_for(may_move_lepton ? everywhere : within_cuts);
  if (legs.hadrons() > 0) pdf = ingredients.pdf ? ingredients.pdf : load_densities(settings, legs);
  variations = list_variations(settings, pdf.get());
  slots = make_slots(settings.analysis, legs.hadrons());
}

Pack Plan::alphas(const Pack& mu_squared, int member) const {
  return pdf && alphas_from_pdf ? pdf->alphas(mu_squared, member)
                                : running_alphas(parameters(), mu_squared);
}

}  // namespace tevjet
