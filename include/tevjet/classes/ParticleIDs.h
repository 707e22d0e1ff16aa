#pragma once

#include <vector>

namespace TeVJet {

/// The PDG codes of a subprocess, which MatrixElementSquared and Amplitude both have.
class ParticleIDs {
 public:
  /// Sets m_IDlist to the initial codes followed by the final ones.
  void FillIDlist() {
    m_IDlist = m_InitialID;
    m_IDlist.insert(m_IDlist.end(), m_FinalID.begin(), m_FinalID.end());
  }

  std::vector<int> m_InitialID, m_FinalID, m_IDlist;
};

}  // namespace TeVJet
