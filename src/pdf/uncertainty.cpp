#include "pdf/uncertainty.hpp"

#include <algorithm>
#include <numeric>

#include "pdf/number_reader.hpp"

namespace tevjet {
namespace {

// The number of standard deviations of a normal distribution that hold this much of it.
double standard_deviations(double confidence_percent) {
  double z = 0;
  for (int i = 0; i < 40; ++i) {  // Newton's method converges from below: erf is concave.
    const double density = sqrt(2 / std::numbers::pi) * exp(-z * z / 2);
    const double step = (confidence_percent / 100 - std::erf(z / sqrt(2))) / density;
    z += step;
    if (step < 1e-14) break;
  }
  return z;
}

struct Variances {
  double up = 0, down = 0;

  void add_envelope(std::span<const double> values, double central, bool is_symmetrised) {
    double highest = 0, lowest = 0;
    for (const double value : values) {
      highest = std::max(highest, value - central);
      lowest = std::max(lowest, central - value);
    }
    if (is_symmetrised) highest = lowest = std::max(highest, lowest);
    up += square(highest);
    down += square(lowest);
  }
};

// A variation has two members, or one after '#' or '$'; '*' joins several in one envelope.
std::size_t members_of(const std::string& suffix) {
  std::size_t members = 0;
  for (const std::string& name : split(suffix, '*')) {
    members += name.starts_with('#') || name.starts_with('$') ? 1 : 2;
  }
  return members;
}

}  // namespace

PdfUncertainty pdf_uncertainty(const PdfErrorRule& rule, std::span<const double> values) {
  const std::vector<std::string> parts = split(lower_case(rule.type), '+');
  const std::string kind = parts.empty() ? "" : parts[0];
  const bool is_replicas = kind == "replicas", is_symmetric = kind == "symmhessian";
  if (!is_replicas && !is_symmetric && kind != "hessian") {
    throw InputError("the set's ErrorType is '" + rule.type +
                     "'; an uncertainty needs hessian, symmhessian or replicas");
  }
  std::ptrdiff_t core = std::ssize(values) - 1;
  for (std::size_t i = 1; i < parts.size(); ++i) core -= std::ptrdiff_t(members_of(parts[i]));
  if (core < (is_replicas ? 2 : 0) || (kind == "hessian" && core % 2 != 0)) {
    throw InputError("the set's ErrorType, '" + rule.type + "', does not fit its " +
                     std::to_string(values.size()) + " members");
  }
  if (!is_replicas && !(rule.confidence_percent > 0 && rule.confidence_percent < 100)) {
    throw InputError("the set's ErrorConfLevel must lie between 0 and 100");
  }

  const auto varied = values.subspan(1, core);
  const double central =
      is_replicas ? std::accumulate(varied.begin(), varied.end(), 0.0) / core : values[0];
  Variances total;
  const int group = kind == "hessian" ? 2 : 1;
  for (int k = 0; k < core; k += group) {
    total.add_envelope(varied.subspan(k, group), central, group == 1);
  }
  if (is_replicas) total.up = total.down = total.up / (core - 1);
  auto trailing = values.subspan(1 + core);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    const std::size_t members = members_of(parts[i]);
    total.add_envelope(trailing.first(members), central, parts[i].find('$') != std::string::npos);
    trailing = trailing.subspan(members);
  }
  const double scale = is_replicas ? 1 : 1 / standard_deviations(rule.confidence_percent);
  return {central, scale * sqrt(total.up), scale * sqrt(total.down)};
}

}  // namespace tevjet
