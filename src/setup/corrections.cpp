#include "setup/corrections.hpp"

#include <algorithm>

#include "amplitude/standard_amplitudes.hpp"
#include "process/expansion.hpp"
#include "process/process_string.hpp"

namespace tevjet {

std::optional<std::string> correction_since(const std::string& program_version,
                                            const Settings& settings) {
  if (!program_version.starts_with("1.0.")) return {};
  const Parameters& parameters = settings.model.parameters;
  const auto amplitudes = make_standard_amplitudes(settings.model);
  const ProcessLegs legs = arrange_legs(parse_process(settings.process), parameters);
  for (const Subprocess& born : expand(legs, parameters, *amplitudes).subprocesses) {
    const std::vector<Propagator> lines = amplitudes->propagators(born);
    for (const int id : {pdg::w, pdg::top}) {
      const auto has_line = [&](bool time_like) {
        return std::ranges::any_of(lines, [&](const Propagator& line) {
          return line.id == id && line.is_time_like() == time_like;
        });
      };
      if (parameters.width(id) > 0 && has_line(true) && has_line(false)) {
        return "the correction of release 1.1 that made the widths gauge invariant";
      }
    }
  }
  return {};
}

}  // namespace tevjet
