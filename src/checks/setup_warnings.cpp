#include "checks/setup_warnings.hpp"

#include "checks/warnings/warnings.hpp"

namespace tevjet {

std::vector<std::string> setup_warnings(const Plan& plan) {
  Warnings warnings;
  warn_of_model(plan, warnings);
  warn_of_widths(plan, warnings);
  warn_of_beams(plan, warnings);
  warn_of_spellings(plan, warnings);
  warn_of_idle_keys(plan, warnings);
  warn_of_idle_parameters(plan, warnings);
  return warnings;
}

}  // namespace tevjet
