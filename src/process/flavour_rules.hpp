#pragma once

#include <optional>

#include "process/subprocess.hpp"

namespace tevjet {

/// Every tree and loop of some subprocess is `factor` times that of `subprocess`, leg by leg.
struct Representative {
  Subprocess subprocess;
  double factor = 1;
};

/// What expanding a process needs to know about amplitudes. Each subprocess is taken at its own
/// highest power of alpha_s.
class FlavourRules {
 public:
  virtual ~FlavourRules() = default;

  /// The power of alpha_s in |M|^2; nothing if there is no tree diagram.
  virtual std::optional<int> alphas_power(const Subprocess& subprocess) const = 0;
  /// The same answer for all subprocesses that differ only by a renaming of flavours. Cheap.
  virtual Representative representative(const Subprocess& subprocess) const = 0;
};

}  // namespace tevjet
