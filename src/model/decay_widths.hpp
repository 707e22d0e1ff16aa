// The widths that the couplings imply, in GeV, against which those of a card are checked.
#pragma once

#include "model/parameters.hpp"

namespace tevjet {

/// Of h > q q~ at tree level, with the Yukawa coupling of the quark's mass in `parameters`.
double higgs_width_into(int quark, const Parameters& parameters);

/// The total width of the Z, W or top at tree level, which QCD corrects by up to a tenth. That of
/// the Higgs boson is an estimate of the real one: it counts channels that the model lacks.
double expected_width(int id, const Parameters& parameters);

}  // namespace tevjet
