#pragma once

#include <memory>
#include <string>
#include <vector>

#include "JetFunction.h"

namespace TeVJet {

/// For ProcEEto3jet: the mean of 1 - T, and the coefficient functions of (1 - T) dsigma/dT and
/// C dsigma/dC. The destructor prints the mean and writes the histograms.
class UserEEto3jet : public JetFunction {
 public:
  UserEEto3jet(std::string filename, double CMenergy, bool useZ);
  ~UserEEto3jet() override;

  bool KeepPhasePoint(std::vector<HepLorentzVector> finals) override;
  void PlotStuff(double weight, std::vector<HepLorentzVector> finals, std::string type) override;
  void Terminate() override;

  /// a0 (order 1) or a1 (order 2) of <1 - T> = a0 alpha_s + a1 alpha_s^2, so far.
  double GetCoefficient(int order) const;
  double GetCoefficientError(int order) const;

 private:
  struct Sums;
  double Alpha_s() const;
  void PrintMean() const;

  double m_CMenergy, m_sigma0;
  std::unique_ptr<Sums> m_sums;
};

}  // namespace TeVJet
