#include "exports/plot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "exports/plot_axis.hpp"

namespace tevjet {
namespace {

constexpr double plot_width = 560, frame_left = 88, frame_right = 540, frame_top = 50;
constexpr double frame_width = frame_right - frame_left, main_height = 290, ratio_height = 110;

// Blue and vermilion stay apart for colour-blind readers.
const char* colour_of(Order order) { return order == Order::lo ? "#0072b2" : "#d55e00"; }

std::string line_style(const Curve& curve) {
  return fmt::format(R"(fill="none" stroke="{}" stroke-width="1.7"{})", colour_of(curve.order),
                     curve.dashed ? R"( stroke-dasharray="6 3")" : "");
}
std::string band_style(const char* colour) {
  return fmt::format(R"(fill="{}" fill-opacity="0.22")", colour);
}
constexpr const char* pdf_style =
    R"(fill="none" stroke="#333" stroke-width="0.9" stroke-dasharray="1.5 2")";

std::string svg_path(const std::string& steps, const std::string& style) {
  return steps.empty() ? "" : fmt::format("<path d=\"{}\" {}/>\n", steps, style);
}

std::string svg_text(double x, double y, const char* anchor, const std::string& markup,
                     const std::string& style = "") {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\" {}>{}</text>\n", x, y,
                     anchor, style, markup);
}

// The largest font, up to `size`, in which the text should fit the room.
std::string fitting_font(const std::string& text, double size, double room) {
  const auto letters = std::ranges::count_if(text, [](char c) { return (c & 0xC0) != 0x80; });
  return fmt::format(R"(font-size="{:.1f}")",
                     std::min(size, room / (0.53 * static_cast<double>(letters + 1))));
}

bool has_spread(const std::vector<Curve>& curves, Spread PlotPoint::*kind) {
  return std::ranges::any_of(curves.back().points, [&](const PlotPoint& point) {
    return (point.*kind).up > 0 || (point.*kind).down > 0;
  });
}

// A frame with its axes. A bin whose value is not finite is left out.
struct Panel {
  const std::vector<double>& edges;
  PlotAxis x_axis, y_axis;
  double top, height;

  double x(double value) const { return frame_left + frame_width * x_axis.fraction(value); }
  double y(double value) const { return top + height * (1 - y_axis.fraction(value)); }

  template <class Height>
  std::string steps(const Curve& curve, Height height_of) const {
    std::string path;
    bool joined = false;
    for (std::size_t bin = 0; bin < curve.points.size(); ++bin) {
      const double value = height_of(curve.points[bin]);
      if (std::isfinite(value)) {
        path += fmt::format("{}{:.2f} {:.2f}H{:.2f}", joined ? 'L' : 'M', x(edges[bin]), y(value),
                            x(edges[bin + 1]));
      }
      joined = std::isfinite(value);
    }
    return path;
  }

  std::string draw(const Curve& curve) const {
    std::string band, bars, arrows;
    for (std::size_t bin = 0; bin < curve.points.size(); ++bin) {
      const auto [value, error] = curve.points[bin].estimate;
      const auto [down, up] = curve.points[bin].scales;
      if (!std::isfinite(value)) continue;
      const double left = x(edges[bin]), right = x(edges[bin + 1]), middle = (left + right) / 2;
      if (down + up > 0) {
        band += fmt::format("M{0:.2f} {2:.2f}H{1:.2f}V{3:.2f}H{0:.2f}Z", left, right, y(value + up),
                            y(value - down));
      }
      bars += fmt::format("M{:.2f} {:.2f}V{:.2f}", middle, y(value - error), y(value + error));
      // A triangle points to a value beyond the frame, such as a negative one on a log axis.
      if (value > y_axis.high) arrows += fmt::format("M{:.2f} {:.2f}l4 7h-8Z", middle, top + 1);
      if (value < y_axis.low && value != 0)
        arrows += fmt::format("M{:.2f} {:.2f}l4 -7h-8Z", middle, top + height - 1);
    }
    const char* colour = colour_of(curve.order);
    return svg_path(band, band_style(colour)) +
           svg_path(steps(curve, [](const PlotPoint& p) { return p.estimate.value; }),
                    line_style(curve)) +
           svg_path(bars, fmt::format(R"(stroke="{}" stroke-width="1.2")", colour)) +
           svg_path(arrows, fmt::format(R"(fill="{}")", colour));
  }

