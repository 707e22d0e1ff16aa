#include "model/user_text.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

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

}  // namespace

void UserText::reject(const std::string& cause) const {
  throw InputError(origin.empty() ? cause : origin + ": " + cause);
}

std::string did_you_mean(std::string_view word, const std::vector<std::string>& valid) {
  if (valid.empty()) return "";
  constexpr std::size_t longest_compared = 64;
  const std::string typed = lower_case(word.substr(0, longest_compared));
  const auto nearest = std::ranges::min_element(
      valid, {}, [&](const std::string& name) { return edit_distance(typed, lower_case(name)); });
  return "did you mean '" + *nearest + "'?";
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& c : lowered) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lowered;
}

}  // namespace tevjet
