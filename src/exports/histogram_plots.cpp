#include "exports/histogram_plots.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>
#include <span>
#include <sstream>

#include "setup/process_sum.hpp"

namespace tevjet {
namespace {

// Known only if the observable is one name or one function of objects; "" is a pure number.
std::optional<std::string> observable_unit(const std::string& observable) {
  const std::size_t bracket = observable.find('(');
  if (observable.starts_with("abs(") && observable.ends_with(')')) {
    return observable_unit(observable.substr(bracket + 1, observable.size() - bracket - 2));
  }
  if (bracket != std::string::npos && observable.find(')') + 1 != observable.size()) return {};
  const std::string name = lower_case(observable.substr(0, bracket));
  for (const char* energy : {"pt", "m", "mt", "e", "et", "ht", "htm", "q", "px", "py", "pz",
                             "transverse_mass", "current_energy"}) {
    if (name == energy) return "GeV";
  }
  if (name.starts_with("jettiness")) return "GeV";
  if (name == "q2" || name == "w2") return "GeV²";
  for (const char* number :
       {"y", "eta", "phi", "dr", "dphi", "dy", "njets", "xbj", "inelasticity"}) {
    if (name == number) return "";
  }
  return {};
}

std::string bracketed(const std::string& expression) {
  const bool is_compound =
      expression.substr(0, expression.find('(')).find_first_of(" +-*/^") != std::string::npos ||
      (expression.find(')') != std::string::npos &&
       expression.find_first_not_of(')', expression.find(')')) != std::string::npos);
  return is_compound ? '(' + expression + ')' : expression;
}

std::string distribution_label(const Result& result, const HistogramResult& histogram) {
  if (!holds_integrals(histogram)) return histogram.name;
  const std::optional<UserText>& weight = settings_of(result, histogram).weight;
  std::span<const HistogramAxis> axes = histogram.shape.axes();
  if (histogram.content == BinContent::fraction_of_slice) axes = axes.last(1);
  constexpr std::array powers = {"", "²", "³", "⁴", "⁵", "⁶"};
  std::string label = fmt::format("{}d{}σ /", weight ? bracketed(weight->text) + ' ' : "",
                                  powers.at(axes.size() - 1));
  std::string unit = unit_of(histogram);
  bool is_unit_known = !weight;
  for (const HistogramAxis& axis : axes) {
    label += " d " + bracketed(axis.of.text);
    const std::optional<std::string> of_axis = observable_unit(axis.of.text);
    is_unit_known = is_unit_known && of_axis;
    if (of_axis && !of_axis->empty()) unit += '/' + *of_axis;
  }
  if (unit_of(histogram).empty()) return "1/σ " + label;
  if (has_coefficients(result, histogram)) return "1/σ₀ " + label;
  return label + (is_unit_known ? "  [" + unit + ']' : "  (σ in " + unit_of(histogram) + ')');
}

std::string typeset(const std::string& processes, double energy) {
  const std::map<std::string, std::string> symbols = {
      {">", "→"},    {"->", "→"},   {"e+", "e⁺"}, {"e-", "e⁻"}, {"mu+", "μ⁺"}, {"mu-", "μ⁻"},
      {"ta+", "τ⁺"}, {"ta-", "τ⁻"}, {"w+", "W⁺"}, {"w-", "W⁻"}, {"z", "Z"},    {"h", "H"},
      {"a", "γ"},    {"p~", "p̄"},   {"t~", "t̄"},  {"b~", "b̄"},  {"ve", "νₑ"},  {"ve~", "ν̄ₑ"},
      {"vm", "νμ"},  {"vm~", "ν̄μ"}, {"vt", "ντ"}, {"vt~", "ν̄τ"}};
  std::string text;
  std::istringstream words(processes);
  for (std::string word; words >> word;) {
    const auto symbol = symbols.find(lower_case(word));
    text += (text.empty() ? "" : " ") + (symbol == symbols.end() ? word : symbol->second);
  }
  return text + fmt::format(",  √s = {:.5g} {}", energy < 1000 ? energy : energy / 1000,
                            energy < 1000 ? "GeV" : "TeV");
}

Plot empty_plot(const Result& result, const HistogramResult& histogram) {
  const HistogramSettings& settings = settings_of(result, histogram);
  const std::string& of = histogram.shape.axes().back().of.text;
  const std::string unit = observable_unit(of).value_or("");
  std::string terms;
  for (const UserText& term : settings.processes) terms += (terms.empty() ? "" : " + ") + term.text;
  std::string subtitle = typeset(terms.empty() ? process_text(result.settings) : terms,
                                 collision_energy(result.settings));
  if (settings.condition) subtitle += ",  " + settings.condition->text;
  return {.title = settings.title.empty() ? histogram.name : settings.title,
          .subtitle = subtitle,
          .x_label = of + (unit.empty() ? "" : "  [" + unit + ']'),
          .y_label = "",
          .stacks_by_factors = holds_integrals(histogram)};
}

// Fills in the notes from the bins that the plot shows.
void annotate(Plot& plot, const HistogramResult& histogram, std::size_t first, std::size_t end) {
  std::set<BinFlag> flags;
  bool is_last_axis_open = false, is_other_axis_open = false;
  for (std::size_t bin = first; bin < end; ++bin) {
    flags.insert(histogram.bins[bin].flags.begin(), histogram.bins[bin].flags.end());
    const std::vector<BinRange> ranges = histogram.shape.ranges(bin);
    for (const BinRange& range : ranges) {
      if (std::isinf(range.to - range.from))
        (&range == &ranges.back() ? is_last_axis_open : is_other_axis_open) = true;
    }
  }
  if (is_last_axis_open) plot.note = "An open outer bin holds all beyond it. ";
  if (is_other_axis_open && holds_integrals(histogram))
    plot.note += "An open slice is integrated over.";
  for (const BinFlag flag : flags) {
    plot.flag_note += (plot.flag_note.empty() ? "error not yet reliable: " : ", ") +
                      std::string(text_of(flag).name);
  }
}

// Takes a bin, a curve's order, and what to divide by.
using PointMaker = std::function<PlotPoint(const Prediction&, Order, double)>;

Spectrum spectrum_of(const HistogramResult& histogram, const HistogramSlice& slice,
                     const std::vector<Curve>& curves, const PointMaker& point_of) {
  Spectrum spectrum{slice.label, closed_edges(slice.edges), curves};
  for (std::size_t n = 0; n + 1 < slice.edges.size(); ++n) {
    const bool is_open = std::isinf(slice.edges[n + 1] - slice.edges[n]);
    const double drawn_volume = density_volume(histogram, slice.first_bin + n) *
                                (is_open ? spectrum.edges[n + 1] - spectrum.edges[n] : 1);
    const Prediction& bin = histogram.bins[slice.first_bin + n];
    for (Curve& curve : spectrum.curves) {
      curve.points.push_back(
          point_of(bin, curve.order, holds_integrals(histogram) ? drawn_volume : 1));
      curve.points.back().is_flagged = !bin.flags.empty();
    }
  }
  return spectrum;
}

// Shares the slices evenly among as few plots as can hold them.
std::vector<Plot> filled_plots(const Plot& empty, const HistogramResult& histogram,
                               const std::vector<Curve>& curves, const PointMaker& point_of) {
  const std::vector<HistogramSlice> slices = histogram.shape.slices();
  std::vector<Plot> plots((slices.size() - 1) / most_stacked_spectra + 1, empty);
  for (std::size_t n = 0; n < plots.size(); ++n) {
    const std::size_t first = n * slices.size() / plots.size(),
                      end = (n + 1) * slices.size() / plots.size();
    for (std::size_t s = first; s < end; ++s)
      plots[n].spectra.push_back(spectrum_of(histogram, slices[s], curves, point_of));
    annotate(plots[n], histogram, slices[first].first_bin,
             end < slices.size() ? slices[end].first_bin : histogram.bins.size());
  }
  if (slices.size() == 1 && !slices[0].label.empty()) plots[0].subtitle += ",  " + slices[0].label;
  return plots;
}

}  // namespace

std::string typeset_collision(const Settings& settings) {
  return typeset(process_text(settings), collision_energy(settings));
}

std::vector<Plot> distribution_plots(const Result& result, const HistogramResult& histogram) {
  Plot plot = empty_plot(result, histogram);
  plot.y_label = distribution_label(result, histogram);
  std::vector<Curve> curves;
  for (const Order order : orders_of(result))
    curves.push_back({order_label(order), order, order != result.settings.order});
  const double sigma0 =
      has_coefficients(result, histogram) ? result.normalization->sigma0.value : 1;
  const bool with_pdf = has_pdf_error(result);
  return filled_plots(plot, histogram, curves,
                      [&](const Prediction& bin, Order order, double volume) {
                        const double per = sigma0 * volume;
                        const auto [value, error] = estimate_at(bin, order);
                        const Spread scales = scale_envelope(result, bin, order);
                        const Spread pdf = with_pdf ? pdf_error(result, bin, order) : Spread{};
                        return PlotPoint{{value / per, error / per},
                                         {scales.down / per, scales.up / per},
                                         {pdf.down / per, pdf.up / per}};
                      });
}

std::vector<Plot> coefficient_plots(const Result& result, const HistogramResult& histogram,
                                    Order order) {
  Plot plot = empty_plot(result, histogram);
  const Curve curve{order == Order::lo ? "A" : "B", order};
  plot.y_label = "Coefficient function " + curve.label;
  return filled_plots(plot, histogram, {curve},
                      [&](const Prediction& bin, Order at, double volume) {
                        return PlotPoint{coefficient(*result.normalization, bin, at, volume)};
                      });
}

}  // namespace tevjet
