// The one place where a JetFunction and a Process's scales meet the engine's events.
#pragma once

#include <array>
#include <span>

#include "JetFunction.h"
#include "analysis/analysis.hpp"
#include "classes/catalogue.hpp"
#include "classes/current_call.hpp"
#include "result/result.hpp"
#include "weights/weighted_event.hpp"

namespace TeVJet {

/// The engine weighs many points at once, so KeepPhasePoint is first asked on its own, as the
/// engine's cut, and again when the weights are reported in the paper's order. A built-in process
/// with lepton beams needs no such cut: its weights are cheap and defined everywhere.
class Callbacks final : public tevjet::Analysis {
 public:
  /// `energies` are those of the user's first and second beam.
  Callbacks(Process& process, JetFunction& jet, const Catalogue& catalogue,
            std::array<double, 2> energies);

  std::size_t workspace_size() const override { return 0; }
  double cost(int /*legs*/) const override { return 1000.0 * tevjet::lanes; }
  std::optional<double> fixed_mu_r() const override;
  std::optional<double> fixed_mu_f() const override;
  tevjet::Acceptance analyse(const tevjet::Momenta& p, int legs, const tevjet::Mask& wanted,
                             std::span<tevjet::Pack> workspace,
                             std::span<tevjet::Fill> fills) const override;

  /// The renormalization scale of momenta in engine order; the Z mass if they have none.
  double scale_of(const Vectors& momenta) const;
  /// Calls the JetFunction for one point, whose weights are multiplied by `factor`.
  void report(tevjet::Part part, std::span<const tevjet::WeightedEvent> events,
              double factor) const;

  tevjet::ScaleFactors factors;
  const PhaseSpace* phase_space;  ///< That of the part being integrated.

 private:
  HepLorentzVector in_laboratory(const tevjet::FourVector<double>& p) const;
  const std::vector<int>& order(std::size_t legs) const;
  Vectors in_user_order(const Vectors& momenta) const;
  double generation_pt(const Vectors& momenta) const;
  tevjet::ScaleFactors checked_scales(const Vectors& momenta) const;

  Process& process_;
  JetFunction& jet_;
  int hadrons_, lepton_leg_ = -1;
  std::array<std::vector<int>, 2> orders_;  // The engine's leg for each of a Born and a real event.
  double cosh_, sinh_;
  std::optional<double> fixed_scale_;
  mutable std::uint64_t points_reported_ = 0;
};

}  // namespace TeVJet
