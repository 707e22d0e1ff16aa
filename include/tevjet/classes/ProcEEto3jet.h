#pragma once

#include "AutomaticProcess.h"

namespace TeVJet {

/// e+ e- > 3 jets through a photon, and with useZ also a Z. The scales are CMenergy.
class ProcEEto3jet : public AutomaticProcess {
 public:
  ProcEEto3jet(double CMenergy, bool useZ);
};

}  // namespace TeVJet
