// LHAPDF's AlphaS_* settings. The fallbacks are those of its own lhapdf.conf.
#include <algorithm>

#include "pdf/knot_axis.hpp"
#include "pdf/lhapdf/member_file.hpp"

namespace tevjet {
namespace {

// A setting meant for alpha_s alone wins over the set's general one.
std::string coupling_key(const Metadata& metadata, const std::string& key) {
  return metadata.has("AlphaS_" + key) ? "AlphaS_" + key : key;
}

double number_between(const Metadata& metadata, const std::string& key, double low, double high,
                      std::optional<double> fallback = {}) {
  const double value = metadata.number(key, fallback);
  if (!(value > low && value < high)) metadata.reject(key, "has an unphysical value");
  return value;
}

FlavourScheme read_flavour_scheme(const Metadata& metadata, bool decouples) {
  const std::array<std::string, 3> quarks = {"Charm", "Bottom", "Top"};
  FlavourScheme scheme{{1.29, 4.19, 172.9}};
  const bool is_fixed =
      lower_case(metadata.text(coupling_key(metadata, "FlavorScheme"), "")) == "fixed";
  // Unless told otherwise, LHAPDF's solver stops at five flavours, and its expansion at the last
  // Lambda that is given.
  scheme.most = metadata.integer(coupling_key(metadata, "NumFlavors"), 3, 6,
                                 is_fixed ? std::nullopt : std::optional(decouples ? 5 : 6));
  if (is_fixed) scheme.fewest = scheme.most;
  for (int i = 0; !is_fixed && i < scheme.most - 3; ++i) {
    const double lowest = i == 0 ? 0.2 : 1.001 * scheme.thresholds[i - 1];
    const std::string mass_key = coupling_key(metadata, 'M' + quarks[i]);
    const std::string key = coupling_key(metadata, "Threshold" + quarks[i]);
    const double mass = number_between(metadata, mass_key, lowest, 1e100, scheme.thresholds[i]);
    scheme.thresholds[i] = number_between(metadata, key, lowest, 1e100, mass);
    if (decouples && scheme.thresholds[i] != mass) {
      metadata.reject(key, "differs from the quark's mass; for that, use AlphaS_Type: ipol");
    }
  }
  for (int i = scheme.most - 3; i < 3; ++i) scheme.thresholds[i] = HUGE_VAL;
  return scheme;
}

std::shared_ptr<const SetCoupling> read_tabulated(const Metadata& metadata) {
  std::vector<double> q_squared = metadata.numbers("AlphaS_Qs");
  const std::vector<double> values = metadata.numbers("AlphaS_Vals");
  if (values.size() != q_squared.size() ||
      std::ranges::any_of(values, [](double value) { return value <= 0; })) {
    metadata.reject("AlphaS_Vals", "must hold one positive value for each of AlphaS_Qs");
  }
  for (double& q : q_squared) q *= abs(q);
  for (std::size_t start = 0, end = 1; start == 0 || start < q_squared.size(); start = end++) {
    while (end < q_squared.size() && q_squared[end] != q_squared[end - 1]) ++end;
    if (end - start < 2 || !rises_clearly({q_squared.begin() + start, q_squared.begin() + end})) {
      metadata.reject("AlphaS_Qs", "must be positive and rising, with two or more in each subgrid");
    }
  }
  return tabulated_coupling(std::move(q_squared), values);
}

std::shared_ptr<const SetCoupling> read_expanded(const Metadata& metadata, int loops) {
  FlavourScheme scheme = read_flavour_scheme(metadata, false);
  const auto key = [](int nf) { return "AlphaS_Lambda" + std::to_string(nf); };
  const std::string wanted = key(std::min(scheme.most, 5));
  while (scheme.fewest <= scheme.most && !metadata.has(key(scheme.fewest))) ++scheme.fewest;
  if (scheme.fewest > scheme.most)
    metadata.reject(wanted, "is missing; AlphaS_Type analytic needs it");
  while (!metadata.has(key(scheme.most))) --scheme.most;
  std::array<double, 4> lambdas{};
  double lambda = 0;
  for (int nf = scheme.fewest; nf <= scheme.most; ++nf) {
    lambdas[nf - 3] = lambda = number_between(metadata, key(nf), 0, 10, lambda);
  }
  return expanded_coupling(loops, scheme, lambdas);
}

}  // namespace

std::shared_ptr<const SetCoupling> read_coupling(const Metadata& metadata) {
  const std::string type = lower_case(metadata.text("AlphaS_Type", "analytic"));
  if (type == "ipol") return read_tabulated(metadata);
  if (type != "analytic" && type != "ode") {
    metadata.reject("AlphaS_Type", "must be ipol, analytic or ode");
  }
  // LHAPDF's solvers take this as the number of loops, and 0 as a constant coupling.
  const int loops = metadata.integer("AlphaS_OrderQCD", 0, 4);
  if (type == "analytic" && loops > 0) return read_expanded(metadata, loops);
  const bool is_at_mz = !metadata.has("AlphaS_Reference");
  const double alphas = number_between(metadata, is_at_mz ? "AlphaS_MZ" : "AlphaS_Reference", 0, 1);
  if (loops == 0) return tabulated_coupling({1, 2}, {alphas, alphas});
  const double q = is_at_mz ? number_between(metadata, "MZ", 0.5, 1e6, 91.1876)
                            : number_between(metadata, "AlphaS_MassReference", 0.5, 1e6);
  return solved_coupling(loops, read_flavour_scheme(metadata, true), q, alphas);
}

}  // namespace tevjet
