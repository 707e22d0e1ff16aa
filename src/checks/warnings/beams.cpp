#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "checks/warnings/warnings.hpp"
#include "model/hadrons.hpp"

namespace tevjet {
namespace {

// The mass that a beam particle has in nature, in GeV (Particle Data Group, 2024).
double natural_mass(int id) {
  constexpr std::array charged_leptons = {0.000510999, 0.105658, 1.77693};
  if (is_hadron(id)) return nucleon_mass;
  if (!is_lepton(id) || is_neutrino(id)) return 0;
  return charged_leptons.at((unsigned_id(id) - pdg::electron) / 2);
}

// A massless beam of energy M/2 stands for a target exactly, and is what `rest` gives.
void warn_of_slow_beams(const Plan& plan, Warnings& warnings) {
  // Above this many masses of energy, neglecting the mass changes s by under 1%.
  constexpr double masses_to_massless = 5;
  for (const int beam : {0, 1}) {
    const int id = plan.legs.beams[beam];
    const double mass = natural_mass(id), energy = plan.layout.energies[beam];
    if (energy > masses_to_massless * mass || std::abs(2 * energy / mass - 1) < 0.01) continue;
    warnings.push_back(fmt::format(
        "the {} beam's energy of {:.4g} GeV is about its mass, but beams are taken as massless and "
        "moving; for a target at rest write {} in its place in 'beams'",
        particle_name(id), energy,
        is_hadron(id) ? "'rest'" : fmt::format("half its mass, {:.4g},", mass / 2)));
  }
}

// The heaviest quark with a density at this scale. Sets do not all state their flavours truly.
int active_flavours(const PdfSet& pdf, double q) {
  Densities xf;
  pdf.table({})->evaluate(0.01, q * q, every_lane(), {&xf, 1});
  int quark = pdg::top;
  while (quark > 0 && lane(xf[flavour_index(quark)], 0) == 0) --quark;
  return quark;
}

void warn_of_flavours(const Plan& plan, const PdfSet& set, Warnings& warnings) {
  constexpr double below_top = 100, above_top = 1000;
  const int nf = plan.parameters().nf;
  const int in_set = active_flavours(set, nf == pdg::top ? above_top : below_top);
  // A further flavour in the set changes alpha_s and the gluon at first order, but no light quark.
  const bool feels_more_flavours =
      plan.alphas_power > 0 || std::ranges::any_of(plan.borns, [](const FlavourGroup& born) {
        return born.subprocess.ids[0] == pdg::gluon || born.subprocess.ids[1] == pdg::gluon;
      });
  if (in_set == nf || (in_set > nf && !(plan.loops && feels_more_flavours))) return;
  warnings.push_back(fmt::format(
      "nf is {0} but the PDF set has {1} flavours, so above the {2} threshold its alpha_s and "
      "densities do not match the calculation; use a set with {0} flavours, or 'nf: {1}'",
      nf, in_set, particle_name(std::min(nf, in_set) + 1)));
}

void warn_of_scheme(const Plan& plan, const PdfSet& set, Warnings& warnings) {
  const bool is_dis = plan.settings.scheme == FactorizationScheme::dis;
  if (!plan.loops || is_dis == set.names_dis_scheme()) return;
  warnings.emplace_back(
      is_dis ? "the PDF set does not say that it is in the DIS scheme; unless it is, leave out "
               "'scheme: DIS'"
             : "the PDF set says that it is in the DIS scheme; set 'scheme: DIS' to match it");
}

void warn_of_densities(const Plan& plan, Warnings& warnings) {
  for (int beam = 0; beam < plan.pdf->beams(); ++beam) {
    Warnings found;
    warn_of_flavours(plan, plan.pdf->set(beam), found);
    warn_of_scheme(plan, plan.pdf->set(beam), found);
    for (const std::string& warning : found) {
      warnings.push_back(
          plan.settings.second_pdf ? plan.pdf->set(beam).facts().name + ": " + warning : warning);
    }
    if (!plan.settings.second_pdf) break;
  }
  warnings.insert(warnings.end(), plan.pdf->warnings().begin(), plan.pdf->warnings().end());
  if (plan.legs.beams[1] == pdg::down)
    warnings.emplace_back("the beam 'd' is a bare down quark; the nucleus is spelled 'deuteron'");
}

}  // namespace

void warn_of_beams(const Plan& plan, Warnings& warnings) {
  warn_of_slow_beams(plan, warnings);
  if (plan.pdf) warn_of_densities(plan, warnings);
}

}  // namespace tevjet
