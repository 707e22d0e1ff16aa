#include "result/result_file.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>
#include <span>

#include "card/card.hpp"
#include "files/text_input.hpp"
#include "result/derived_histograms.hpp"
#include "result/format_version.hpp"
#include "result/summary.hpp"
#include "setup/histogram_formula.hpp"

namespace tevjet {
namespace {

using ResultJson = nlohmann::ordered_json;

constexpr const char* format_name = "tevjet-result";

constexpr auto counters = std::to_array<std::pair<const char*, std::uint64_t PointCounts::*>>(
    {{"adaptation", &PointCounts::adaptation},
     {"poorly_adapted", &PointCounts::poorly_adapted},
     {"below_technical_cut", &PointCounts::below_technical_cut},
     {"not_finite", &PointCounts::not_finite},
     {"outside_pdf_grid", &PointCounts::outside_pdf_grid},
     {"loops_rescued", &PointCounts::loops_rescued},
     {"loops_unstable", &PointCounts::loops_unstable}});
constexpr auto term_sums = std::to_array<std::pair<const char*, double BlockTerms::*>>(
    {{"_moduli", &BlockTerms::moduli},
     {"_squares", &BlockTerms::squares},
     {"_largest_shift", &BlockTerms::largest_shift}});

// Writing

ResultJson card_to_json(const CardNode& node) {
  if (node.kind == CardNode::Kind::number) return ResultJson::parse(node.value.text);
  if (node.kind == CardNode::Kind::text) return node.value.text;
  const bool is_list = node.kind == CardNode::Kind::list;
  ResultJson json = is_list ? ResultJson::array() : ResultJson::object();
  for (const CardNode& item : node.items) {
    (is_list ? json[json.size()] : json[item.key.text]) = card_to_json(item);
  }
  return json;
}

// Each quantity is an array over the bins of a histogram, and a bare number anywhere else.
class ColumnWriter {
 public:
  ColumnWriter(const Result& result, bool as_arrays, bool with_parts = true)
      : result_(result), as_arrays_(as_arrays), part_count_(with_parts ? part_count : 0) {}

  void put(ResultJson& json, const std::string& key, double value) const {
    (as_arrays_ ? json[key].emplace_back() : json[key]) = value;
  }
  void put(ResultJson& json, const std::string& key, const Estimate& estimate) const {
    put(json, key, estimate.value);
    put(json, key + "_error", estimate.error);
  }
  void put(ResultJson& json, const std::string& key, const Spread& spread) const {
    put(json, key + "_down", spread.down);
    put(json, key + "_up", spread.up);
  }

  ResultJson write(std::span<const Prediction> bins, ResultJson json = {}) const {
    const bool is_varied = !bins.front().variations.empty();
    ResultJson parts, terms;
    for (const Prediction& bin : bins) {
      for (const Order order : orders_of(result_)) {
        const std::string key = order_key(order);
        put(json, key, estimate_at(bin, order));
        if (is_varied && has_scale_envelope(result_)) {
          put(json, key + "_scale", scale_envelope(result_, bin, order));
        }
        if (is_varied && has_pdf_error(result_)) {
          put(json, key + "_pdf", pdf_error(result_, bin, order));
        }
      }
      for (int part = 0; part < part_count_; ++part) {
        const std::string name = part_names[part];
        put(parts, name, bin.parts[part]);
        for (const auto& [suffix, sum] : term_sums) put(terms, name + suffix, bin.terms[part].*sum);
      }
      (as_arrays_ ? json["flags"].emplace_back() : json["flags"]) = flag_names(bin.flags);
    }
    if (part_count_ > 0) {
      json["parts"] = std::move(parts);
      json["blocks"] = std::move(terms);
    }
    ResultJson& variations = json["variations"] = ResultJson::object();
    for (std::size_t v = 0; v < bins.front().variations.size(); ++v) {
      ResultJson& varied = variations[result_.variations.at(v).name];
      for (const Prediction& bin : bins) {
        for (const Order order : orders_of(result_))
          put(varied, order_key(order), variation_at(bin, v, order));
        for (int part = 0; part < part_count_; ++part)
          put(varied, part_names[part], bin.variations.at(v)[part]);
      }
    }
    return json;
  }

