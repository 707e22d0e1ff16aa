#pragma once

#include <string>
#include <vector>

#include "JetFunction.h"

namespace TeVJet {

/// For ProcEPto1jet: pt and pseudorapidity of the electron and of the leading kt jet (R = 1), in
/// the centre-of-mass frame of the beams. The electron has pt > 10 GeV, and for its pseudorapidity
/// the jet has pt > 15 GeV. The destructor prints the cross section and writes the histograms.
class UserEPto1jet : public JetFunction {
 public:
  UserEPto1jet(std::string filename, double Eproton = 920, double Eelectron = 27.5);
  ~UserEPto1jet() override;

  bool KeepPhasePoint(std::vector<HepLorentzVector> finals) override;
  void PlotStuff(double weight, std::vector<HepLorentzVector> finals, std::string type) override;
  void Terminate() override;

 private:
  double m_Eproton, m_Eelectron;
  std::vector<Histogram> m_sums, m_event;
};

}  // namespace TeVJet
