// Histogram, HistoFile, and the JetFunction that holds them.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "JetFunction.h"
#include "classes/bridge.hpp"
#include "classes/current_call.hpp"
#include "exports/root_file.hpp"
#include "files/output_file.hpp"

namespace TeVJet {
namespace {

std::string on_one_line(std::string text) {
  std::ranges::replace_if(
      text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
  return text;
}

std::string simple_text(const Histogram& histogram) {
  const int bins = histogram.GetNbinsX();
  std::string text = fmt::format(
      "# name: {}\n# title: {}\n# bins: {} from {} to {}\n", on_one_line(histogram.GetName()),
      on_one_line(histogram.GetTitle()), bins, histogram.GetMinimum(), histogram.GetMaximum());
  for (const int bin : {0, bins + 1}) {
    text += fmt::format("# {}: {:.10g} {:.10g}\n", bin == 0 ? "underflow" : "overflow",
                        histogram.GetBinContent(bin), histogram.GetBinError(bin));
  }
  text += "# centre content error\n";
  for (int bin = 1; bin <= bins; ++bin) {
    text += fmt::format("{:.10g} {:.10g} {:.10g}\n", histogram.GetBinCenter(bin),
                        histogram.GetBinContent(bin), histogram.GetBinError(bin));
  }
  return text + "\n\n";
}

}  // namespace

Histogram::Histogram(std::string name, std::string title, int Nbins, double min, double max)
    : m_name(std::move(name)), m_title(std::move(title)), m_Nbins(Nbins), m_min(min), m_max(max) {
  constexpr int most_bins = 10'000'000;
  if (Nbins < 1 || Nbins > most_bins || !(min < max) || !std::isfinite(max - min)) {
    refuse("Histogram", fmt::format("'{}' has {} bins from {} to {}; give 1 to {} bins, and a "
                                    "finite minimum below the maximum",
                                    m_name, Nbins, min, max, most_bins));
  }
  m_bins.resize(Nbins + 2);
}

double Histogram::LowerEdge(int bin) const {
  return bin == m_Nbins + 1 ? m_max : m_min + (m_max - m_min) * (bin - 1) / m_Nbins;
}

void Histogram::WarnOfUncopiedWeights() {
  if (std::exchange(m_warnedOfUncopied, true)) return;
  warn(
      "Histogram",
      fmt::format(
          "'{}' is emptied in Terminate, which BornLoop and VirtLoop never call. Their weights are "
          "lost, or copied later as one event with a wrong error. End PlotStuff with: "
          "if (type == \"born\" || type == \"virtual\") Terminate();",
          m_name));
}

void Histogram::Add(int bin, double weight) {
  if (m_filled.empty()) {
    m_unterminatedPoint = current_call.unterminated_point;
  } else if (m_isTemporary && m_unterminatedPoint != 0 &&
             m_unterminatedPoint != current_call.unterminated_point) {
    WarnOfUncopiedWeights();
  }
  Bin& target = m_bins[bin];
  if (!target.filled) m_filled.push_back(bin);
  target = {target.sum + weight, target.squares + weight * weight, true};
}

void Histogram::Fill(double x) { Fill(x, 1); }

void Histogram::Fill(double x, double weight) {
  if (std::isnan(x) && !std::exchange(m_warned, true))
    warn("Histogram::Fill", "values that are not a number go to the overflow of '" + m_name + "'");
  if (!(x >= m_min && x < m_max)) return Add(x < m_min ? 0 : m_Nbins + 1, weight);
  // One comparison with the nearest edge makes the bin exact, whatever the rounding.
  const int nearest = 1 + static_cast<int>(std::lround((x - m_min) / (m_max - m_min) * m_Nbins));
  Add(x >= LowerEdge(nearest) ? nearest : nearest - 1, weight);
}

void Histogram::Sumw2() { m_sumw2 = true; }

void Histogram::Reset() {
  if (current_call.is_terminate) {
    m_isTemporary = true;
    if (!m_filled.empty() && m_unterminatedPoint != 0) WarnOfUncopiedWeights();
  }
  for (const int bin : m_filled) m_bins[bin] = {};
  m_filled.clear();
}

const Histogram::Bin& Histogram::At(int bin) const {
  if (bin < 0 || bin > m_Nbins + 1)
    refuse("Histogram", fmt::format("'{}' has the bins 1 to {}, not {}", m_name, m_Nbins, bin));
  return m_bins[bin];
}

double Histogram::GetBinWidth(int /*bin*/) const { return (m_max - m_min) / m_Nbins; }
double Histogram::GetBinError(int bin) const {
  return std::sqrt(m_sumw2 ? At(bin).squares : std::abs(At(bin).sum));
}
double Histogram::GetBinCenter(int bin) const { return m_min + (bin - 0.5) * GetBinWidth(bin); }
double Histogram::GetBinContent(int bin) const { return At(bin).sum; }
int Histogram::GetNbinsX() const { return m_Nbins; }
double Histogram::GetMinimum() const { return m_min; }
double Histogram::GetMaximum() const { return m_max; }
std::string Histogram::GetName() const { return m_name; }
std::string Histogram::GetTitle() const { return m_title; }

HistoFile::HistoFile(std::string fname) : m_name(std::move(fname)) {
  const char* format = std::getenv("TEVJET_HISTOFILE");
  SetFormat(format != nullptr && *format != '\0' ? format : "simple");
}

void HistoFile::SetFormat(const std::string& format) {
  std::string name = tevjet::lower_case(format);
  std::erase(name, ' ');
  const bool both = name == "simple,root" || name == "root,simple";
  if (!both && name != "simple" && name != "root") {
    refuse("HistoFile", "the format '" + format +
                            "' is unknown; give SetFormat or TEVJET_HISTOFILE 'simple', 'root' or "
                            "'simple,root'");
  }
  m_simple = name != "root";
  m_root = name != "simple";
  if (m_simple) tevjet::require_writable(m_name + ".simple");
  if (m_root) tevjet::require_writable(m_name + ".root");
}

void HistoFile::Write(std::vector<Histogram*> histos) {
  if (m_closed) refuse("HistoFile::Write", "'" + m_name + "' is closed");
  if (std::ranges::count(histos, nullptr) > 0) refuse("HistoFile::Write", "a pointer is null");
  std::erase_if(m_written, [&](const Histogram& old) {
    return std::ranges::count(histos, old.m_name, &Histogram::m_name) > 0;
  });
  for (const Histogram* histogram : histos) m_written.push_back(*histogram);

  std::string text = "# format: tevjet-simple 1\n\n";
  std::vector<tevjet::RootHistogram> for_root;
  for (const Histogram& histogram : m_written) {
    text += simple_text(histogram);
    tevjet::RootHistogram copy{histogram.m_name, histogram.m_title, {}, {}, {}};
    for (int bin = 0; bin <= histogram.m_Nbins + 1; ++bin) {
      if (bin > 0) copy.edges.push_back(histogram.LowerEdge(bin));
      copy.values.push_back(histogram.GetBinContent(bin));
      copy.errors.push_back(histogram.GetBinError(bin));
    }
    for_root.push_back(std::move(copy));
  }
  if (m_simple) tevjet::write_file(m_name + ".simple", text);
  if (m_root) tevjet::write_file(m_name + ".root", tevjet::root_file(for_root));
}

void HistoFile::Close() { m_closed = true; }

JetFunction::JetFunction(std::string filename)
    : m_outfile(new HistoFile(std::move(filename))), m_file(m_outfile) {
  Tools::getInstance()->Freeze();
}

// The histograms may be gone by now, so it is too late to write them.
JetFunction::~JetFunction() {
  if (m_hasRun && !m_histovec.empty() && m_outfile == m_file.get() && m_file->m_written.empty())
    warn("JetFunction", "its histograms were never written; call WriteFile after the loops");
}

void JetFunction::FillEvent(Histogram* histo1, Histogram* histo2) {
  if (histo1 == nullptr || histo2 == nullptr || histo1 == histo2)
    refuse("JetFunction::FillEvent", "give two different histograms");
  if (histo1->m_Nbins != histo2->m_Nbins || histo1->m_min != histo2->m_min ||
      histo1->m_max != histo2->m_max) {
    refuse("JetFunction::FillEvent",
           fmt::format("'{}' and '{}' have different bins", histo1->m_name, histo2->m_name));
  }
  for (const int bin : histo2->m_filled) histo1->Add(bin, histo2->m_bins[bin].sum);
  histo2->Reset();
}

void JetFunction::WriteFile() { m_outfile->Write(m_histovec); }

}  // namespace TeVJet
