#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace TeVJet {

/// Equal bins, numbered from 1 to Nbins; 0 is the underflow and Nbins + 1 the overflow. A bin holds
/// its lower edge. Its content is the sum of its weights, not divided by its width.
class Histogram {
 public:
  Histogram(std::string name, std::string title, int Nbins, double min, double max);

  void Fill(double x);
  void Fill(double x, double weight);
  /// Errors are then the weights added in quadrature, instead of the root of the content.
  void Sumw2();
  /// Empties every bin.
  void Reset();

  double GetBinWidth(int bin) const;
  double GetBinError(int bin) const;
  double GetBinCenter(int bin) const;
  double GetBinContent(int bin) const;
  int GetNbinsX() const;
  /// The two ends of the axis.
  double GetMinimum() const;
  double GetMaximum() const;
  std::string GetName() const;
  std::string GetTitle() const;

 private:
  friend class JetFunction;
  friend class HistoFile;
  struct Bin {
    double sum, squares;
    bool filled;
  };

  void Add(int bin, double weight);
  void WarnOfUncopiedWeights();
  const Bin& At(int bin) const;
  double LowerEdge(int bin) const;

  std::string m_name, m_title;
  int m_Nbins;
  double m_min, m_max;
  bool m_sumw2 = false, m_warned = false;
  // Terminate empties a temporary histogram. It should never keep a Born or virtual point's
  // weights.
  bool m_isTemporary = false, m_warnedOfUncopied = false;
  std::uint64_t m_unterminatedPoint = 0;  // That of its first weight.
  std::vector<Bin> m_bins;
  std::vector<int> m_filled;  // So that emptying one event's histogram does not visit every bin.
};

}  // namespace TeVJet
