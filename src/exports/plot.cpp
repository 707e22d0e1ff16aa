#include "exports/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "exports/plot_panel.hpp"
#include "exports/plot_stack.hpp"

namespace tevjet {
namespace {

constexpr double title_height = 50, key_row_height = 20, note_height = 17;

// Okabe and Ito's colours, which stay apart for colour-blind readers.
constexpr std::array<const char*, most_stacked_spectra> palette = {
    "#d55e00", "#0072b2", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"};
constexpr const char *dark_grey = "#555", *light_grey = "#888";

bool has_spread(const std::vector<Spectrum>& spectra, Spread PlotPoint::*kind) {
  return std::ranges::any_of(spectra, [&](const Spectrum& spectrum) {
    return std::ranges::any_of(spectrum.curves.back().points, [&](const PlotPoint& point) {
      return (point.*kind).up > 0 || (point.*kind).down > 0;
    });
  });
}

std::vector<PlotPoint> all_points(const std::vector<Spectrum>& spectra) {
  std::vector<PlotPoint> points;
  for (const Spectrum& spectrum : spectra) {
    for (const Curve& curve : spectrum.curves)
      points.insert(points.end(), curve.points.begin(), curve.points.end());
  }
  return points;
}

PlotAxis common_x_axis(const std::vector<Spectrum>& spectra) {
  PlotAxis axis{HUGE_VAL, -HUGE_VAL};
  for (const Spectrum& spectrum : spectra) {
    axis = {std::min(axis.low, spectrum.edges.front()), std::max(axis.high, spectrum.edges.back()),
            axis.logarithmic || edges_suit_logarithm(spectrum.edges)};
  }
  axis.logarithmic = axis.logarithmic && axis.low > 0;
  return axis;
}

PlotAxis main_axis(const PlotStack& stack) {
  std::vector<double> extremes;
  if (!stack.logarithmic) extremes.push_back(0);
  for (const PlotPoint& point : all_points(stack.spectra)) {
    const auto [value, error] = point.estimate;
    if (stack.logarithmic && value <= error) continue;
    const double lowest = value - std::max(error, point.scales.down);
    extremes.push_back(stack.logarithmic ? std::max(lowest, value / 3) : lowest);
    extremes.push_back(value + std::max(error, point.scales.up));
  }
  constexpr double room_for_legend = 0.15;
  return axis_around(extremes, stack.logarithmic, 0.05, room_for_legend);
}

std::vector<Curve> over_first(std::vector<Curve> curves) {
  const std::vector<PlotPoint> base = curves.front().points;
  for (Curve& curve : curves) {
    for (std::size_t bin = 0; bin < base.size(); ++bin) {
      const double by = base[bin].estimate.value, size = std::abs(by);
      const auto scaled = [&](const Spread& spread) {
        return by > 0 ? Spread{spread.down / size, spread.up / size}
                      : Spread{spread.up / size, spread.down / size};
      };
      PlotPoint& point = curve.points[bin];
      point = {{point.estimate.value / by, point.estimate.error / size},
               scaled(point.scales),
               scaled(point.pdf),
               point.is_flagged};
    }
  }
  return curves;
}

// A bin at the edge of the Born phase space may have any K factor; it must not flatten the rest.
PlotAxis ratio_axis(const std::vector<Spectrum>& ratios) {
  std::vector<double> extremes = {0.95, 1.05};
  for (const auto& [estimate, scales, pdf, is_flagged] : all_points(ratios)) {
    if (!(estimate.value > -1 && estimate.value < 4 && estimate.error < 1)) continue;
    extremes.push_back(estimate.value -
                       std::min(std::max({estimate.error, scales.down, pdf.down}), 1.0));
    extremes.push_back(estimate.value +
                       std::min(std::max({estimate.error, scales.up, pdf.up}), 1.0));
  }
  const double room_for_label = ratios.size() > 1 ? 0.25 : 0.12;
  return axis_around(extremes, false, 0.1, room_for_label);
}

// Draws from the top down.
class PlotDrawing {
 public:
  PlotDrawing(const Plot& plot, const std::string& id)
      : plot_(plot), id_(id), stack_(stacked(plot)), x_axis_(common_x_axis(plot.spectra)) {
    draw_titles();
    if (is_stacked()) draw_key();
    draw_main_panel();
    if (has_ratios()) draw_ratio_panels();
    draw_foot();
  }

  std::string svg() const {
    return fmt::format(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
        "viewBox=\"0 0 {0} {1}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" "
        "font-size=\"14\">\n<title>{2}</title>\n"
        "<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n{3}</svg>\n",
        plot_width, bottom_, markup_text(plot_.title), svg_);
  }

 private:
  bool is_stacked() const { return plot_.spectra.size() > 1; }
  const std::vector<Curve>& curves() const { return plot_.spectra[0].curves; }

  // A histogram that no Born event enters has nothing to divide by.
  bool has_ratios() const {
    const auto is_filled = [](const PlotPoint& point) { return point.estimate.value != 0; };
    return curves().size() > 1 && std::ranges::any_of(plot_.spectra, [&](const Spectrum& spectrum) {
             return std::ranges::any_of(spectrum.curves[0].points, is_filled);
           });
  }

  const char* colour_of(const Curve& curve, const char* in_stack) const {
    if (!is_stacked()) return palette[curve.order == Order::lo ? 1 : 0];
    return curve.dashed ? light_grey : in_stack;
  }

  std::string draw_spectrum(const Panel& panel, const Spectrum& spectrum, std::size_t n,
                            bool with_pdf) const {
    std::string svg;
    if (with_pdf && has_spread(plot_.spectra, &PlotPoint::pdf))
      svg += panel.draw_pdf_error(spectrum.curves.back(), spectrum.edges);
    for (const Curve& curve : spectrum.curves)
      svg += panel.draw_curve(curve, spectrum.edges, colour_of(curve, palette.at(n)));
    return svg + panel.draw_flags(spectrum.curves.back(), spectrum.edges);
  }

  void draw_y_title(const std::string& title, double top) {
    svg_ += svg_text(-(top + bottom_) / 2, 20, "middle", markup_text(title),
                     "transform=\"rotate(-90)\" " + fitting_font(title, 15, bottom_ - top + 30));
  }

  void draw_titles() {
    bottom_ = title_height;
    svg_ += svg_text(frame_left, bottom_ - 28, "start", markup_text(plot_.title),
                     fitting_font(plot_.title, 16, frame_width));
    svg_ += svg_text(frame_left, bottom_ - 9, "start", markup_text(plot_.subtitle),
                     "fill=\"#444\" " + fitting_font(plot_.subtitle, 13, frame_width - 40));
    svg_ += svg_text(frame_right, bottom_ - 9, "end", "TeVJet",
                     R"(fill="#444" font-size="13" font-style="italic")");
  }

  // Which spectrum has which colour and shift; in two columns if the labels are short.
  void draw_key() {
    constexpr std::size_t longest_in_a_column = 30, shift_letters = 10;
    const auto is_short = [](const Spectrum& spectrum) {
      return spectrum.label.size() <= longest_in_a_column;
    };
    const std::size_t size = plot_.spectra.size(),
                      columns = std::ranges::all_of(plot_.spectra, is_short) ? 2 : 1;
    const std::size_t rows = (size + columns - 1) / columns;
    const double width = frame_width / static_cast<double>(columns);
    for (std::size_t n = 0; n < size; ++n) {
      const double left = frame_left + (n < rows ? 0 : width);
      const double y = bottom_ + key_row_height * (static_cast<double>(n % rows) + 0.4);
      const std::string &label = plot_.spectra[n].label, &shift = stack_.shifts[n];
      svg_ += svg_path(fmt::format("M{} {}h18", left, y), line_style(palette.at(n), false));
      svg_ += svg_text(left + 24, y + 4, "start",
                       markup_text(label) + (shift.empty() ? "" : "\u2002(" + shift + ')'),
                       fitting_font(label + std::string(shift_letters, ' '), 13, width - 24));
    }
    bottom_ += key_row_height * static_cast<double>(rows) + 4;
  }

  void draw_legend(double y) {
    const bool has_scales = has_spread(plot_.spectra, &PlotPoint::scales);
    double right = frame_right - 10;
    // From right to left. Returns where the entry's sample starts.
    const auto add_label = [&](const std::string& label) {
      const double left = right - 38 - 9.5 * static_cast<double>(label.size());
      svg_ += svg_text(left + 32, y + 5, "start", markup_text(label));
      right = left - 10;
      return left;
    };
    const auto add_box = [&](double left, const std::string& style) {
      svg_ += svg_path(fmt::format("M{} {}h26v12h-26Z", left, y - 6), style);
    };
    if (has_spread(plot_.spectra, &PlotPoint::pdf)) add_box(add_label("PDF"), pdf_style);
    if (has_scales) add_box(add_label("scales"), band_style(dark_grey));
    for (auto curve = curves().rbegin(); curve != curves().rend(); ++curve) {
      const double left = add_label(curve->label);
      const char* colour = colour_of(*curve, dark_grey);
      if (has_scales) add_box(left, band_style(colour));
      svg_ += svg_path(fmt::format("M{} {}h26", left, y), line_style(colour, curve->dashed));
    }
  }

  void draw_main_panel() {
    last_ = {x_axis_, main_axis(stack_), bottom_, is_stacked() ? 360.0 : 290.0};
    std::string contents;
    for (std::size_t n = 0; n < stack_.spectra.size(); ++n) {
      contents += draw_spectrum(last_, stack_.spectra[n], n, !has_ratios());
    }
    svg_ += last_.framed(contents, id_ + "-main") + last_.draw_y_labels(false);
    bottom_ += last_.height;
    draw_y_title(plot_.y_label, last_.top);
    draw_legend(last_.top + 24);
  }

  void draw_ratio_panels() {
    std::vector<Spectrum> ratios = plot_.spectra;
    for (Spectrum& spectrum : ratios) spectrum.curves = over_first(spectrum.curves);
    const PlotAxis y_axis = ratio_axis(ratios);
    const double top = bottom_;
    for (std::size_t n = 0; n < ratios.size(); ++n) {
      last_ = {x_axis_, y_axis, bottom_, is_stacked() ? 84.0 : 110.0};
      svg_ +=
          last_.framed(draw_spectrum(last_, ratios[n], n, true), fmt::format("{}-ratio{}", id_, n));
      svg_ += last_.draw_y_labels(true);
      if (is_stacked()) {
        svg_ += svg_text(frame_left + 12, bottom_ + 20, "start", markup_text(ratios[n].label),
                         fitting_font(ratios[n].label, 12, frame_width - 24));
      }
      bottom_ += last_.height;
    }
    draw_y_title("Ratio to " + curves()[0].label, top);
  }

  void draw_foot() {
    svg_ += last_.draw_x_labels();
    svg_ += svg_text(frame_left + frame_width / 2, bottom_ + 44, "middle",
                     markup_text(plot_.x_label), fitting_font(plot_.x_label, 15, frame_width));
    bottom_ += 54;
    constexpr double left = frame_left + 45;  // Clear of the report's button.
    for (const std::string* note : {&plot_.note, &plot_.flag_note}) {
      if (note->empty()) continue;
      if (note == &plot_.flag_note) svg_ += svg_ring(left - 10, bottom_ + 4);
      svg_ += svg_text(left, bottom_ + 8, "start", markup_text(*note),
                       "fill=\"#444\" " + fitting_font(*note, 12, plot_width - left));
      bottom_ += note_height;
    }
  }

  const Plot& plot_;
  const std::string& id_;
  PlotStack stack_;
  PlotAxis x_axis_;
  Panel last_{};
  double bottom_ = 0;
  std::string svg_;
};

}  // namespace

std::string to_svg(const Plot& plot, const std::string& id) { return PlotDrawing(plot, id).svg(); }

std::string markup_text(const std::string& text) {
  std::string escaped;
  for (const char c : text) {
    if (c == '<' || c == '>' || c == '&' || c == '"' || c == '\'') {
      escaped += fmt::format("&#{};", static_cast<int>(c));
    } else {
      escaped += static_cast<unsigned char>(c) < ' ' && c != '\n' ? ' ' : c;
    }
  }
  return escaped;
}

}  // namespace tevjet
