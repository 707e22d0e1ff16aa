// Histograms drawn as SVG that needs no style sheet, so that a plot can leave the report.
#pragma once

#include <string>
#include <vector>

#include "result/summary.hpp"

namespace tevjet {

struct PlotPoint {
  Estimate estimate;
  Spread scales = {}, pdf = {};
  bool is_flagged = false;
};

struct Curve {
  std::string label;
  Order order;  ///< Sets the colour, unless spectra are stacked.
  bool dashed = false;
  std::vector<PlotPoint> points = {};
};

/// With two curves, a lower panel shows both over the first.
struct Spectrum {
  std::string label;
  Edges edges;  ///< Finite.
  std::vector<Curve> curves = {};
};

/// As many as there are colours to tell apart.
inline constexpr std::size_t most_stacked_spectra = 7;

/// All strings are plain text. Several spectra are stacked, the first on top.
struct Plot {
  std::string title, subtitle, x_label, y_label;
  std::vector<Spectrum> spectra = {};
  bool stacks_by_factors = true;  ///< Where the values are positive; else by offsets.
  std::string note = {};          ///< Below the axis.
  std::string flag_note = {};     ///< What the ring around a flagged point means.
};

/// `id` must be unique in the page.
std::string to_svg(const Plot& plot, const std::string& id);

/// Text that stays text in HTML, in SVG and in their attributes.
std::string markup_text(const std::string& text);

}  // namespace tevjet
