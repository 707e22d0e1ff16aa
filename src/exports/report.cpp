// One HTML page with every plot and table, which loads nothing else.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "card/card.hpp"
#include "exports/exports.hpp"
#include "exports/plot.hpp"
#include "exports/root_file.hpp"
#include "result/table.hpp"

namespace tevjet {
namespace {

constexpr const char* page_head = R"html(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2126; background: #f4f5f7;
       max-width: 1240px; margin: 0 auto; padding: 12px 20px 40px; overflow-wrap: anywhere; }
h1 { font-size: 26px; margin: 16px 0 6px; }
h2 { font-size: 19px; margin: 28px 0 10px; }
h3 { font-size: 15px; margin: 0 0 6px; }
p { margin: 2px 0; color: #454d56; }
.plots { display: grid; gap: 16px; grid-template-columns: repeat(auto-fill, minmax(min(520px, 100%), 1fr)); }
section { background: #fff; border: 1px solid #dde1e6; border-radius: 6px; padding: 14px 16px;
          margin-bottom: 12px; min-width: 0; }
.plots section { margin: 0; }
.plots section:has(details[open]) { grid-column: 1 / -1; }
.warning { background: #fff4e0; border-color: #e0a030; }
figure { margin: 0; position: relative; }
svg { display: block; width: 100%; max-width: 640px; height: auto; }
button { position: absolute; left: 0; bottom: 4px; font: inherit; font-size: 13px; color: #0b5d94;
         background: #fff; border: 1px solid #b9c4cf; border-radius: 4px; cursor: pointer; }
summary { color: #0b5d94; cursor: pointer; font-size: 13px; }
.scroll { overflow-x: auto; }
table { border-collapse: collapse; margin: 4px 0 8px; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 12px; text-align: right; white-space: nowrap; }
th { font-weight: 600; font-size: 13px; color: #454d56; border-bottom: 1px solid #b9c4cf; }
tr:nth-child(odd) td { background: #f6f8fa; }
pre { margin: 0; white-space: pre-wrap; font-size: 13px; }
@media print { button, summary { display: none; } section { break-inside: avoid; } }
</style>
<script>
addEventListener("click", ({target}) => {
  if (!target.dataset.file) return;
  const svg = new XMLSerializer().serializeToString(target.parentNode.querySelector("svg"));
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([svg], {type: "image/svg+xml"}));
  link.download = target.dataset.file;
  link.click();
});
</script>
)html";

std::string html_element(const char* tag, const std::string& text) {
  return fmt::format("<{0}>{1}</{0}>\n", tag, markup_text(text));
}

std::string html_paragraphs(const std::vector<std::string>& lines) {
  std::string html;
  for (const std::string& line : lines) html += html_element("p", line);
  return html;
}

std::string html_table(const Table& table) {
  std::string html = "<div class=\"scroll\"><table>\n";
  for (const auto& row : table) {
    html += "<tr>";
    for (const std::string& cell : row) {
      html += fmt::format("<{0}>{1}</{0}>", &row == table.data() ? "th" : "td", markup_text(cell));
    }
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

// Such as "p p → e⁺ e⁻ j, √s = 13 TeV".
std::string typeset_collision(const Settings& settings) {
  const std::map<std::string, std::string> symbols = {
      {">", "→"},    {"->", "→"},   {"e+", "e⁺"}, {"e-", "e⁻"}, {"mu+", "μ⁺"}, {"mu-", "μ⁻"},
      {"ta+", "τ⁺"}, {"ta-", "τ⁻"}, {"w+", "W⁺"}, {"w-", "W⁻"}, {"z", "Z"},    {"h", "H"},
      {"a", "γ"},    {"p~", "p̄"},   {"t~", "t̄"},  {"b~", "b̄"},  {"ve", "νₑ"},  {"ve~", "ν̄ₑ"}};
  std::string text;
  std::istringstream words(settings.process.text);
  for (std::string word; words >> word;) {
    const auto symbol = symbols.find(lower_case(word));
    text += (text.empty() ? "" : " ") + (symbol == symbols.end() ? word : symbol->second);
  }
  const double energy = collision_energy(settings);
  return text + fmt::format(",  √s = {:.5g} {}", energy < 1000 ? energy : energy / 1000,
                            energy < 1000 ? "GeV" : "TeV");
}

// Known only if the observable is one name or one function of objects; "" is a pure number.
std::optional<std::string> observable_unit(const std::string& observable) {
  const std::size_t bracket = observable.find('(');
  if (bracket != std::string::npos && observable.find(')') + 1 != observable.size()) return {};
  const std::string name = lower_case(observable.substr(0, bracket));
  for (const char* energy : {"pt", "m", "mt", "e", "ht", "q"}) {
    if (name == energy) return "GeV";
  }
  if (name == "q2") return "GeV²";
  for (const char* number :
       {"y", "eta", "phi", "dr", "dphi", "dy", "njets", "xbj", "inelasticity"}) {
    if (name == number) return "";
  }
  return {};
}

std::string bracketed(const std::string& expression) {
  const bool is_compound =
      expression.substr(0, expression.find('(')).find_first_of(" +-*/^") != std::string::npos ||
      (expression.find(')') != std::string::npos && expression.find(')') + 1 != expression.size());
  return is_compound ? '(' + expression + ')' : expression;
}

Plot empty_plot(const Result& result, const HistogramResult& histogram,
                const HistogramSlice& slice) {
  const HistogramSettings& settings = settings_of(result, histogram);
  const std::string unit = observable_unit(settings.shape.axes().back().of.text).value_or("");
  std::string subtitle = typeset_collision(result.settings);
  if (!slice.label.empty()) subtitle += ",  " + slice.label;
  if (settings.condition) subtitle += ",  " + settings.condition->text;
  return {
      .title = settings.title.empty() ? histogram.name : settings.title,
      .subtitle = subtitle,
      .x_label = settings.shape.axes().back().of.text + (unit.empty() ? "" : "  [" + unit + ']'),
      .y_label = "",
      .edges = closed_edges(slice.edges)};
}

std::string distribution_label(const HistogramSettings& settings, bool is_normalized) {
  const std::optional<std::string> unit = observable_unit(settings.shape.axes().back().of.text);
  const std::string derivative = (settings.weight ? bracketed(settings.weight->text) + ' ' : "") +
                                 "dσ / d " + bracketed(settings.shape.axes().back().of.text);
  if (is_normalized) return "1/σ₀ " + derivative;
  if (!unit || settings.weight) return derivative + "  (σ in pb)";
  return derivative + (unit->empty() ? "  [pb]" : "  [pb/" + *unit + ']');
}

Plot distribution_plot(const Result& result, const HistogramResult& histogram,
                       const HistogramSlice& slice) {
  Plot plot = empty_plot(result, histogram, slice);
  plot.y_label =
      distribution_label(settings_of(result, histogram), result.normalization.has_value());
  const double sigma0 = result.normalization ? result.normalization->sigma0.value : 1;
  for (const Order order : orders_of(result)) {
    Curve curve{order_label(order), order, order != result.settings.order};
    for (std::size_t bin = slice.first_bin; bin + 1 < slice.first_bin + slice.edges.size(); ++bin) {
      const Prediction& prediction = histogram.bins[bin];
      const double per = sigma0 * (histogram.shape.volume(bin));
      const auto [value, error] = estimate_at(prediction, order);
      const Spread scales = scale_envelope(result, prediction, order);
      const Spread pdf = has_pdf_error(result) ? pdf_error(result, prediction, order) : Spread{};
      curve.points.push_back({{value / per, error / per},
                              {scales.down / per, scales.up / per},
                              {pdf.down / per, pdf.up / per}});
    }
    plot.curves.push_back(std::move(curve));
  }
  return plot;
}

Plot coefficient_plot(const Result& result, const HistogramResult& histogram,
                      const HistogramSlice& slice, Order order) {
  Plot plot = empty_plot(result, histogram, slice);
  Curve curve{order == Order::lo ? "A" : "B", order};
  plot.y_label = "Coefficient function " + curve.label;
  for (std::size_t bin = slice.first_bin; bin + 1 < slice.first_bin + slice.edges.size(); ++bin) {
    const double width = histogram.shape.volume(bin);
    curve.points.push_back({coefficient(*result.normalization, histogram.bins[bin], order, width)});
  }
  plot.curves = {curve};
  return plot;
}

std::string plot_section(const Plot& plot, const std::string& id, const std::string& name,
                         const char* table_title, const Table& table) {
  return fmt::format(
      "<section><figure>\n{}<button data-file=\"{}.svg\">Save as SVG</button></figure>\n"
      "<details><summary>{}</summary>\n{}</details></section>\n",
      to_svg(plot, id), portable_names({name})[0], table_title, html_table(table));
}

std::string distributions(const Result& result) {
  std::string html;
  for (std::size_t h = 0; h < result.histograms.size(); ++h) {
    const HistogramResult& histogram = result.histograms[h];
    if (!histogram.shape.has_axes()) continue;
    for (const HistogramSlice& slice : histogram.shape.slices()) {
      const std::string id = fmt::format("plot{}-{}", h, slice.first_bin);
      html +=
          plot_section(distribution_plot(result, histogram, slice), id, histogram.name,
                       "Bin integrals in pb, with their parts", histogram_table(result, histogram));
      if (!result.normalization) continue;
      for (const Order order : orders_of(result)) {
        const Plot plot = coefficient_plot(result, histogram, slice, order);
        const std::string suffix = '_' + plot.curves[0].label;
        html += plot_section(plot, id + suffix, histogram.name + suffix, "Values",
                             coefficient_table(result, histogram));
      }
    }
  }
  if (html.empty()) return "";
  return "<h2>Distributions</h2>\n<div class=\"plots\">\n" + html + "</div>\n";
}

std::string integrals(const Result& result) {
  std::string html;
  for (const HistogramResult& histogram : result.histograms) {
    if (histogram.shape.has_axes()) continue;
    html += html_element("h3", caption(settings_of(result, histogram))) +
            html_table(histogram_table(result, histogram));
    if (result.normalization) html += html_table(coefficient_table(result, histogram));
  }
  if (!result.channels.empty()) {
    html +=
        html_element("h3", "By initial state, within the cuts") + html_table(channel_table(result));
  }
  if (html.empty()) return "";
  return "<h2>Cross sections in pb</h2>\n<section>\n" + html + "</section>\n";
}

}  // namespace

std::string to_html(const Result& result) {
  const std::string title =
      typeset_collision(result.settings) + ", at " + order_label(result.settings.order);
  std::string html = page_head + html_element("title", title) + html_element("h1", title);
  html += html_paragraphs(setup_lines(result));
  html += html_element(
      "p", "Monte Carlo errors are the bars in plots, and (n) in the last digits of a number.");
  if (!result.warnings.empty()) {
    html += "<h2>Warnings</h2>\n<section class=\"warning\">\n" + html_paragraphs(result.warnings) +
            "</section>\n";
  }
  html += integrals(result) + distributions(result);

  std::string seeds;
  for (const std::uint64_t seed : result.seeds) seeds += fmt::format(" {}", seed);
  if (!result.setup.empty()) {
    html += "<h2>The set-up</h2>\n<section>\n" + html_paragraphs(result.setup) + "</section>\n";
  }
  html += "<h2>The run</h2>\n<section>\n" + html_paragraphs(statistics_lines(result)) +
          html_paragraphs({"Seeds:" + seeds, "TeVJet " + version_that_ran(result)}) +
          "</section>\n";
  return html + "<h2>The card, with every default</h2>\n<section>" +
         html_element("pre", to_yaml(describe(result.settings))) + "</section>\n</html>\n";
}

}  // namespace tevjet
