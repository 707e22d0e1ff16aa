// The two halves of `check_safety`.
#pragma once

#include <string>
#include <vector>

#include "checks/probe.hpp"
#include "checks/safety.hpp"

namespace tevjet {

class SafetyProbe {
 public:
  SafetyProbe(const Plan& plan, Effort effort);

  /// Limits of the Born, or limits of real emission that have no dipoles, that reach a slot.
  void find_divergences(bool is_real);
  /// Scales, cuts and histograms that a soft or collinear emission changes.
  void find_unsafe_items();

  const SafetyReport& report() const { return report_; }

 private:
  struct Changes;

  void note_sizes(const std::vector<PhasePoint>& events, int legs);
  void report_divergence(const LimitKinematics& kinematics, const Limit& limit,
                         const std::vector<int>& hits);
  std::vector<Limit> emission_limits(const LimitKinematics& kinematics) const;
  PhasePoint with_parton(PhasePoint born, const Limit& limit);
  void compare(const LimitKinematics& kinematics, const Limit& limit, Changes& changes);
  void report_changes(const Limit& limit, const Changes& changes);
  void blame_cuts(const Changes& changes, const std::string& cause);
  /// Only an item's first fault is kept.
  void add_fault(const UserText& item, const char* kind, const std::string& cause);

  const Plan& plan_;
  const std::vector<HistogramSettings>& histograms_;
  Probe probe_;
  std::vector<PhasePoint> borns_, reals_;
  /// For each histogram, a change of its weight that may be rounding alone.
  std::vector<double> noise_;
  std::vector<const UserText*> blamed_;
  SafetyReport report_;
};

}  // namespace tevjet