 private:
  const Result& result_;
  bool as_arrays_;
  int part_count_;
};

ResultJson single_to_json(const Result& result, const std::optional<Prediction>& prediction,
                          bool with_parts = true) {
  return prediction ? ColumnWriter(result, false, with_parts).write({&*prediction, 1})
                    : ResultJson();
}

ResultJson coefficients_to_json(const Result& result, const HistogramResult& histogram) {
  const ColumnWriter columns(result, true);
  ResultJson json;
  for (std::size_t bin = 0; bin < histogram.bins.size(); ++bin) {
    const Prediction& prediction = histogram.bins[bin];
    const double width = histogram.shape.volume(bin);
    for (const Order order : orders_of(result)) {
      const Normalization& by = *result.normalization;
      const bool is_lo = order == Order::lo;
      columns.put(json, is_lo ? "A" : "B", coefficient(by, prediction, order, width));
      if (histogram.shape.has_axes()) continue;
      columns.put(json, is_lo ? "a0" : "a1", alphas_coefficient(by, prediction, order));
      columns.put(json, order_key(order), normalized(by, prediction, order));
    }
  }
  return json;
}

// JSON has no infinite number.
ResultJson edge_to_json(double edge) {
  return std::isinf(edge) ? ResultJson(edge > 0 ? "inf" : "-inf") : ResultJson(edge);
}

// Nested as in a card.
ResultJson edges_to_json(const HistogramShape& shape) {
  if (!shape.has_axes()) return {0.0, 1.0};
  ResultJson axes;
  for (const HistogramAxis& axis : shape.axes()) {
    ResultJson slices;
    for (const Edges& edges : axis.edges) {
      std::ranges::transform(edges, std::back_inserter(slices.emplace_back()), edge_to_json);
    }
    axes.push_back(slices.size() == 1 ? slices[0] : slices);
  }
  return axes.size() == 1 ? axes[0] : axes;
}

ResultJson shape_to_json(const HistogramShape& shape) {
  ResultJson json;
  json["edges"] = edges_to_json(shape);
  if (shape.axes().size() < 2) return json;
  for (std::size_t bin = 0; bin < shape.bin_count(); ++bin) {
    ResultJson& ranges = json["ranges"].emplace_back();
    for (const auto& [from, to] : shape.ranges(bin)) {
      ranges.push_back(ResultJson::array({edge_to_json(from), edge_to_json(to)}));
    }
  }
  return json;
}

ResultJson histogram_to_json(const Result& result, const HistogramResult& histogram) {
  const bool with_parts = has_parts(histogram);
  ResultJson json = shape_to_json(histogram.shape);
  json["unit"] = unit_of(histogram);
  json = ColumnWriter(result, true, with_parts).write(histogram.bins, json);
  json["underflow"] = single_to_json(result, histogram.underflow, with_parts);
  json["overflow"] = single_to_json(result, histogram.overflow, with_parts);
  if (has_coefficients(result, histogram))
    json["normalized"] = coefficients_to_json(result, histogram);
  return json;
}

void add_run_record(ResultJson& json, const Result& result) {
  if (!result.setup.empty()) json["setup"] = result.setup;
  json["seeds"] = result.seeds;
  for (int part = 0; part < part_count; ++part)
    json["points"][part_names[part]] = result.points.used[part];
  for (const auto& [key, counter] : counters) json["points"][key] = result.points.*counter;
  json["cpu_seconds"] = result.cpu_seconds;
  json["interrupted"] = result.interrupted;
  json["warnings"] = result.warnings;
  if (const auto& by = result.normalization) {
    ResultJson& entry = json["normalization"];
    ColumnWriter(result, false).put(entry, "sigma0", by->sigma0);
    entry["alphas"] = by->alphas;
    entry["power"] = by->power;
  }
  if (const auto& pdf = result.pdf) {
    ResultJson& entry = json["pdf"];
    entry["description"] = pdf->description;
    entry["error_type"] = pdf->error_type;
    entry["confidence_percent"] = pdf->confidence_percent;
    if (pdf->lhapdf_id) entry["lhapdf_id"] = *pdf->lhapdf_id;
  }
  ResultJson& variations = json["variations"] = ResultJson::object();
  for (const Variation& variation : result.variations) {
    ResultJson& entry = variations[variation.name];
    entry["mu_r"] = variation.scales.mu_r;
    entry["mu_f"] = variation.scales.mu_f;
    if (variation.member) entry["member"] = *variation.member;
  }
}

// Reading. Whatever throws here is reported as a corrupt file.

void expect(bool holds, const std::string& otherwise) {
  if (!holds) throw InputError(otherwise);
}

CardNode card_from_json(const ResultJson& json) {
  if (json.is_string()) return {CardNode::Kind::text, {json.get<std::string>()}};
  if (json.is_primitive()) return {CardNode::Kind::text, {json.dump()}};
  CardNode node{json.is_array() ? CardNode::Kind::list : CardNode::Kind::map};
  for (const auto& item : json.items()) {
    node.items.push_back(card_from_json(item.value()));
    node.items.back().key = {item.key()};
  }
  return node;
}

std::uint64_t count_from_json(const ResultJson& json, std::uint64_t highest = 1ULL << 62) {
  expect(json.is_number_unsigned() && json.get<std::uint64_t>() <= highest,
         excerpt(json.dump()) + " is not a valid count");
  return json.get<std::uint64_t>();
}

std::vector<BinFlag> flags_from_json(const ResultJson& json) {
  const auto names = json.get<std::vector<std::string>>();
  std::vector<BinFlag> flags(names.size());
  std::ranges::transform(names, flags.begin(), [](const std::string& name) {
    const auto known = std::ranges::find(bin_flag_texts, name, &BinFlagText::name);
    expect(known != bin_flag_texts.end(), excerpt(name) + " is not a flag");
    return known->flag;
  });
  return flags;
}

// `count` is the length of each array, or 0 for bare numbers.
std::vector<Prediction> predictions_from_json(const ResultJson& json, const Result& result,
                                              std::size_t count) {
  const auto column = [&](const ResultJson& block, const std::string& key) {
    if (count == 0) return std::vector{block.at(key).get<double>()};
    auto values = block.at(key).get<std::vector<double>>();
    expect(values.size() == count, fmt::format("'{}' does not have {} bins", key, count));
    return values;
  };
  std::vector<Prediction> bins(std::max<std::size_t>(count, 1));
  for (int part = 0; part < part_count; ++part) {
    const std::string key = part_names[part];
    const auto values = column(json.at("parts"), key),
               errors = column(json.at("parts"), key + "_error");
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      expect(errors[bin] >= 0, "an error is negative");
      bins[bin].parts[part] = {values[bin], errors[bin]};
    }
    if (!json.contains("blocks")) continue;
    for (const auto& [suffix, sum] : term_sums) {
      const auto sums = column(json.at("blocks"), key + suffix);
      for (std::size_t bin = 0; bin < bins.size(); ++bin) bins[bin].terms[part].*sum = sums[bin];
    }
  }
  for (const Variation& variation : result.variations) {
    for (int part = 0; part < part_count; ++part) {
      const auto values = column(json.at("variations").at(variation.name), part_names[part]);
      for (std::size_t bin = 0; bin < bins.size(); ++bin) {
        if (part == 0) bins[bin].variations.emplace_back();
        bins[bin].variations.back()[part] = values[bin];
      }
    }
  }
  if (const auto flags = json.find("flags"); flags != json.end()) {
    expect(count == 0 || flags->size() == count,
           fmt::format("'flags' does not have {} bins", count));
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      bins[bin].flags = flags_from_json(count == 0 ? *flags : flags->at(bin));
    }
  }
  // The sums are stored only for people and scripts, so an edit to them would be lost in silence.
  for (const Order order : orders_of(result)) {
    const std::vector<double> sums = column(json, order_key(order));
    for (std::size_t bin = 0; bin < bins.size(); ++bin) {
      double size = 0;
      for (const Estimate& part : bins[bin].parts) size += std::abs(part.value);
      expect(std::abs(sums[bin] - estimate_at(bins[bin], order).value) <= 1e-9 * size,
             fmt::format("'{}' is not the sum of its parts", order_key(order)));
    }
  }
  return bins;
}

