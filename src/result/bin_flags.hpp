#pragma once

#include <array>
#include <string>
#include <vector>

namespace tevjet {

/// Why the Monte Carlo error of a bin cannot yet be trusted.
enum class BinFlag { few_points, heavy_tail, adaptation_cut_short, empty };

struct BinFlagText {
  BinFlag flag;
  const char* name;  ///< In files and in the library.
  char mark;         ///< In tables.
  const char* explanation;
};

inline constexpr auto bin_flag_texts = std::to_array<BinFlagText>(
    {{BinFlag::few_points, "few_points", 'f',
      "too few points fell in the bin for its error to be known; run longer, or widen the bin"},
     {BinFlag::heavy_tail, "heavy_tail", 'h',
      "a few large weights make most of the error, which may be too small; run longer"},
     {BinFlag::adaptation_cut_short, "adaptation_cut_short", 'a',
      "the run was too short to learn where the bin's weight lies; run longer"},
     {BinFlag::empty, "empty", 'e',
      "no point fell in the bin, so its zero has no error; it may be out of reach, or only rare"}});

inline const BinFlagText& text_of(BinFlag flag) {
  return bin_flag_texts.at(static_cast<std::size_t>(flag));
}

inline std::vector<std::string> flag_names(const std::vector<BinFlag>& flags) {
  std::vector<std::string> names;
  names.reserve(flags.size());
  for (const BinFlag flag : flags) names.emplace_back(text_of(flag).name);
  return names;
}

}  // namespace tevjet