  std::string draw(const std::vector<Curve>& curves, const std::string& id, bool with_pdf) const {
    const std::string box = fmt::format(R"(x="{}" y="{}" width="{}" height="{}")", frame_left, top,
                                        frame_width, height);
    std::string svg = fmt::format(
        "<clipPath id=\"{0}\"><rect {1}/></clipPath>\n<g clip-path=\"url(#{0})\">\n", id, box);
    if (y_axis.low < 0 && y_axis.high > 0) {
      svg += svg_path(fmt::format("M{} {:.2f}H{}", frame_left, y(0), frame_right),
                      R"(stroke="#999" stroke-width="0.7")");
    }
    if (with_pdf && has_spread(curves, &PlotPoint::pdf)) {
      svg += svg_path(
          steps(curves.back(), [](const PlotPoint& p) { return p.estimate.value + p.pdf.up; }) +
              steps(curves.back(),
                    [](const PlotPoint& p) { return p.estimate.value - p.pdf.down; }),
          pdf_style);
    }
    for (const Curve& curve : curves) svg += draw(curve);
    return svg + fmt::format("</g>\n<rect {} fill=\"none\" stroke=\"#000\"/>\n", box);
  }

  std::string draw_axes(const std::string& y_label, bool with_x_labels) const {
    std::string marks, labels;
    for (const Tick& tick : x_axis.ticks(6)) {
      marks += fmt::format("M{0:.2f} {1}v{3}M{0:.2f} {2}v-{3}", x(tick.value), top, top + height,
                           tick.major ? 8 : 4);
      if (with_x_labels && !tick.label.empty())
        labels += svg_text(x(tick.value), top + height + 20, "middle", tick.label);
    }
    for (const Tick& tick : y_axis.ticks(height > ratio_height ? 6 : 4)) {
      const double at = y(tick.value);
      marks += fmt::format("M{1} {0:.2f}h{3}M{2} {0:.2f}h-{3}", at, frame_left, frame_right,
                           tick.major ? 8 : 4);
      // Where two panels meet, only the upper one has room for a label.
      const bool is_crowded = top > frame_top && at < top + 12;
      if (!tick.label.empty() && !is_crowded)
        labels += svg_text(frame_left - 6, at + 5, "end", tick.label);
    }
    return svg_path(marks, R"(stroke="#000" stroke-width="0.8")") + labels +
           svg_text(-top - height / 2, 20, "middle", markup_text(y_label),
                    "transform=\"rotate(-90)\" " + fitting_font(y_label, 15, height + 30));
  }
};

PlotAxis main_axis(const std::vector<Curve>& curves) {
  std::vector<double> values, extremes;
  for (const Curve& curve : curves) {
    for (const PlotPoint& point : curve.points) {
      // A value that is lost in its error should not choose the kind of axis.
      if (std::abs(point.estimate.value) > 2 * point.estimate.error)
        values.push_back(point.estimate.value);
    }
  }
  const bool logarithmic = values_suit_logarithm(values);
  if (!logarithmic) extremes.push_back(0);
  for (const Curve& curve : curves) {
    for (const auto& [estimate, scales, pdf] : curve.points) {
      const auto [value, error] = estimate;
      if (logarithmic && value <= error) continue;
      const double lowest = value - std::max(error, scales.down);
      extremes.push_back(logarithmic ? std::max(lowest, value / 3) : lowest);
      extremes.push_back(value + std::max(error, scales.up));
    }
  }
  constexpr double room_for_legend = 0.15;
  return axis_around(extremes, logarithmic, 0.05, room_for_legend);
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
               scaled(point.pdf)};
    }
  }
  return curves;
}

