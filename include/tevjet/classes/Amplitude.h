#pragma once

#include <vector>

#include "ParticleIDs.h"
#include "Tools.h"
#include "Vectors.h"

namespace TeVJet {

/// A Born amplitude as a sum over colour structures, M = sum_a c_a A_a. The dipoles take their
/// colour and spin correlations from it. Legs, colour structures and helicity configurations count
/// from 0, and `momenta` follow m_IDlist. Sums and couplings are those of MatrixElementSquared.
class Amplitude : public ParticleIDs {
 public:
  virtual ~Amplitude() = default;

  // The constructor must call these three.
  /// Fills m_InitialID and m_FinalID, and calls FillIDlist.
  virtual void SetParticleIDs() {}
  /// Fills m_HelicityVec; only a subprocess with a gluon needs it.
  virtual void SetHelicityConfigs() {}
  /// Sets m_matrix, and whatever GetColourMatrix needs.
  virtual void InitColourMatrices() {}

  /// Re (A_a A_b*), summed over all helicities.
  virtual HepMatrix GetAmplitudeMatrixQuark(std::vector<HepLorentzVector> momenta,
                                            double RenScale) = 0;
  /// A_Ncol^mu: the amplitude without the polarisation vector of the gluon at leg ijtilda, with the
  /// other legs' helicities in configuration ihel.
  virtual complex<HepLorentzVector> GetAmplitudeGluon(std::vector<HepLorentzVector> momenta,
                                                      double RenScale, int ijtilda, int Ncol,
                                                      int ihel) = 0;
  /// <c_b| T_ijtilda . T_ktilda |c_a> for two different partons, not divided by any Casimir.
  virtual HepMatrix GetColourMatrix(int ijtilda, int ktilda) = 0;

  unsigned int m_Nhel = 0;  ///< The helicity configurations of all legs but one gluon.
  std::vector<std::vector<int> > m_HelicityVec;
  unsigned int m_NinStates = 0;  ///< Initial colour and spin states: 96 for q g.
  unsigned int m_Ncolour = 0;    ///< The number of colour structures.
  HepMatrix m_matrix;            ///< <c_b|c_a>
};

}  // namespace TeVJet
