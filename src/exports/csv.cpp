#include <fmt/core.h>

#include "exports/exports.hpp"
#include "result/summary.hpp"

namespace tevjet {
namespace {

// Quoted as in RFC 4180. An apostrophe keeps a spreadsheet from running the text as a formula.
std::string csv_text(const std::string& text) {
  const bool is_formula = text.find_first_of("=+-@\t\r") == 0;
  if (!is_formula && text.find_first_of("\",;\n\r") == std::string::npos) return text;
  std::string quoted = is_formula ? "\"'" : "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

// A row with its own headings, so that the two cannot fall out of step.
struct CsvRow {
  std::string headings, cells;

  void add_cell(const std::string& heading, const std::string& cell) {
    cells += (headings.empty() ? "" : ",") + cell;
    headings += (headings.empty() ? "" : ",") + csv_text(heading);
  }
  void add(const std::string& heading, double value) {
    add_cell(heading, fmt::format("{}", value));
  }
  void add(const std::string& heading, const Estimate& estimate) {
    add(heading, estimate.value);
    add(heading + "_error", estimate.error);
  }
  void add(const std::string& heading, const Spread& spread) {
    add(heading + "_down", spread.down);
    add(heading + "_up", spread.up);
  }
};

CsvRow csv_row(const Result& result, const HistogramResult& histogram, std::size_t bin) {
  const Prediction& prediction = histogram.bins[bin];
  const double from = histogram.edges[bin], to = histogram.edges[bin + 1];
  CsvRow row;
  row.add_cell("histogram", csv_text(histogram.name));
  row.add_cell("title", csv_text(settings_of(result, histogram).title));
  row.add("from", from);
  row.add("to", to);
  for (const Order order : orders_of(result))
    row.add(order_key(order), estimate_at(prediction, order));
  for (int part = 0; part < part_count; ++part) row.add(part_names[part], prediction.parts[part]);
  for (const Order order : orders_of(result)) {
    const std::string key = order_key(order);
    if (const auto& by = result.normalization) {
      row.add(order == Order::lo ? "A" : "B", coefficient(*by, prediction, order, to - from));
    }
    if (has_scale_envelope(result))
      row.add(key + "_scale", scale_envelope(result, prediction, order));
    if (has_pdf_error(result)) row.add(key + "_pdf", pdf_error(result, prediction, order));
    for (std::size_t v = 0; v < result.variations.size(); ++v) {
      row.add(key + '_' + result.variations[v].name, variation_at(prediction, v, order));
    }
  }
  return row;
}

}  // namespace

std::string to_csv(const Result& result) {
  std::string text;
  for (const HistogramResult& histogram : result.histograms) {
    for (std::size_t bin = 0; bin < histogram.bins.size(); ++bin) {
      const CsvRow row = csv_row(result, histogram, bin);
      if (text.empty()) text = row.headings + '\n';
      text += row.cells + '\n';
    }
  }
  return text;
}

}  // namespace tevjet
