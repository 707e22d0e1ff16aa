#pragma once

#include <memory>
#include <string>

#include "JetFunction.h"
#include "Process.h"

namespace TeVJet {

/// Integrates a Process and hands its weighted points to a JetFunction. It owns neither. A mistake
/// in either, or a call out of order, throws a tevjet::InputError, which is a std::runtime_error.
class Calculation {
 public:
  Calculation(Process* proc, JetFunction* jet);
  ~Calculation();

  // Before Initialize. Energies are in GeV; beam 1 is the first of m_InitialID.
  void setEbeam1(double Ebeam1);
  void setEbeam2(double Ebeam2);
  void setSeed(long seed);

  // Before the first loop.
  void setRenScaleFactor(double factor);
  void setFacScaleFactor(double factor);
  void setRenScheme(const std::string& scheme);  ///< "MSbar"
  void setFacScheme(const std::string& scheme);  ///< "MSbar" or "DIS"
  void InitPDF(std::string pdfname, int pdfmemset);

  // Before their loop: its exact number of phase-space points, kept or not.
  void setNborn(int Nborn);
  void setNreal(int Nreal);
  void setNvirt(int Nvirt);
  void setNconv(int Nconv);

  /// Initializes the Process, and tests its matrix elements against each other.
  void Initialize();

  // Each at most once, in any order.
  void BornLoop();
  void RealLoop();
  void VirtLoop();
  void ConvLoop();

  Process* m_proc;
  JetFunction* m_jet;

 private:
  struct State;
  std::unique_ptr<State> m_state;
};

}  // namespace TeVJet
