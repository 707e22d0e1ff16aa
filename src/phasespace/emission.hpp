// Adds one light parton to an event by inverting a dipole map.
#pragma once

#include "phasespace/phase_point.hpp"
#include "phasespace/sampling.hpp"
#include "subtraction/dipole_map.hpp"

namespace tevjet {

class Emission {
 public:
  static constexpr int dimensions = 3;

  explicit Emission(const DipoleMap& map);

  /// Any one emission, after a generator of all Born events, covers all real events once.
  void radiate(Coordinates& r, PhasePoint& point) const;
  /// The same for a parton of the Born. One that recoils against a beam is sampled in its
  /// transverse momentum, which for two jets in DIS is that of the Breit frame: cuts and bins in it
  /// then lie along one coordinate.
  void radiate_in_pt(double sqrt_s, Coordinates& r, PhasePoint& point) const;

 private:
  void make_room(PhasePoint& point) const;
  void final_final(Coordinates& r, PhasePoint& point) const;
  void final_initial(Coordinates& r, PhasePoint& point) const;
  void initial_initial(Coordinates& r, PhasePoint& point) const;
  void split(const Momentum& direction, const Momentum& axis, const Pack& virtuality,
             const Fraction& z, Coordinates& r, PhasePoint& point) const;

  DipoleMap map_;
  int reference_;  // The leg from which the azimuth is measured.
};

/// How near an event is to the singular limits that a map's variables follow. Each channel takes
/// the share of the integrand that its map has of the sum of these, so no channel needs another's
/// density.
Pack singularity_weight(const DipoleMap& map, const DipoleProducts& products);

}  // namespace tevjet
