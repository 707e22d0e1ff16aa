// The sums of products of parton densities that multiply each amplitude.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "process/expansion.hpp"

namespace tevjet {

struct Luminosity {
  struct Term {
    std::array<int, 2>
        flavours;  ///< The `flavour_index` in a proton; 0 for a beam without density.
    double factor;
  };
  std::vector<Term> terms;
  int shifted_beam = -1;     ///< This beam's density is taken at Batch::shifted_x.
  int partonic_channel = 0;  ///< The number of gluons among the incoming partons.
};

/// The names of the partonic channels, such as "qg"; q stands for antiquarks too.
std::vector<std::string> partonic_channel_names(int hadrons);

Luminosity group_luminosity(const FlavourGroup& group, const ProcessLegs& legs);

/// The group with the parton of one beam replaced by each that can split into it: a quark by the
/// gluon, and a gluon by every quark and antiquark.
FlavourGroup with_other_parton(const FlavourGroup& group, int beam, int nf);

}  // namespace tevjet
