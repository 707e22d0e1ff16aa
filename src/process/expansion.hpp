// From a process with `p` and `j` in it to subprocesses, and from those to flavour groups.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "model/parameters.hpp"
#include "process/flavour_rules.hpp"

namespace tevjet {

/// A process with its legs in the engine's order: the beams, the identified particles, and last
/// the light partons. If only one beam is a hadron, it comes first.
struct ProcessLegs {
  std::array<int, 2> beams;
  std::vector<int> identified;
  std::vector<int> partons;  ///< pdg::jet, or a definite flavour.
  bool beams_swapped = false;

  int first_parton() const { return 2 + static_cast<int>(identified.size()); }
  int size() const { return first_parton() + static_cast<int>(partons.size()); }
  int hadrons() const { return (is_hadron(beams[0]) ? 1 : 0) + (is_hadron(beams[1]) ? 1 : 0); }
  bool has_colour() const {
    return hadrons() > 0 || !partons.empty() || std::ranges::any_of(identified, is_coloured);
  }
  /// The same process with `count` light partons of any flavour.
  ProcessLegs with_jets(int count) const;
};

ProcessLegs arrange_legs(const Subprocess& process, const Parameters& parameters);

struct Expansion {
  int alphas_power = 0;
  /// Each set of final flavours appears once, in one order.
  std::vector<Subprocess> subprocesses;
};

/// The subprocesses with a tree at `alphas_power`; without it, at the highest power that any has.
Expansion expand(const ProcessLegs& legs, const Parameters& parameters, const FlavourRules& rules,
                 std::optional<int> alphas_power = {});

/// Subprocesses that share one amplitude. Their cross section is |M|^2 of `subprocess` times the
/// sum over members of factor f_a f_b.
struct FlavourGroup {
  struct Member {
    std::array<int, 2> incoming;
    double factor;  ///< Counts final flavours; holds symmetry factors and couplings.
  };
  Subprocess subprocess;
  std::vector<Member> members;
  int subprocess_count = 0;
};

/// Groups subprocesses, reordering the `j` legs of each so that as many as possible coincide.
std::vector<FlavourGroup> group_flavours(const ProcessLegs& legs,
                                         const std::vector<Subprocess>& subprocesses,
                                         const FlavourRules& rules);

}  // namespace tevjet
