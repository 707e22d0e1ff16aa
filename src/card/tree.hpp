// A card as nested keys, lists and words, each with the place where it was typed.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet {

namespace card_limits {
inline constexpr std::size_t megabytes = 4, depth = 16, aliases = 10'000;
/// Keys and values, with every alias expanded.
inline constexpr std::size_t entries = 300'000;
inline constexpr std::size_t histograms = 2'000, bins = 10'000, all_bins = 100'000;
inline constexpr std::size_t processes = 64, cuts = 1'000, scale_variations = 100,
                             label_bytes = 250;
}  // namespace card_limits

struct CardNode {
  /// Only `describe` makes numbers; what is read is text until its key says otherwise.
  enum class Kind { empty, text, number, list, map };

  Kind kind = Kind::empty;
  UserText value = {};  ///< Every kind has an origin.
  UserText key = {};    ///< In the map that holds this node.
  std::vector<CardNode> items = {};

  bool is_scalar() const { return kind == Kind::text || kind == Kind::number; }
};

/// Parses decoded YAML. Origins read "name:line", or just "name" without `numbered`.
CardNode parse_yaml(std::string_view text, const std::string& name, bool numbered = true);

/// Applies "key.path=value", whose value is YAML. An empty value removes the key.
void assign_path(CardNode& card, const UserText& assignment);

/// What is compared of a key or a keyword: no letter case, spaces, hyphens or underscores.
std::string folded(std::string_view word);

}  // namespace tevjet
