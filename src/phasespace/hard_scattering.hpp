// The momentum fractions of the beams, and the final particles that are not made by an emission.
// Each kind of collision uses the variables in which its cuts and peaks are simplest.
#pragma once

#include <array>
#include <vector>

#include "model/scattered_lepton.hpp"
#include "phasespace/decay_tree.hpp"

namespace tevjet {

struct Collision {
  int hadrons;  ///< A single hadron is beam 0.
  double sqrt_s;
  std::vector<double> masses;  ///< Of each leg.
  int scattered_lepton = -1;   ///< In DIS, the leg that continues the lepton beam.
  DisSampling dis = {};
};

/// The peaks that one channel follows.
struct Peaks {
  std::vector<Resonance> resonances;
  /// Without hadrons: a final leg that a beam turns into by radiating a photon, and that beam.
  int forward_leg = -1, forward_beam = 0;
};

class HardScattering {
 public:
  HardScattering(const Collision& collision, const Peaks& peaks);

  /// Fills the whole point, with the event's overall azimuth fixed.
  void generate(Coordinates& r, PhasePoint& point) const;

 private:
  void in_centre_of_mass(Coordinates& r, PhasePoint& point) const;
  void deep_inelastic(Coordinates& r, PhasePoint& point) const;
  void single_object(Coordinates& r, PhasePoint& point) const;
  void sample_transverse(Coordinates& r, Momenta& k, Pack& weight) const;
  void by_pt_and_rapidity(Coordinates& r, PhasePoint& point) const;
  void set_beams(const Pack& x0, const Pack& x1, PhasePoint& point) const;
  double usual_mass(int object) const;

  Collision collision_;
  DecayTree tree_;
  LogarithmicMap pt_map_, q_squared_map_, inelasticity_map_;
  bool is_deep_inelastic_ = false;
  DecayTree::Angles first_angles_ = DecayTree::Angles::scattering;
  int cluster_ = -1;  // All objects, less the scattered lepton; unused with two hadrons.
  // With two hadrons: the objects, heaviest first, and the place of the one that borrows the
  // others' coordinates. It should be like them, and the broader in pT if it is not.
  std::vector<int> by_mass_;
  int without_axes_ = 0;
};

}  // namespace tevjet
