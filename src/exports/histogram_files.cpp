// YODA and ROOT, which hold the same list of histograms under different names.
#include <fmt/core.h>

#include <functional>

#include "exports/exports.hpp"
#include "exports/root_file.hpp"
#include "result/summary.hpp"

namespace tevjet {
namespace {

// One quantity of one histogram, as bin integrals.
struct Series {
  std::string name;      ///< The histogram's, made portable.
  std::string quantity;  ///< "lo", "nlo", "A" or "B".
  const Variation* variation;
  const HistogramSettings* histogram;
  std::vector<Estimate> cells;  ///< The underflow, the bins and the overflow.
};

std::vector<Estimate> cells_of(const HistogramResult& histogram,
                               const std::function<Estimate(const Prediction&)>& quantity) {
  std::vector<Estimate> cells = {histogram.underflow ? quantity(*histogram.underflow) : Estimate{}};
  for (const Prediction& bin : histogram.bins) cells.push_back(quantity(bin));
  cells.push_back(histogram.overflow ? quantity(*histogram.overflow) : Estimate{});
  return cells;
}

std::vector<Series> all_series(const Result& result) {
  std::vector<std::string> names;
  names.reserve(result.histograms.size());
  for (const HistogramResult& histogram : result.histograms) names.push_back(histogram.name);
  names = portable_names(names);

  std::vector<Series> series;
  for (std::size_t h = 0; h < names.size(); ++h) {
    const HistogramResult& histogram = result.histograms[h];
    const auto add = [&](const std::string& label, const Variation* variation,
                         const auto& quantity) {
      series.push_back({names[h], label, variation, &settings_of(result, histogram),
                        cells_of(histogram, quantity)});
    };
    for (const Order order : orders_of(result)) {
      add(order_key(order), nullptr,
          [&](const Prediction& bin) { return estimate_at(bin, order); });
      // A variation has the same points as the central value, and is given its error.
      for (std::size_t v = 0; v < result.variations.size(); ++v) {
        add(order_key(order), &result.variations[v], [&](const Prediction& bin) {
          return Estimate{variation_at(bin, v, order), estimate_at(bin, order).error};
        });
      }
      if (!result.normalization) continue;
      add(order == Order::lo ? "A" : "B", nullptr,
          [&](const Prediction& bin) { return coefficient(*result.normalization, bin, order, 1); });
    }
  }
  return series;
}

// A YAML string. YODA 1 takes any line with "BEGIN " or "END " for a delimiter.
std::string yoda_string(const std::string& text) {
  std::string quoted = "\"";
  for (const char c : text) {
    const bool ends_keyword = c == ' ' && (quoted.ends_with("BEGIN") || quoted.ends_with("END"));
    if (ends_keyword || c == '"' || c == '\\' || static_cast<unsigned char>(c) < ' ' || c == 127) {
      quoted += fmt::format("\\x{:02x}", static_cast<int>(c));
    } else {
      quoted += c;
    }
  }
  return quoted + '"';
}

// YODA's sums over the entries of a bin. We keep no moments, so the weight is spread evenly.
struct YodaSums {
  double w = 0, w2 = 0, wx = 0, wx2 = 0, entries = 0;

  void add(const Estimate& cell, double from, double to) {
    w += cell.value;
    w2 += cell.error * cell.error;
    wx += cell.value * (from + to) / 2;
    wx2 += cell.value * (from * from + from * to + to * to) / 3;
    if (cell.error > 0) entries += (cell.value / cell.error) * (cell.value / cell.error);
  }
  std::string row(const std::string& label) const {
    return fmt::format("{}\t{}\t{}\t{}\t{}\t{:.6g}\n", label, w, w2, wx, wx2, entries);
  }
};

std::string yoda_block(const Series& series, const std::string& path) {
  const HistogramSettings& histogram = *series.histogram;
  const std::vector<double>& edges = histogram.edges;
  std::vector<YodaSums> cells(series.cells.size());
  YodaSums total;
  for (std::size_t c = 0; c < cells.size(); ++c) {
    const double from = edges[c == 0 ? 0 : c - 1], to = edges[std::min(c, edges.size() - 1)];
    cells[c].add(series.cells[c], from, to);
    total.add(series.cells[c], from, to);
  }
  std::string block =
      fmt::format("BEGIN YODA_HISTO1D_V2 {0}\nPath: {0}\nTitle: {1}\nType: Histo1D\n", path,
                  yoda_string(histogram.title.empty() ? histogram.name.text : histogram.title));
  if (histogram.of) block += fmt::format("XLabel: {}\n", yoda_string(histogram.of->text));
  block += "---\n# ID\tID\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n" + total.row("Total\tTotal") +
           cells.front().row("Underflow\tUnderflow") + cells.back().row("Overflow\tOverflow") +
           "# xlow\txhigh\tsumw\tsumw2\tsumwx\tsumwx2\tnumEntries\n";
  for (std::size_t bin = 1; bin < edges.size(); ++bin) {
    block += cells[bin].row(fmt::format("{}\t{}", edges[bin - 1], edges[bin]));
  }
  return block + "END YODA_HISTO1D_V2\n\n";
}

}  // namespace

std::string weight_name(const Variation& variation, std::optional<int> lhapdf_id,
                        WeightNames style) {
  const bool standard = style == WeightNames::standard;
  if (variation.member && !lhapdf_id) return fmt::format("MEMBER{}", *variation.member);
  const auto [mu_r, mu_f] = variation.scales;
  std::string name =
      standard ? fmt::format("MUR={}__MUF={}", mu_r, mu_f) : fmt::format("MUR{}_MUF{}", mu_r, mu_f);
  if (variation.member)
    name += (standard ? "__LHAPDF=" : "_PDF") + std::to_string(*lhapdf_id + *variation.member);
  return name;
}

std::string to_yoda(const Result& result, WeightNames style) {
  const std::optional<int> lhapdf_id = result.pdf ? result.pdf->lhapdf_id : std::nullopt;
  std::string text;
  for (const Series& series : all_series(result)) {
    const bool is_main = series.quantity == order_key(result.settings.order);
    const std::string suffix = is_main                   ? ""
                               : series.quantity == "lo" ? "_LO"
                                                         : '_' + series.quantity;
    std::string path = fmt::format("/TEVJET{}/{}", suffix, series.name);
    if (series.variation) path += '[' + weight_name(*series.variation, lhapdf_id, style) + ']';
    text += yoda_block(series, path);
  }
  return text;
}

std::string to_root(const Result& result) {
  std::vector<RootHistogram> histograms;
  for (const Series& series : all_series(result)) {
    const HistogramSettings& settings = *series.histogram;
    RootHistogram histogram{
        .name = series.name + '_' + series.quantity +
                (series.variation ? '_' + series.variation->name : ""),
        .title = settings.title.empty() ? settings.name.text : settings.title,
        .edges = settings.edges,
        .values = {},
        .errors = {},
        .x_title = settings.of ? settings.of->text : "",
        .y_title = (series.quantity.ends_with("lo") ? "pb" : series.quantity) + " per bin"};
    for (const Estimate& cell : series.cells) {
      histogram.values.push_back(cell.value);
      histogram.errors.push_back(cell.error);
    }
    histograms.push_back(std::move(histogram));
  }
  return root_file(histograms);
}

}  // namespace tevjet
