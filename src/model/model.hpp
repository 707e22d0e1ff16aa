#pragma once

#include "model/parameters.hpp"

namespace tevjet {

/// The electroweak bosons allowed on internal lines.
struct Exchange {
  bool photon = true, z = true, w = true, higgs = true;
  /// In the t-channel a line has one beam on each side; any other line, a decay too, is s-channel.
  enum class Channel { any, s, t } channel = Channel::any;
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
