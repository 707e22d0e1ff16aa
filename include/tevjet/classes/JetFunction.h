#pragma once

#include <memory>
#include <string>
#include <vector>

#include "HistoFile.h"
#include "Histogram.h"
#include "Tools.h"
#include "Vectors.h"

namespace TeVJet {

/// Cuts and observables. `finals` are the final momenta in the laboratory, with the hadron, or else
/// the first beam, along +z. All calls come from the thread that runs the Calculation.
class JetFunction {
 public:
  /// Freezes Tools.
  JetFunction(std::string filename);
  virtual ~JetFunction();

  /// Called directly before each PlotStuff, with the same momenta. It may also be asked about a
  /// point ahead of time, so its answer must depend on the momenta alone.
  virtual bool KeepPhasePoint(std::vector<HepLorentzVector> finals) = 0;
  /// The weights are in pb and sum to the cross section. `type` is "born", "virtual", "real",
  /// "subtraction" or "convolution".
  virtual void PlotStuff(double weight, std::vector<HepLorentzVector> finals, std::string type) = 0;
  /// Ends each event of RealLoop and ConvLoop, whose weights must be added before they are squared.
  /// BornLoop and VirtLoop do not call it: if PlotStuff fills only temporary histograms, it must
  /// call Terminate itself for the types "born" and "virtual".
  virtual void Terminate() = 0;

  /// Adds each bin of histo2 to histo1 as a single weight, and empties histo2.
  void FillEvent(Histogram* histo1, Histogram* histo2);
  /// Writes m_histovec to m_outfile.
  void WriteFile();

  std::vector<Histogram*> m_histovec;  ///< Not deleted by this class.
  HistoFile* m_outfile;                ///< Made and deleted by this class.

 protected:
  /// That of the Calculation.
  double getRenScaleFactor() const { return m_RenScaleFactor; }

 private:
  friend class Calculation;
  std::unique_ptr<HistoFile> m_file;
  double m_RenScaleFactor = 1;
  bool m_hasRun = false;
};

}  // namespace TeVJet
