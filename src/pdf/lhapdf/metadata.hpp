// LHAPDF's cascade of YAML settings: lhapdf.conf, then a set's .info file, then a member's header.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet {

/// A missing key without a fallback, or a value of the wrong kind, is an InputError that gives the
/// file and line.
class Metadata {
 public:
  /// Adds the entries of a file's text, in place of any earlier ones with the same keys.
  void overlay(std::string_view yaml, const std::string& path);

  bool has(const std::string& key) const { return entries_.contains(key); }
  std::string text(const std::string& key, const std::string& fallback) const;
  double number(const std::string& key, std::optional<double> fallback = {}) const;
  int integer(const std::string& key, int low, int high, std::optional<int> fallback = {}) const;
  std::vector<double> numbers(const std::string& key) const;
  [[noreturn]] void reject(const std::string& key, const std::string& cause) const;

  /// Whether the two agree on every key that alpha_s depends on.
  bool has_same_coupling(const Metadata& other) const;

 private:
  std::map<std::string, UserText> entries_;  ///< A list's items are joined by commas.
  std::string last_path_;
};

}  // namespace tevjet
