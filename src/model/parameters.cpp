#include "model/parameters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <variant>

#include "numerics/constants.hpp"

namespace tevjet {
namespace {

struct NamedParameter {
  const char* name;
  std::variant<double Parameters::*, int Parameters::*> member;
  double lowest, highest;
};

constexpr double tiny = 1e-12, heaviest = 1e6;
const auto entries =
    std::to_array<NamedParameter>({{"ew_scheme", &Parameters::ew_scheme, 0, 3},
                                   {"MZ", &Parameters::mz, tiny, heaviest},
                                   {"MW", &Parameters::mw, tiny, heaviest},
                                   {"MH", &Parameters::mh, tiny, heaviest},
                                   {"GF", &Parameters::gf, tiny, 1},
                                   {"alpha", &Parameters::alpha, tiny, 1},
                                   {"sin2w", &Parameters::sin2w, 1e-6, 0.999999},
                                   {"GammaZ", &Parameters::width_z, 0, heaviest},
                                   {"GammaW", &Parameters::width_w, 0, heaviest},
                                   {"GammaH", &Parameters::width_h, 0, heaviest},
                                   {"Gammat", &Parameters::width_t, 0, heaviest},
                                   {"mt", &Parameters::mt, tiny, heaviest},
                                   {"mb", &Parameters::mb, tiny, heaviest},
                                   {"mc", &Parameters::mc, tiny, heaviest},
                                   {"nf", &Parameters::nf, 0, 6},
                                   {"Nc", &Parameters::nc, 2, 1000},
                                   {"TR", &Parameters::tr, tiny, 1000},
                                   {"alphas", &Parameters::alphas, tiny, 1},
                                   {"alphas_loops", &Parameters::alphas_loops, 1, 2}});

using Names = std::array<const char*, 3>;
constexpr std::array<Names, 4> scheme_inputs = {{{"alpha", "GF", "sin2w"},
                                                 {"MW", "GF", "sin2w"},
                                                 {"MZ", "alpha", "sin2w"},
                                                 {"MZ", "MW", "GF"}}};

const NamedParameter& find_entry(const UserText& name) {
  std::vector<std::string> names;
  for (const NamedParameter& entry : entries) {
    if (lower_case(entry.name) == lower_case(name.text)) return entry;
    names.emplace_back(entry.name);
  }
  names.emplace_back("ckm");
  name.reject(fmt::format("unknown parameter '{}'; {}", name.text, did_you_mean(name.text, names)));
}

void assign(Parameters& parameters, const ParameterSetting& setting) {
  const NamedParameter& entry = find_entry(setting.name);
  if (!(setting.value >= entry.lowest && setting.value <= entry.highest)) {
    setting.name.reject(fmt::format("{} is {}; give a value from {} to {}", entry.name,
                                    setting.value, entry.lowest, entry.highest));
  }
  if (const auto* real = std::get_if<double Parameters::*>(&entry.member)) {
    parameters.*(*real) = setting.value;
  } else if (setting.value == std::floor(setting.value)) {
    parameters.*std::get<int Parameters::*>(entry.member) = static_cast<int>(setting.value);
  } else {
    setting.name.reject(fmt::format("{} is {}; give a whole number", entry.name, setting.value));
  }
}

}  // namespace

double Parameters::mass(int id) const {
  if (is_light_parton(id)) return 0;
  for (const auto& [particle, own_mass] : own_masses) {
    if (particle == unsigned_id(id)) return own_mass;
  }
  switch (unsigned_id(id)) {
    case pdg::charm:
      return mc;
    case pdg::bottom:
      return mb;
    case pdg::top:
      return mt;
    case pdg::z:
      return mz;
    case pdg::w:
      return mw;
    case pdg::higgs:
      return mh;
    default:
      return 0;
  }
}

double Parameters::width(int id) const {
  if (is_light_parton(id)) return 0;
  switch (unsigned_id(id)) {
    case pdg::top:
      return width_t;
    case pdg::z:
      return width_z;
    case pdg::w:
      return width_w;
    case pdg::higgs:
      return width_h;
    default:
      return 0;
  }
}

void Parameters::derive_electroweak() {
  const double k = pi / std::sqrt(2.0);  // MW^2 sin2w GF = k alpha
  if (ew_scheme == 0) mw = std::sqrt(k * alpha / (gf * sin2w));
  if (ew_scheme <= 1) mz = mw / std::sqrt(1 - sin2w);
  if (ew_scheme == 2) {
    mw = mz * std::sqrt(1 - sin2w);
    gf = k * alpha / (mw * mw * sin2w);
  }
  if (ew_scheme == 3) sin2w = 1 - mw * mw / (mz * mz);
  if (ew_scheme == 1 || ew_scheme == 3) alpha = mw * mw * sin2w * gf / k;
}

bool is_derived(const std::string& name, int ew_scheme) {
  const auto has_name = [&](const Names& names) {
    return std::ranges::find(names, name) != names.end();
  };
  return std::ranges::any_of(scheme_inputs, has_name) && !has_name(scheme_inputs.at(ew_scheme));
}

Parameters make_parameters(const std::vector<ParameterSetting>& settings) {
  Parameters parameters;
  for (const ParameterSetting& setting : settings) assign(parameters, setting);
  for (const ParameterSetting& setting : settings) {
    const std::string name = find_entry(setting.name).name;
    const Names& inputs = scheme_inputs.at(parameters.ew_scheme);
    if (is_derived(name, parameters.ew_scheme)) {
      setting.name.reject(fmt::format(
          "ew_scheme {} derives {} from its inputs {}, {} and {}; set those, or change ew_scheme",
          parameters.ew_scheme, name, inputs[0], inputs[1], inputs[2]));
    }
    if (parameters.ew_scheme == 3 && (name == "MW" || name == "MZ") &&
        parameters.mw >= parameters.mz) {
      setting.name.reject(fmt::format("MW = {} is not below MZ = {}, so sin2w is not positive",
                                      parameters.mw, parameters.mz));
    }
  }
  parameters.derive_electroweak();
  return parameters;
}

std::vector<std::pair<std::string, double>> named_values(const Parameters& parameters) {
  std::vector<std::pair<std::string, double>> values;
  values.reserve(entries.size());
  const auto read = [&](auto member) -> double { return parameters.*member; };
  for (const NamedParameter& entry : entries)
    values.emplace_back(entry.name, std::visit(read, entry.member));
  return values;
}

}  // namespace tevjet
