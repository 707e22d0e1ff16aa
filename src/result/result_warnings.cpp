#include "result/result_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "result/summary.hpp"

namespace tevjet {
namespace {

// A finding must hold by this many Monte Carlo errors, so that a short run invents none.
constexpr double significance = 4;

struct UsualKFactors {
  double lowest, highest;
};
// Gluon fusion has 2.5, and photon pairs, where the quark-gluon channel opens at NLO, 3.2.
constexpr UsualKFactors usual_in_total = {0.25, 4};
// Single bins beside a boundary of the Born, such as a lepton's pT above MW / 2, go from 0 to 12.
constexpr UsualKFactors usual_in_bin = {-0.25, 20};

// The virtual and collinear parts have the Born's kinematics, so their points count as evidence.
bool lacks_born(const Prediction& bin) {
  const auto is_empty = [&](Part part) { return bin.parts[static_cast<int>(part)].value == 0; };
  return is_empty(Part::born) && is_empty(Part::virtual_loop) && is_empty(Part::collinear) &&
         std::abs(bin.nlo().value) > significance * bin.nlo().error;
}

bool has_extreme_k_factor(const Prediction& bin, const UsualKFactors& usual) {
  const std::optional<Estimate> k = k_factor(bin);
  return k && (k->value + significance * k->error < usual.lowest ||
               k->value - significance * k->error > usual.highest);
}

// Such as "'mass' from 0 to 70", for each run of neighbouring bins that `is_found`.
void add_ranges(const HistogramResult& histogram, const auto& is_found,
                std::vector<std::string>& places) {
  const auto begin = histogram.bins.begin(), end = histogram.bins.end();
  if (histogram.shape.axes().size() > 1) {
    if (std::any_of(begin, end, is_found)) places.push_back("bins of '" + histogram.name + "'");
    return;
  }
  for (auto first = std::find_if(begin, end, is_found); first != end;) {
    const auto last = std::find_if_not(first, end, is_found);
    places.push_back(fmt::format("'{}' from {:.6g} to {:.6g}", histogram.name,
                                 histogram.shape.ranges(first - begin)[0].from,
                                 histogram.shape.ranges(last - begin - 1)[0].to));
    first = std::find_if(last, end, is_found);
  }
}

std::string first_few(std::vector<std::string> places) {
  constexpr std::size_t most_shown = 4;
  if (places.size() > most_shown + 1) {
    const std::string others = fmt::format("and {} more", places.size() - most_shown);
    places.resize(most_shown);
    places.push_back(others);
  }
  return fmt::format("{}", fmt::join(places, ", "));
}

// Bins of one part are filled by the same points; errors added linearly bound the sum's.
Prediction sum_of_bins(const HistogramResult& histogram) {
  Prediction sum;
  for (const Prediction& bin : histogram.bins) {
    for (int part = 0; part < part_count; ++part) {
      sum.parts[part].value += bin.parts[part].value;
      sum.parts[part].error += bin.parts[part].error;
    }
  }
  return sum;
}

}  // namespace

std::vector<std::string> result_warnings(const Result& result) {
  if (result.settings.order != Order::nlo) return {};
  std::vector<std::string> without_born, bins_without_born, extreme;
  for (const HistogramResult& histogram : result.histograms) {
    if (!has_parts(histogram)) continue;
    const Prediction sum = sum_of_bins(histogram);
    if (lacks_born(sum)) {
      without_born.push_back("'" + histogram.name + "'");
      continue;
    }
    add_ranges(histogram, lacks_born, bins_without_born);
    // A weight may change sign, as in an asymmetry, and then LO can vanish for no fault.
    if (settings_of(result, histogram).weight) continue;
    if (has_extreme_k_factor(sum, usual_in_total)) {
      extreme.push_back(fmt::format("'{}' ({:.2g})", histogram.name, k_factor(sum)->value));
    } else {
      const auto is_extreme = [](const Prediction& bin) {
        return has_extreme_k_factor(bin, usual_in_bin);
      };
      add_ranges(histogram, is_extreme, extreme);
    }
  }

  std::vector<std::string> warnings;
  if (!without_born.empty()) {
    warnings.push_back(fmt::format(
        "no Born event enters {}, so LO is zero and \"NLO\" is only leading order; for NLO, add a "
        "'j' to the process, or see whether a cut needs a jet that the Born lacks: a veto is "
        "written 'njets < 2 or pt(j2) < 30'",
        first_few(without_born)));
  }
  if (!bins_without_born.empty()) {
    warnings.push_back(
        fmt::format("LO is zero in {}, so \"NLO\" is leading order there; NLO needs one more 'j' "
                    "in the process",
                    first_few(bins_without_born)));
  }
  if (!extreme.empty()) {
    warnings.push_back(fmt::format(
        "the K factor is extreme in {}, so NLO is not reliable there; look for a scale far from "
        "the hard one, a tight jet veto, equal pT cuts on two objects or a narrow bin at the "
        "Born's boundary, and where real emission dominates add a 'j' to the process",
        first_few(extreme)));
  }
  return warnings;
}

}  // namespace tevjet
