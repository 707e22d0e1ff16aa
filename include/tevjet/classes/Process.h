#pragma once

#include <memory>
#include <string>
#include <vector>

#include "Amplitude.h"
#include "LoopIntegral.h"
#include "MatrixElementSquared.h"
#include "PhaseSpace.h"
#include "Tools.h"
#include "Vectors.h"

namespace TeVJet {

/// All that depends on the process. Initialize lists every subprocess once: each set of final
/// flavours in one order, and each order of the initial ones. What it makes with `new` is not
/// deleted by this class.
class Process {
 public:
  /// Freezes Tools.
  Process();
  virtual ~Process();

  /// Sets the two phase spaces and fills the four lists. Without DoNLO, PhaseBorn and MatrixBorn
  /// are enough.
  virtual void Initialize() = 0;
  virtual int NhadronBeams() = 0;
  virtual bool DoNLO() = 0;
  int HadronBeams() { return NhadronBeams(); }

  // In GeV, and infrared safe. The two initial momenta come first.
  virtual double getRenScale(std::vector<HepLorentzVector> Momenta) = 0;
  virtual double getFacScale(std::vector<HepLorentzVector> Momenta) = 0;
  /// The Q of LoopIntegral::GetLoop.
  virtual double getRefScale(std::vector<HepLorentzVector> Momenta) = 0;

  std::vector<MatrixElementSquared*> MatrixBorn;
  std::vector<MatrixElementSquared*> MatrixReal;
  std::vector<Amplitude*> BornAmp;
  std::vector<LoopIntegral*> Loops;
  PhaseSpace* PhaseBorn = nullptr;
  PhaseSpace* PhaseReal = nullptr;

 protected:
  /// For Initialize: sets the phase spaces and fills MatrixBorn and MatrixReal with the built-in
  /// trees of a process string such as "p p > e+ e- j". They need no BornAmp. `exchange` and
  /// `model` are as in a run card, such as "[photon, z]" and "heft".
  void UseAutomaticTrees(const std::string& process, const std::string& exchange = "",
                         const std::string& model = "sm");
  /// For Initialize, once MatrixBorn is filled: fills Loops with the built-in one-loop terms.
  void UseAutomaticLoops(const std::string& exchange = "", const std::string& model = "sm");

 private:
  friend struct Automatic;
  std::unique_ptr<struct Automatic> m_automatic;
};

}  // namespace TeVJet
