// The channels that sample a Born process: a hard scattering with one choice of peaks, then an
// emission for each remaining parton. Every channel covers the whole phase space, and its weight
// holds its share of the integrand, so the integral is the sum over channels.
#pragma once

#include <functional>
#include <vector>

#include "amplitude/amplitudes.hpp"
#include "model/parameters.hpp"
#include "phasespace/emission.hpp"
#include "phasespace/hard_scattering.hpp"
#include "process/expansion.hpp"

namespace tevjet {

class BornPhaseSpace {
 public:
  /// Sets what a point's momenta carry, and multiplies its weight by that of the decays.
  using AttachDecays = std::function<void(Coordinates&, PhasePoint&)>;

  /// `propagators` are those of all the process's trees.
  BornPhaseSpace(const ProcessLegs& legs, int alphas_power,
                 const std::vector<Propagator>& propagators, const Parameters& parameters,
                 double sqrt_s, const DisSampling& dis, AttachDecays attach_decays = {});

  int channels() const { return channels_; }
  /// The coordinates that `generate` takes.
  int dimensions(int channel) const;
  /// The event's overall azimuth is left to `rotate_about_beam`.
  void generate(int channel, Coordinates& r, PhasePoint& point) const;

 private:
  // One more parton. There is a choice for each pair of legs that can come from a splitting; the
  // maps of that pair are in `maps`.
  struct Stage {
    std::vector<Emission> choices;
    std::vector<std::vector<DipoleMap>> maps;
  };

  static Stage make_stage(const std::vector<LegKind>& legs);
  /// A coordinate, and not the channel, chooses the emission.
  void radiate_by_lane(const Stage& stage, Coordinates& r, PhasePoint& point) const;

  std::vector<Peaks> families_;
  std::vector<HardScattering> scatterings_;  // One a family.
  std::vector<Stage> stages_;
  AttachDecays attach_decays_;
  LogarithmicMap pt_map_;
  int channels_ = 1;
  bool folds_stages_;
};

void rotate_about_beam(const Pack& r, int legs, Momenta& p);

}  // namespace tevjet
