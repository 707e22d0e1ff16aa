#include "checks/setup_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "amplitude/standard_amplitudes.hpp"

namespace tevjet {
namespace {

using Warnings = std::vector<std::string>;

// Only the highest power of alpha_s is computed, and the Higgs-gluon vertex brings two more.
void warn_of_heft(const Plan& plan, Warnings& warnings) {
  if (!plan.settings.model.heft) return;
  Model standard = plan.settings.model;
  standard.heft = false;
  const Expansion without =
      expand(plan.legs, plan.parameters(), *make_standard_amplitudes(standard));
  if (without.subprocesses.empty() || without.alphas_power == plan.alphas_power) return;
  warnings.push_back(
      fmt::format("with 'model: heft' this is only the term with a Higgs-gluon vertex, of order "
                  "alpha_s^{}; for "
                  "the term of order alpha_s^{}, such as '{}', use 'model: sm'",
                  plan.alphas_power, without.alphas_power, without.subprocesses.front().name()));
}

void warn_of_masses(const Parameters& parameters, Warnings& warnings) {
  const Parameters defaults;
  for (const auto& [quark, mass] : {std::pair{pdg::charm, &Parameters::mc},
                                    {pdg::bottom, &Parameters::mb},
                                    {pdg::top, &Parameters::mt}}) {
    if (!parameters.is_light_parton(quark) || parameters.*mass == defaults.*mass) continue;
    warnings.push_back(fmt::format(
        "m{0} is set, but with nf = {1} the {0} quark is massless; for a massive one set 'nf: {2}'",
        particle_name(quark), parameters.nf, quark - 1));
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

std::vector<std::string> setup_warnings(const Plan& plan) {
  Warnings warnings;
  warn_of_heft(plan, warnings);
  warn_of_masses(plan.parameters(), warnings);
  if (plan.pdf) warn_of_densities(plan, warnings);
  return warnings;
}

}  // namespace tevjet
