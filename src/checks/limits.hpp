// The singular limits of a process, and events that lie at a chosen depth in one.
#pragma once

#include <string>
#include <vector>

#include "setup/plan.hpp"

namespace tevjet {

/// At the depth d, the invariants that vanish in a limit are d times the squared partonic energy.
struct Limit {
  enum Kind {
    soft,        ///< Leg j.
    soft_pair,   ///< Legs i and j.
    collinear,   ///< The final leg j to leg i, which may be a beam.
    low_energy,  ///< The whole collision, as the momentum fractions vanish.
  };
  Kind kind;
  int i = -1, j = -1;
};

/// The legs of the Born events of a plan, or of its real events.
class LimitKinematics {
 public:
  LimitKinematics(const Plan& plan, bool is_real);

  int legs() const { return static_cast<int>(ids_.size()); }
  int id(int leg) const { return ids_[leg]; }
  /// Every limit in which a tree with these legs can have a pole.
  std::vector<Limit> limits() const;
  /// Whether only light partons become unresolved, so that real emission has dipoles for it.
  bool is_partonic(const Limit& limit) const;
  /// Phase space and flux together go as depth^power per unit of ln(depth).
  int measure_power(const Limit& limit) const;
  /// Such as "partons 1 and 3 are collinear".
  std::string describe(const Limit& limit) const;

  /// The least invariant of two massless legs, over the squared partonic energy.
  Pack hardness(const Momenta& p) const;
  /// Moves an event into a limit, and restores momentum conservation by a Lorentz transformation
  /// of the final state; between two leptons, also by a rescaling. The weight is not set.
  PhasePoint approach(PhasePoint point, const Limit& limit, double depth) const;

 private:
  bool is_parton(int leg) const;
  std::string leg_name(int leg) const;
  void rescale_to_beams(PhasePoint& point) const;

  std::vector<int> ids_;
  std::vector<double> masses_;
  int hadrons_, first_parton_;
  double sqrt_s_;
};

}  // namespace tevjet
