// One HTML page with every plot and table, which loads nothing else.
#include <fmt/core.h>

#include "card/card.hpp"
#include "exports/exports.hpp"
#include "exports/histogram_plots.hpp"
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

// The histogram's table comes with the last plot.
std::string plot_sections(const std::vector<Plot>& plots, const std::string& id,
                          const std::string& name, const std::string& table_title,
                          const std::string& table) {
  std::string html;
  for (std::size_t n = 0; n < plots.size(); ++n) {
    const std::string suffix = plots.size() > 1 ? fmt::format("_{}", n + 1) : "";
    html += fmt::format(
        "<section><figure>\n{}<button data-file=\"{}.svg\">Save as SVG</button></figure>\n",
        to_svg(plots[n], id + suffix), portable_names({name + suffix})[0]);
    if (n + 1 == plots.size())
      html += fmt::format("<details><summary>{}</summary>\n{}</details>", table_title, table);
    html += "</section>\n";
  }
  return html;
}

std::string table_with_notes(const Result& result, const HistogramResult& histogram) {
  return html_table(histogram_table(result, histogram)) + html_paragraphs(flag_notes(histogram));
}

std::string table_title_of(const HistogramResult& histogram) {
  if (unit_of(histogram).empty()) return "Values";
  return "Bin integrals in " + unit_of(histogram) +
         (has_parts(histogram) ? ", with their parts" : "");
}

std::string distributions(const Result& result) {
  std::string html;
  for (std::size_t h = 0; h < result.histograms.size(); ++h) {
    const HistogramResult& histogram = result.histograms[h];
    if (!histogram.shape.has_axes()) continue;
    const std::string id = fmt::format("plot{}", h);
    html += plot_sections(distribution_plots(result, histogram), id, histogram.name,
                          table_title_of(histogram), table_with_notes(result, histogram));
    if (!has_coefficients(result, histogram)) continue;
    for (const Order order : orders_of(result)) {
      const std::string suffix = order == Order::lo ? "_A" : "_B";
      html += plot_sections(coefficient_plots(result, histogram, order), id + suffix,
                            histogram.name + suffix, "Values",
                            html_table(coefficient_table(result, histogram)));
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
            table_with_notes(result, histogram);
    if (has_coefficients(result, histogram))
      html += html_table(coefficient_table(result, histogram));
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
