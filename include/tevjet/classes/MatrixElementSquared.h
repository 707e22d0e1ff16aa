#pragma once

#include <vector>

#include "ParticleIDs.h"
#include "Tools.h"
#include "Vectors.h"

namespace TeVJet {

/// The squared tree of one subprocess.
class MatrixElementSquared : public ParticleIDs {
 public:
  virtual ~MatrixElementSquared() = default;

  /// Fills m_InitialID and m_FinalID, and calls FillIDlist. The constructor must call it.
  virtual void SetParticleIDs() = 0;
  /// Summed over all spins and colours, without a symmetry factor, and with the coupling
  /// Tools::Alpha_s(2, RenScale). The momenta may be boosted along the beams.
  virtual double GetMSquared(HepLorentzVector part1, HepLorentzVector part2,
                             std::vector<HepLorentzVector> finalstate, double RenScale) = 0;

  int m_NInitColour = 0;    ///< The colour states of the initial particles: 24 for q g.
  int m_BoseSymFactor = 0;  ///< n! for each n identical final particles.
};

}  // namespace TeVJet
