// What the engine asks about each event and counter-event: does it pass, at which scales, and in
// which bins does it fall.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analysis/analysis_settings.hpp"
#include "analysis/symmetries.hpp"
#include "model/parameters.hpp"
#include "model/scattered_lepton.hpp"
#include "numerics/momenta.hpp"

namespace tevjet {

/// A particle that has decayed, and the places of its products among the final particles.
struct DecayedParticle {
  int id;
  std::vector<int> positions;
};

/// The legs of a run's events: two incoming, the identified particles, then the light partons.
/// Events arrive in the centre-of-mass frame of the beams, with beam 0 along +z. If only one beam
/// is a hadron, it is beam 0.
struct EventLayout {
  std::array<int, 2> beams;
  std::array<double, 2> energies;  ///< In the laboratory; beams are massless.
  std::vector<int> identified;
  /// The Born process's light partons. An entry is pdg::jet unless the run is at leading order and
  /// the process names the flavour; only then may an expression name it.
  std::vector<int> partons;
  bool has_real_emission = false;  ///< Some events have one more parton.

  /// The last `decay_products` of `identified` come from decays. The last `decay_partons` of those
  /// are light quarks or pdg::jet: they always enter jets, and never radiate.
  int decay_products = 0, decay_partons = 0;
  std::vector<DecayedParticle> parents = {};
  /// With decays, events arrive with the legs of production. This makes the legs above from those,
  /// and returns their number.
  std::function<int(const Momenta& p, int legs, Momenta& finals)> decay = {};

  int first_parton() const { return 2 + static_cast<int>(identified.size()); }
  int born_legs() const { return first_parton() + static_cast<int>(partons.size()); }
};

/// The histogram that a fill goes to, and the number of the scales at which it is weighed.
struct FillTarget {
  int histogram, scale = 0;
};

/// Where one fill takes a pack of events.
struct Fill {
  /// 0 is the underflow, 1 to n the bins and n + 1 the overflow. Valid in every lane.
  Pack bin;
  /// The histogram's `weight`, or 0 where it is not filled. Not finite if the weight is not, or if
  /// `of` is not a number; an infinite `of` is an under- or overflow.
  Pack factor;
};

struct Acceptance {
  Mask passed;
  Pack mu_r, mu_f;  ///< In GeV; meaningful where `passed`.
};

/// So many numbers of an event, and the edges of cuts and bins that any of them can meet.
struct EdgeGroup {
  int values;
  std::vector<double> edges;
};

/// A hint for sampling: where an event that is moved as a whole changes its bin.
struct MovingEdges {
  /// Numbers such as the pT^2 of jets, which grow like the square of the overall scale and are 0
  /// where they do not exist. Empty unless they are all that depend on that scale.
  std::vector<EdgeGroup> scale;
  /// Rapidities, which grow like that of a boost along the beams, or are not numbers.
  std::vector<EdgeGroup> boost;
};

/// Immutable and shared between threads; each thread brings its own workspace.
class Analysis {
 public:
  virtual ~Analysis() = default;

  /// Packs of scratch memory that one call needs. It reads nothing from an earlier call.
  virtual std::size_t workspace_size() const = 0;
  /// An estimate of the vector operations in one call; it must not come from a clock.
  virtual double cost(int legs) const = 0;
  /// The scale, if it is the same for every event.
  virtual std::optional<double> fixed_mu_r() const = 0;
  virtual std::optional<double> fixed_mu_f() const = 0;
  virtual DisSampling dis_sampling() const { return {}; }
  /// How many of the user's functions take whole batches; see Lookahead.
  virtual int batched_functions() const { return 0; }
  virtual Symmetries symmetries() const { return {}; }

  /// One for each fill that an event can make, in the order of the histograms.
  virtual std::vector<FillTarget> fill_targets() const { return {{0}}; }
  /// 1, the event's scales; or, if each jet has its own, the most jets in an event. The event's are
  /// then those of the first jet.
  virtual int scale_count() const { return 1; }

  /// Lanes outside `wanted` may hold anything, and do not pass. There is one fill a target, with a
  /// zero factor in lanes that fail or lack it; if no lane passes, the fills are left untouched.
  virtual Acceptance analyse(const Momenta& p, int legs, const Mask& wanted,
                             std::span<Pack> workspace, std::span<Fill> fills) const = 0;
  virtual MovingEdges moving_edges() const { return {}; }
  /// As `analyse`, but for fills that ignore the cuts. It also gives the values of the moving_edges
  /// in turn, as far as there is room, whether or not the event passes.
  virtual Acceptance analyse_moving(const Momenta& p, int legs, const Mask& wanted,
                                    std::span<Pack> workspace, std::span<Fill> fills,
                                    std::span<Pack> /*values*/) const {
    return analyse(p, legs, wanted, workspace, fills);
  }
  /// From the workspace as `analyse` left it, the scales of the second jet and on. Each passes in
  /// those lanes of `passed` that have its jet.
  virtual void later_scales(std::span<const Pack> /*workspace*/, const Mask& /*passed*/,
                            std::span<Acceptance> /*scales*/) const {}
};

/// Compiles a card's expressions. A mistake in one is an InputError.
std::unique_ptr<Analysis> make_analysis(const AnalysisSettings& settings, const EventLayout& layout,
                                        const Parameters& parameters);

}  // namespace tevjet
