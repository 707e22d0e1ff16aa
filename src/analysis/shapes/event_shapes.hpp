// The event shapes that a card can name. To add one, write its header and list it in the .cpp.
#pragma once

#include <optional>
#include <string>

#include "analysis/analysis.hpp"
#include "analysis/shapes/shape_event.hpp"

namespace tevjet {

struct EventShape {
  /// What it is taken over.
  enum class Input { all_particles, coloured_particles, kept_jets };
  /// Where it is defined and safe.
  enum class Needs { nothing, lepton_beams_in_cm, hadron_beam, breit_frame };

  const char* name;
  Pack (*compute)(const ShapeEvent&);
  double cost_per_pair;  ///< Roughly, in vector operations for each pair of particles.
  Input input = Input::all_particles;
  Needs needs = Needs::lepton_beams_in_cm;
};

std::span<const EventShape> event_shapes();

/// Why a card cannot use the shape, with the cure; nothing if it can.
std::optional<std::string> obstacle_to(const EventShape& shape, const AnalysisSettings& settings,
                                       const EventLayout& layout);

/// Gives each shape what it is taken over. All momenta are in the card's frame.
class ShapeEvaluator {
 public:
  ShapeEvaluator(const EventLayout& layout, const Parameters& parameters);

  /// For a shape of particles, from all the final ones.
  Pack of_particles(const EventShape& shape, std::span<const Momentum> particles) const;
  /// For a shape of jets. In each lane the first `kept` count, and the rest may hold anything.
  Pack of_jets(const EventShape& shape, std::span<const Momentum> jets, const Pack& kept) const;

 private:
  std::vector<int> identified_;
  double sqrt_s_;
  int hadron_beams_;
  std::optional<int> lepton_leg_;
  bool is_massless_ = true, has_massless_colour_ = true;
};

}  // namespace tevjet