// A bin at the edge of the Born phase space may have any K factor; it must not flatten the rest.
PlotAxis ratio_axis(const std::vector<Curve>& ratios) {
  std::vector<double> extremes = {0.95, 1.05};
  for (const Curve& curve : ratios) {
    for (const auto& [estimate, scales, pdf] : curve.points) {
      if (!(estimate.value > -1 && estimate.value < 4 && estimate.error < 1)) continue;
      extremes.push_back(estimate.value -
                         std::min(std::max({estimate.error, scales.down, pdf.down}), 1.0));
      extremes.push_back(estimate.value +
                         std::min(std::max({estimate.error, scales.up, pdf.up}), 1.0));
    }
  }
  return axis_around(extremes, false, 0.1, 0.12);
}

std::string draw_legend(const std::vector<Curve>& curves) {
  const bool has_scales = has_spread(curves, &PlotPoint::scales);
  constexpr double y = frame_top + 24;
  std::string svg;
  double right = frame_right - 10;
  // From right to left. Returns where the entry's sample starts.
  const auto add_label = [&](const std::string& label) {
    const double left = right - 38 - 9.5 * static_cast<double>(label.size());
    svg += svg_text(left + 32, y + 5, "start", markup_text(label));
    right = left - 10;
    return left;
  };
  const auto line = [&](double left) { return fmt::format("M{} {}h26", left, y); };
  const auto box = [&](double left) { return fmt::format("M{} {}h26v12h-26Z", left, y - 6); };
  if (has_spread(curves, &PlotPoint::pdf)) {
    const double left = add_label("PDF");
    svg += svg_path(box(left), pdf_style);
  }
  if (has_scales) {
    const double left = add_label("scales");
    svg += svg_path(box(left), band_style("#555"));
  }
  for (auto curve = curves.rbegin(); curve != curves.rend(); ++curve) {
    const double left = add_label(curve->label);
    if (has_scales) svg += svg_path(box(left), band_style(colour_of(curve->order)));
    svg += svg_path(line(left), line_style(*curve));
  }
  return svg;
}

}  // namespace

std::string to_svg(const Plot& plot, const std::string& id) {
  const bool has_ratio = plot.curves.size() > 1;
  const double bottom = frame_top + main_height + (has_ratio ? ratio_height : 0);
  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} "
      "{1}\" "
      "role=\"img\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"14\">\n"
      "<title>{2}</title>\n<rect width=\"{0}\" height=\"{1}\" fill=\"#fff\"/>\n",
      plot_width, bottom + 54, markup_text(plot.title));
  svg += svg_text(frame_left, frame_top - 28, "start", markup_text(plot.title),
                  fitting_font(plot.title, 16, frame_width));
  svg += svg_text(frame_left, frame_top - 9, "start", markup_text(plot.subtitle),
                  "fill=\"#444\" " + fitting_font(plot.subtitle, 13, frame_width - 40));
  svg += svg_text(frame_right, frame_top - 9, "end", "TeVJet",
                  R"(fill="#444" font-size="13" font-style="italic")");

  const PlotAxis x_axis{plot.edges.front(), plot.edges.back(), edges_suit_logarithm(plot.edges)};
  const Panel upper{plot.edges, x_axis, main_axis(plot.curves), frame_top, main_height};
  svg +=
      upper.draw(plot.curves, id + "-main", !has_ratio) + upper.draw_axes(plot.y_label, !has_ratio);
  svg += draw_legend(plot.curves);
  if (has_ratio) {
    const std::vector<Curve> ratios = over_first(plot.curves);
    const Panel lower{plot.edges, x_axis, ratio_axis(ratios), frame_top + main_height,
                      ratio_height};
    svg += lower.draw(ratios, id + "-ratio", true) +
           lower.draw_axes("Ratio to " + ratios[0].label, true);
  }
  return svg +
         svg_text(frame_left + frame_width / 2, bottom + 44, "middle", markup_text(plot.x_label),
                  fitting_font(plot.x_label, 15, frame_width)) +
         "</svg>\n";
}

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
