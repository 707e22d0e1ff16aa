#pragma once

#include <string>
#include <vector>

namespace TeVJet {

/// Describes a phase space to the Calculation, whose channels sample it.
class PhaseSpace {
 public:
  /// The mass of each final particle, in the order of the first matrix element's m_FinalID.
  PhaseSpace(std::vector<double> massvec);
  virtual ~PhaseSpace() = default;

  /// "lepton-lepton" (the default), "DIS" or "hadron-hadron". The last two enable the calls below.
  void SetMode(std::string mode);
  /// Draws the points roughly as pt^ptpow dpt. This changes errors, never the cross section.
  void SetPtpow(double ptpow);
  /// Leaves out the points below this pt: in DIS the scattered lepton's, and with two hadrons half
  /// the scalar sum of all final particles'. For two bodies, both are the pt of either one.
  void SetPtmin(double ptmin);

  const std::vector<double>& GetMasses() const { return m_masses; }
  const std::string& GetMode() const { return m_mode; }
  double GetPtpow() const { return m_ptpow; }
  double GetPtmin() const { return m_ptmin; }

  /// With this power the points follow the cross section.
  static constexpr int NaturalPtpow = -3;

 protected:
  PhaseSpace(std::vector<double> massvec, unsigned int bodies);

 private:
  std::vector<double> m_masses;
  std::string m_mode = "lepton-lepton";
  double m_ptpow = NaturalPtpow, m_ptmin = 0;
};

class TwoBodyPhaseSpace : public PhaseSpace {
 public:
  TwoBodyPhaseSpace(std::vector<double> massvec) : PhaseSpace(std::move(massvec), 2) {}
};

class ThreeBodyPhaseSpace : public PhaseSpace {
 public:
  ThreeBodyPhaseSpace(std::vector<double> massvec) : PhaseSpace(std::move(massvec), 3) {}
};

class FourBodyPhaseSpace : public PhaseSpace {
 public:
  FourBodyPhaseSpace(std::vector<double> massvec) : PhaseSpace(std::move(massvec), 4) {}
};

}  // namespace TeVJet