HistogramResult histogram_from_json(const ResultJson& json, const HistogramSettings& settings,
                                    const Result& result) {
  expect(json.at("edges") == edges_to_json(settings.shape),
         excerpt(settings.name.text) + " has other edges than its card");
  const auto outside = [&](const char* key) -> std::optional<Prediction> {
    if (json.at(key).is_null()) return {};
    return predictions_from_json(json.at(key), result, 0).front();
  };
  return {settings.name.text, settings.shape,
          predictions_from_json(json, result, settings.shape.bin_count()), outside("underflow"),
          outside("overflow")};
}

void read_run_record(const ResultJson& json, Result& result) {
  for (const ResultJson& seed : json.at("seeds"))
    result.seeds.push_back(count_from_json(seed, ~0ULL));
  expect(!result.seeds.empty(), "it has no seed");
  const ResultJson& points = json.at("points");
  for (int part = 0; part < part_count; ++part) {
    result.points.used[part] = count_from_json(points.at(part_names[part]));
  }
  for (const auto& [key, counter] : counters) {
    const bool is_optional = counter == &PointCounts::poorly_adapted;
    if (!is_optional || points.contains(key))
      result.points.*counter = count_from_json(points.at(key));
  }
  result.program_version = json.at("program_version").get<std::string>();
  json.at("cpu_seconds").get_to(result.cpu_seconds);
  json.at("interrupted").get_to(result.interrupted);
  json.at("warnings").get_to(result.warnings);
  if (json.contains("setup")) json.at("setup").get_to(result.setup);
  if (const auto by = json.find("normalization"); by != json.end()) {
    result.normalization = {{by->at("sigma0").get<double>(), by->at("sigma0_error").get<double>()},
                            by->at("alphas").get<double>(),
                            static_cast<int>(count_from_json(by->at("power"), 20))};
    expect(result.normalization->sigma0.value > 0 && result.normalization->alphas > 0,
           "the normalization is not positive");
  }
  if (const auto pdf = json.find("pdf"); pdf != json.end()) {
    result.pdf = {pdf->at("description").get<std::string>(),
                  pdf->at("error_type").get<std::string>(),
                  pdf->at("confidence_percent").get<double>(),
                  {}};
    if (pdf->contains("lhapdf_id"))
      result.pdf->lhapdf_id = count_from_json(pdf->at("lhapdf_id"), 1 << 30);
  }
  for (const auto& entry : json.at("variations").items()) {
    const ResultJson& fields = entry.value();
    Variation variation{entry.key(),
                        {fields.at("mu_r").get<double>(), fields.at("mu_f").get<double>()}};
    if (fields.contains("member")) variation.member = count_from_json(fields.at("member"), 100'000);
    result.variations.push_back(variation);
  }
}

Result result_from_json(const ResultJson& json) {
  Result result{read_card(card_from_json(json.at("card")))};
  read_run_record(json, result);
  for (const HistogramSettings& settings : result.settings.analysis.histograms) {
    const ResultJson& histogram = json.at("histograms").at(settings.name.text);
    result.histograms.push_back(histogram_from_json(histogram, settings, result));
  }
  const Result unvaried{result.settings};
  if (const std::size_t sums = correlated_sums(result.settings.analysis).size(); sums > 0)
    result.correlated = predictions_from_json(json.at("correlated_sums"), unvaried, sums);
  derive_histograms(result);
  for (const auto& channel : json.at("channels").items()) {
    result.channels.push_back(
        {channel.key(), predictions_from_json(channel.value(), unvaried, 0).front()});
  }
  return result;
}

// Copying or printing a tree recurses, so its depth is bounded before it is built.
void expect_shallow(const std::string& text) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\\') ++at;
    if (c == '"') in_string = !in_string;
    if (!in_string) depth += (c == '[' || c == '{') - (c == ']' || c == '}');
    if (depth > static_cast<int>(card_limits::depth)) throw InputError("it is nested too deeply");
  }
}

}  // namespace

