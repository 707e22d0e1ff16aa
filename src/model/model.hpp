#pragma once

#include "model/parameters.hpp"

namespace tevjet {

/// The electroweak bosons allowed on internal lines.
struct Exchange {
  bool photon = true, z = true, w = true, higgs = true;
  /// They may not be time-like: no s-channel, and no decay.
  bool spacelike_only = false;
};

/// All that fixes the Feynman rules.
struct Model {
  Parameters parameters = make_parameters({});
  Exchange exchange = {};
  /// Adds the Higgs-gluon vertices of an infinitely heavy top quark.
  bool heft = false;
  /// Takes one-loop terms from the automatic engine even where there is a closed form.
  bool automatic_loops = false;
};

}  // namespace tevjet
