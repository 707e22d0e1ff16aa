// Histograms drawn as SVG that needs no style sheet, so that a plot can leave the report.
#pragma once

#include <string>
#include <vector>

#include "result/summary.hpp"

namespace tevjet {

struct PlotPoint {
  Estimate estimate;
  Spread scales = {}, pdf = {};
};

struct Curve {
  std::string label;
  Order order;  ///< Sets the colour.
  bool dashed = false;
  std::vector<PlotPoint> points = {};
};

/// All strings are plain text. With two curves, a lower panel shows both over the first.
struct Plot {
  std::string title, subtitle, x_label, y_label;
  std::vector<double> edges;
  std::vector<Curve> curves = {};
};

/// `id` must be unique in the page.
std::string to_svg(const Plot& plot, const std::string& id);

/// Text that stays text in HTML, in SVG and in their attributes.
std::string markup_text(const std::string& text);

}  // namespace tevjet
