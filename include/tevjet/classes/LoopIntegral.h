#pragma once

#include <vector>

#include "Tools.h"
#include "Vectors.h"

namespace TeVJet {

/// The one-loop term of one subprocess. Process::Loops[i] belongs to Process::MatrixBorn[i], and
/// has its order of momenta and its normalisation.
class LoopIntegral {
 public:
  virtual ~LoopIntegral() = default;

  /// alpha_s / (2 pi) C, where the renormalised 2 Re(M0* M1) in the MSbar scheme is
  ///   alpha_s / (2 pi) (4 pi mu^2 / Q^2)^eps / Gamma(1 - eps) (A / eps^2 + B / eps + C),
  /// mu is RenScale and Q is Process::getRefScale.
  virtual double GetLoop(HepLorentzVector part1, HepLorentzVector part2,
                         std::vector<HepLorentzVector> finalstate, double RenScale) = 0;
};

}  // namespace TeVJet
