// All that is decided before the first point. Immutable, and shared between threads.
#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "amplitude/amplitudes.hpp"
#include "analysis/analysis.hpp"
#include "decays/decays.hpp"
#include "pdf/beam_densities.hpp"
#include "phasespace/born_phase_space.hpp"
#include "setup/loop_induced.hpp"
#include "setup/parts.hpp"
#include "setup/settings.hpp"
#include "setup/slots.hpp"
#include "subtraction/dipoles.hpp"

namespace tevjet {

/// What a caller may bring in place of the built-in amplitudes and the card's analysis.
struct Ingredients {
  std::shared_ptr<const Amplitudes> amplitudes = {};
  std::shared_ptr<const Analysis> analysis = {};
  std::shared_ptr<const BeamDensities> pdf = {};
  /// The legs, for a process that no string can spell. Settings::process then only names it.
  std::optional<Subprocess> process = {};
  /// Gives a Born subprocess the order of final partons in which the analysis is to see them.
  std::function<Subprocess(const Subprocess&)> order_partons = {};
  std::optional<BornChoice> born = {};  ///< In place of what the card means.
  bool alphas_from_pdf = true;          ///< Else it always runs from Parameters::alphas.
};

struct Plan {
  /// Anything in `settings` that cannot be computed is an InputError.
  explicit Plan(const Settings& settings, const Ingredients& ingredients = {});

  Settings settings;
  ProcessLegs legs;                      ///< Of production: a particle that decays is one leg.
  EventLayout layout;                    ///< After the decays.
  std::shared_ptr<const Decays> decays;  ///< Null if nothing decays.
  double sqrt_s;
  std::shared_ptr<const Analysis> analysis;
  std::shared_ptr<const Amplitudes> amplitudes;
  std::shared_ptr<const BeamDensities> pdf;  ///< Null without a hadron beam.
  bool alphas_from_pdf;

  BornKind born_kind = BornKind::tree;
  int alphas_power;  ///< Of the Born.
  std::vector<FlavourGroup> borns;
  std::vector<Propagator> propagators;  ///< Of all Born diagrams.
  /// The first may leave out what the cuts of DIS exclude; the checks need all.
  std::unique_ptr<const BornPhaseSpace> phase_space, whole_phase_space;

  // These are empty at leading order, and for a process without colour.
  std::unique_ptr<const LoopKernel> loops;
  std::vector<FlavourGroup> reals;
  std::vector<CounterTerm> counter_terms;

  std::vector<Variation> variations;
  Slots slots;

  const Parameters& parameters() const { return settings.model.parameters; }
  /// From the first hadron's PDF set, if there is one.
  Pack alphas(const Pack& mu_squared, int member = 0) const;
  /// The set-up that really runs, a line an item.
  std::vector<std::string> describe() const;
};

}  // namespace tevjet
