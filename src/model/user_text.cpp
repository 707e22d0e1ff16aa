#include "model/user_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <numeric>
#include <span>

#include "model/foreign_words.hpp"

namespace tevjet {
namespace {

// Insertions, deletions, replacements and swaps of neighbours that turn a into b.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::size_t> older(b.size() + 1), old(b.size() + 1), row(b.size() + 1);
  std::iota(old.begin(), old.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
    older = old;
    old = row;
  }
  return old.back();
}

// The valid words that a slip of the fingers, or cutting one short, best explains.
std::vector<std::string> nearest_words(std::string_view word,
                                       const std::vector<std::string>& valid) {
  // With more slips than this, unrelated short words begin to match: 'lhaid' and 'beams'.
  constexpr std::size_t letters_a_slip = 3, most_slips = 3;
  constexpr std::size_t shortest_abbreviation = 3, longest_compared = 64;
  const auto letters = [](std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of('-'), text.size()));  // Of a flag.
    return lower_case(text.substr(0, longest_compared));
  };
  const std::string typed = letters(word);
  std::vector<std::string> nearest, completions;
  std::size_t fewest = most_slips;
  for (const std::string& name : valid) {
    const std::string known = letters(name);
    if (typed.size() >= shortest_abbreviation && known.starts_with(typed)) {
      completions.push_back(name);
    }
    const std::size_t slips = edit_distance(typed, known);
    if (slips > fewest || slips * letters_a_slip > std::max(typed.size(), known.size())) continue;
    if (slips < fewest) nearest.clear();
    fewest = slips;
    nearest.push_back(name);
  }
  return nearest.empty() ? completions : nearest;
}

}  // namespace

void UserText::reject(const std::string& cause) const {
  throw InputError(origin.empty() ? cause : origin + ": " + cause);
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& valid) {
  if (const auto advice = advice_on_foreign_word(word, valid)) return *advice;
  constexpr std::size_t most_guesses = 3, most_listed = 60;
  const std::vector<std::string> nearest = nearest_words(word, valid);
  if (!nearest.empty() && nearest.size() <= most_guesses) {
    return fmt::format("did you mean '{}'?", fmt::join(nearest, "' or '"));
  }
  if (valid.empty()) return "there is none to choose from";
  const std::span listed(valid.data(), std::min(valid.size(), most_listed));
  return fmt::format("the choices are {}{}", fmt::join(listed, ", "),
                     listed.size() < valid.size() ? ", ..." : "");
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lowered;
}

}  // namespace tevjet
