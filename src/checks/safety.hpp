// A numerical probe of a card: whether each of its integrals exists.
#pragma once

#include <string>
#include <vector>

#include "result/result.hpp"
#include "setup/plan.hpp"

namespace tevjet {

struct SafetyReport {
  /// Each names a scale, cut or histogram, with its place in the card, the cause and a cure.
  std::vector<std::string> faults;
  /// For each slot of a histogram, whether its integral was seen to diverge.
  std::vector<bool> diverges;
  /// The same for the cross section within the cuts.
  bool total_diverges = false;

  /// Adds the findings for another term of the same sum.
  void include(const SafetyReport& other);
  /// An InputError that lists the faults, if there are any.
  void require_safe() const;
  /// Takes out the under- and overflows and the partonic channels that diverge.
  void remove_divergent(const Slots& slots, Result& result) const;
};

/// The quick probe takes milliseconds; the thorough one looks at 16 times as many events.
enum class Effort { quick, thorough };

/// Follows the trees into every limit that has no subtraction, and at NLO also compares Born events
/// with the same events after a soft or collinear emission.
SafetyReport check_safety(const Plan& plan, Effort effort);

}  // namespace tevjet
