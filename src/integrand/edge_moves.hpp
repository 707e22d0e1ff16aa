// Moves a point along its overall scale and its boost, to where an event and its counter-event lie
// on two sides of an edge (docs/method.md). For a soft emission that is a thin sliver, which a
// point seldom hits by chance, and then with a large weight.
//
// All invariants grow by a factor rho, and the hadrons' momentum fractions with them. The integrand
// is evaluated in full where the point arrives, so a wrong guess at the slivers biases nothing.
#pragma once

#include <array>
#include <optional>

#include "phasespace/phase_point.hpp"
#include "setup/plan.hpp"

namespace tevjet {

class EdgeMoves {
 public:
  static constexpr int most_values = 48;
  /// See Analysis::analyse_moving.
  using Values = std::array<Pack, most_values>;

  /// Empty if a mass gives the process a scale of its own, or the card's edges are not known.
  static std::optional<EdgeMoves> of(const Plan& plan);

  /// The coordinates that `move` takes.
  int dimensions() const { return edges_.boost.empty() ? 1 : 2; }
  /// In vector operations.
  double cost() const { return cost_; }

  /// The most that rho, 1 / rho and the modulus of the boost's rapidity may be.
  struct Reach {
    Pack scale, boost;
  };
  /// For a Softness::ratio. The softer the emission, the farther it pays to look.
  static Reach reach(const Pack& softness);

  /// Multiplies the invariants by rho, and the weight by the Jacobian and the change of flux.
  void rescale(const Pack& rho, PhasePoint& point, Momenta& born) const;

  /// What the analysis has found, for a point that has been rescaled by its reach.
  struct Pilot {
    Reach reach;
    Values of_born, of_event;
    /// Between the slivers, the integrand has about this part of its size within them.
    Pack residue;
  };
  /// Moves such a point, and divides its weight by the density of the move.
  void move(Pilot& pilot, Coordinates& r, PhasePoint& point, Momenta& born) const;

 private:
  EdgeMoves(const Plan& plan, MovingEdges edges);

  /// The least and the greatest rho that keep the scattered lepton within what is sampled.
  std::array<Pack, 2> room(const PhasePoint& point) const;

  MovingEdges edges_;
  DisSampling dis_;
  std::vector<int> lepton_legs_;
  int legs_, hadrons_;
  double cost_ = 0;
};

}  // namespace tevjet