std::string to_json(const Result& result) {
  ResultJson json;
  json["format"] = format_name;
  const CardNode card = describe(result.settings);
  json["version"] = format_version_for(card);
  json["program_version"] = version_that_ran(result);
  json["card"] = card_to_json(card);
  add_run_record(json, result);
  json["channels"] = ResultJson::object();
  for (const PartonicChannel& channel : result.channels) {
    json["channels"][channel.name] = single_to_json(result, channel.total);
  }
  for (const HistogramResult& histogram : result.histograms) {
    json["histograms"][histogram.name] = histogram_to_json(result, histogram);
  }
  if (!result.correlated.empty())
    json["correlated_sums"] = ColumnWriter(result, true).write(result.correlated);
  return json.dump(1, '\t', false, ResultJson::error_handler_t::replace) + '\n';
}

Result parse_result(const std::string& text, const std::string& name) {
  try {
    expect_shallow(text);
    const ResultJson json = ResultJson::parse(text);
    expect(json.contains("format") && json.at("format") == format_name,
           fmt::format("its \"format\" is not \"{}\"", format_name));
    const std::uint64_t version = count_from_json(json.at("version"));
    if (version <= latest_format_version) return result_from_json(json);
  } catch (const std::exception& error) {
    std::string cause = decode_text(std::string_view(error.what()).substr(0, 250));
    if (cause.starts_with("[json.")) cause.erase(0, cause.find("] ") + 2);
    throw InputError(
        fmt::format("{} is not a TeVJet result, or is damaged ({}); give the STEM.json "
                    "that 'tevjet run' wrote",
                    name, cause));
  }
  throw InputError(
      fmt::format("{} has a later format version than {}, which this TeVJet reads; "
                  "use the newer TeVJet that wrote it",
                  name, latest_format_version));
}

Result read_result_file(const std::string& path) {
  constexpr std::size_t max_megabytes = 2048;
  return parse_result(read_text_file(path, max_megabytes), path);
}

}  // namespace tevjet
