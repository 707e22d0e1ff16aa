#pragma once

#include <string>
#include <vector>

#include "Histogram.h"

namespace TeVJet {

/// Writes histograms to FNAME.simple, FNAME.root or both.
class HistoFile {
 public:
  /// Throws at once if the file could not be written. The environment variable TEVJET_HISTOFILE
  /// chooses the format, as SetFormat does.
  HistoFile(std::string fname);

  /// "simple" (the default), "root" or "simple,root".
  void SetFormat(const std::string& format);
  /// Adds these histograms as they are now; one that was written before is replaced.
  void Write(std::vector<Histogram*> histos);
  void Close();

 private:
  friend class JetFunction;
  std::string m_name;
  bool m_simple = true, m_root = false, m_closed = false;
  std::vector<Histogram> m_written;
};

}  // namespace TeVJet
