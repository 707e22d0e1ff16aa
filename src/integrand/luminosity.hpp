// The sums of products of parton densities that multiply each amplitude.
#pragma once

#include <array>
#include <span>
#include <string>
#include <vector>

#include "numerics/pack.hpp"
#include "process/expansion.hpp"

namespace tevjet {

struct Luminosity {
  struct Term {
    /// The `flavour_index` in the beam's table, which for an antiproton is the proton's; 0 for a
    /// beam without density.
    std::array<int, 2> flavours;
    double factor;
  };
  std::vector<Term> terms;
  int shifted_beam = -1;     ///< This beam's density is taken at Batch::shifted_x.
  int partonic_channel = 0;  ///< The number of gluons among the incoming partons.
};

Luminosity group_luminosity(const FlavourGroup& group, const ProcessLegs& legs);

/// The group with the parton of one beam replaced by each that can split into it: a quark by the
/// gluon, and a gluon by every quark and antiquark.
FlavourGroup with_other_parton(const FlavourGroup& group, int beam, int nf);

/// Many flavour groups differ only in their final states, and have one luminosity up to a factor.
/// This is the list without such repeats.
class DistinctLuminosities {
 public:
  explicit DistinctLuminosities(const std::vector<Luminosity>& all);

  /// In the order of their partonic channels.
  const std::vector<Luminosity>& list() const { return list_; }
  int term_count() const;
  /// Turns the coefficients of all luminosities into those of the distinct ones.
  void fold(std::span<const Pack> coefficients, std::span<Pack> folded) const;

 private:
  struct Use {
    int coefficient;
    double factor;
  };
  std::vector<Luminosity> list_;
  std::vector<std::vector<Use>> uses_;
};

}  // namespace tevjet
