#pragma once

#include <optional>

#include "integrand/integrand.hpp"
#include "phasespace/resonant_emissions.hpp"
#include "subtraction/softness.hpp"

namespace tevjet {

/// What the real integrands share. A channel is a Born channel followed by one emission: that of a
/// map, or one that keeps the mass of a resonance.
class RealKinematics : public Integrand {
 public:
  int channels() const override { return Integrand::channels() * emissions(); }
  int dimensions(int channel) const override;
  BornOrigin born_origin(int channel) const override { return {channel / emissions(), 0}; }

 protected:
  using Lanes = std::array<Mask, Batch::packs>;
  using Products = std::array<DipoleProducts, Batch::packs>;

  /// Makes room for the Borns of every map.
  explicit RealKinematics(const Plan& plan, std::optional<ResonantEmissions> resonances = {});

  int maps() const { return static_cast<int>(emissions_.size()); }
  int emissions() const { return maps() + (resonances_ ? resonances_->size() : 0); }
  /// The maps come first among the emissions.
  int map_of(int channel) const { return channel % emissions(); }
  const Emission& emission(int channel) const { return emissions_[map_of(channel)]; }
  /// The squared real amplitudes, with room made for them.
  std::unique_ptr<TreeKernel> make_real_trees();

  void generate(int channel, Batch& batch) const;
  /// The part of the integrand that a channel takes at a real event, given the singularity_weight
  /// of its own map and the sum of all.
  Pack share(int channel, const Momenta& p, const Pack& own, const Pack& sum) const {
    return resonances_ ? resonances_->share(map_of(channel), p) : own / sum;
  }
  /// Queues a counter-event for its Born amplitudes. Returns the lanes that rounding has spoilt.
  static Mask queue_born(const CounterTerm& term, const Momenta& real, const Momenta& born,
                         const Mask& wanted, Repacker& repacker);
  /// A point goes with all its sub-events, as one below the technical cut.
  void drop(const Mask& dropped, int pack, Batch& batch) const;

  int legs_;
  Softness softness_;

 private:
  virtual void radiate(int channel, Coordinates& r, PhasePoint& point) const {
    emission(channel).radiate(r, point);
  }

  std::vector<Emission> emissions_;
  std::optional<ResonantEmissions> resonances_;
};

}  // namespace tevjet
