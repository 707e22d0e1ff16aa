#include "pdf/lhapdf/metadata.hpp"

#include <fmt/core.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <cmath>

#include "pdf/number_reader.hpp"

namespace tevjet {

void Metadata::overlay(std::string_view yaml, const std::string& path) {
  constexpr std::size_t largest = 1U << 20;
  if (yaml.size() > largest) throw InputError(path + ":1: the settings exceed the limit of 1 MB");
  last_path_ = path;
  const auto place = [&](const YAML::Mark& mark) {
    return fmt::format("{}:{}", path, std::max(mark.line, 0) + 1);
  };
  try {
    const YAML::Node root = YAML::Load(std::string(yaml));
    if (root.IsNull()) return;
    if (!root.IsMap()) throw InputError(place(root.Mark()) + ": expected lines of 'Key: value'");
    std::size_t expanded = 0;
    for (const auto& entry : root) {
      std::string value;
      const auto append = [&](const std::string& more) {
        if ((expanded += more.size()) > 4 * largest) {
          throw InputError(place(entry.first.Mark()) + ": aliases make the settings too large");
        }
        value += more;
      };
      if (entry.second.IsScalar()) append(entry.second.Scalar());
      if (entry.second.IsSequence()) {
        for (const auto& item : entry.second) append(item.IsScalar() ? item.Scalar() + ',' : "?,");
      }
      entries_[entry.first.Scalar()] = {value, place(entry.first.Mark())};
    }
  } catch (const YAML::Exception& error) {
    throw InputError(place(error.mark) + ": not valid YAML: " + error.msg);
  }
}

std::string Metadata::text(const std::string& key, const std::string& fallback) const {
  return has(key) ? entries_.at(key).text : fallback;
}

std::vector<double> Metadata::numbers(const std::string& key) const {
  if (!has(key)) reject(key, "is missing, here and in the set's other settings");
  std::vector<double> values;
  const std::string fault = read_numbers(entries_.at(key).text, values);
  if (!fault.empty()) reject(key, "holds '" + fault + "', which is not a number");
  return values;
}

double Metadata::number(const std::string& key, std::optional<double> fallback) const {
  if (!has(key) && fallback) return *fallback;
  const std::vector<double> values = numbers(key);
  if (values.size() != 1) reject(key, "must be one number");
  return values[0];
}

int Metadata::integer(const std::string& key, int low, int high,
                      std::optional<int> fallback) const {
  if (!has(key) && fallback) return *fallback;
  const double value = number(key);
  if (value < low || value > high || value != std::floor(value)) {
    reject(key, fmt::format("must be a whole number from {} to {}", low, high));
  }
  return static_cast<int>(value);
}

void Metadata::reject(const std::string& key, const std::string& cause) const {
  (has(key) ? entries_.at(key) : UserText{"", last_path_ + ":1"}).reject(key + " " + cause);
}

bool Metadata::has_same_coupling(const Metadata& other) const {
  const auto relevant = [](const Metadata& metadata) {
    std::vector<std::pair<std::string, std::string>> settings;
    for (const auto& [key, value] : metadata.entries_) {
      for (const char* prefix : {"AlphaS_", "M", "Threshold", "FlavorScheme", "NumFlavors"}) {
        if (key.starts_with(prefix)) settings.emplace_back(key, value.text);
      }
    }
    return settings;
  };
  return relevant(*this) == relevant(other);
}

}  // namespace tevjet
