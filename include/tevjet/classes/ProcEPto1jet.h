#pragma once

#include <vector>

#include "AutomaticProcess.h"

namespace TeVJet {

/// p e- > e- + jet through a photon, and with useZ also a Z. The proton is the first beam, and the
/// electron the first final particle. The scales are Q.
class ProcEPto1jet : public AutomaticProcess {
 public:
  explicit ProcEPto1jet(bool useZ = false);

  double getRenScale(std::vector<HepLorentzVector> Momenta) override;
  double getFacScale(std::vector<HepLorentzVector> Momenta) override;
};

}  // namespace TeVJet
