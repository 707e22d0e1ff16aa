#pragma once

#include <string>
#include <vector>

#include "Process.h"

namespace TeVJet {

/// A Process made from a process string, with built-in trees and loops. Its scales are fixed; a
/// derived class may override them.
class AutomaticProcess : public Process {
 public:
  /// Such as ("p p > e+ e- j", 91.188). `exchange` and `model` are as in a run card.
  AutomaticProcess(std::string process, double scale, bool NLO = true, std::string exchange = "",
                   std::string model = "sm");

  void Initialize() override;
  int NhadronBeams() override;
  bool DoNLO() override;
  double getRenScale(std::vector<HepLorentzVector> Momenta) override;
  double getFacScale(std::vector<HepLorentzVector> Momenta) override;
  double getRefScale(std::vector<HepLorentzVector> Momenta) override;

 private:
  std::string m_process, m_exchange, m_model;
  double m_scale;
  bool m_NLO;
  int m_hadrons;
};

}  // namespace TeVJet
