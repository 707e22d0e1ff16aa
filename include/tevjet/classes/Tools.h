#pragma once

#include <memory>

namespace tevjet {
struct Parameters;
}

namespace TeVJet {

/// The Standard Model's parameters, in GeV. Set them before making a Process or a JetFunction.
/// A value out of range throws; a value that is frozen, or that the electroweak convention derives,
/// is left as it is, with a warning.
class Tools {
 public:
  static Tools* getInstance();
  /// After `delete`, the next instance has the defaults and is not frozen.
  ~Tools();

  /// The exact solution of the one- or two-loop equation, at a fixed number of flavours.
  double Alpha_s(int Nloop, double scale);
  /// Does not run: the value at the Z mass.
  double Alpha_em(double scale);

  double getUpMass();
  double getDownMass();
  double getCharmMass();
  double getStrangeMass();
  double getTopMass();
  double getBottomMass();
  double getTauMass();
  double getTopWidth();
  double getBottomWidth();
  int getNoOfLightFlavours();
  double getWmass();
  double getZmass();
  double getHmass();
  double getWwidth();
  double getZwidth();
  double getHwidth();
  double getSin2W();
  double getGfermi();
  double getAlphaMZ();
  double getAlphasMZ();
  int getNc();
  double getCF();
  double getCA();
  double getTR();

  void setUpMass(double mass);
  void setDownMass(double mass);
  void setCharmMass(double mass);
  void setStrangeMass(double mass);
  void setTopMass(double mass);
  void setBottomMass(double mass);
  void setTauMass(double mass);
  void setTopWidth(double width);
  void setBottomWidth(double width);
  void setNoOfLightFlavours(int N);
  /// The inputs are 0: alpha, GF, sin2W; 1: MW, GF, sin2W; 2: MZ, alpha, sin2W; 3: MZ, MW, GF.
  void setEWconvention(int i);
  void setHmass(double mass);
  void setWmass(double mass);
  void setZmass(double mass);
  void setSin2W(double sin2w);
  void setGfermi(double Gfermi);
  void setAlphaMZ(double alpha);
  void setWwidth(double width);
  void setZwidth(double width);
  void setHwidth(double width);
  void setAlphasMZ(double alphas);
  void setNc(int N);
  void setTR(double TR);

  void Freeze();
  void PrintSMParameters();

 private:
  friend const tevjet::Parameters& EngineParameters();
  struct Values;

  Tools();
  std::unique_ptr<Values> m_values;
};

}  // namespace TeVJet
