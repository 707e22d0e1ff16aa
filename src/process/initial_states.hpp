// The states that a squared amplitude is averaged over.
#pragma once

#include "model/parameters.hpp"
#include "process/subprocess.hpp"

namespace tevjet {

/// The colour states of the two incoming particles together.
inline int initial_colours(const Parameters& parameters, const Subprocess& subprocess) {
  return parameters.colour_states(subprocess.ids[0]) * parameters.colour_states(subprocess.ids[1]);
}

/// Their colour and spin states together. It can pass the range of an int at the largest Nc.
inline double initial_states(const Parameters& parameters, const Subprocess& subprocess) {
  double states = 1;
  for (const int id : {subprocess.ids[0], subprocess.ids[1]}) {
    states *= parameters.colour_states(id) * parameters.spin_states(id);
  }
  return states;
}

}  // namespace tevjet
