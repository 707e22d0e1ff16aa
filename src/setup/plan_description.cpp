// The set-up in words, for the log, the result file and the report.
#include <fmt/format.h>

#include <algorithm>

#include "setup/plan.hpp"

namespace tevjet {
namespace {

std::string count_subprocesses(const std::vector<FlavourGroup>& groups) {
  int count = 0;
  for (const FlavourGroup& group : groups) count += group.subprocess_count;
  return fmt::format("{} subprocess{} in {} flavour group{}", count, count == 1 ? "" : "es",
                     groups.size(), groups.size() == 1 ? "" : "s");
}

}  // namespace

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
