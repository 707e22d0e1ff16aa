#include "card/yaml_repair.hpp"

#include <algorithm>
#include <sstream>

#include "files/text_input.hpp"

namespace tevjet {
namespace {

std::string single_quoted(const std::string& text) {
  std::string quoted = "'";
  for (const char c : text) quoted.append(c == '\'' ? 2 : 1, c);
  return quoted + "'";
}

// Turns typographic quotes into YAML's, where a pair of them encloses a whole value.
void straighten_quotes(std::string& line) {
  for (const auto& [open, close] : {std::pair{"“", "”"}, {"‘", "’"}, {"„", "“"}}) {
    std::string straight;
    std::size_t done = 0;
    for (std::size_t from = line.find(open), to = 0; from != std::string::npos;
         from = line.find(open, to)) {
      to = line.find(close, from + 3);
      if (to == std::string::npos) break;
      const std::size_t before =
          from == 0 ? std::string::npos : line.find_last_not_of(' ', from - 1);
      const std::size_t after = line.find_first_not_of(' ', to + 3);
      if (before != std::string::npos &&
          std::string_view(":-[{,").find(line[before]) == std::string::npos)
        continue;
      if (after != std::string::npos &&
          std::string_view(":]},#").find(line[after]) == std::string::npos)
        continue;
      straight +=
          line.substr(done, from - done) + single_quoted(line.substr(from + 3, to - from - 3));
      done = to + 3;
    }
    line = straight.append(line, done);
  }
}

// YAML takes the bar that opens "|y(j1)| < 2" for the start of a block of text, and fails.
void quote_absolute_value(std::string& line) {
  const std::size_t bar = line.find('|'), end = std::min(line.find(" #"), line.size());
  if (bar >= end || line.find('|', bar + 1) >= end) return;
  if (line.find_first_of("\"'[{") < bar) return;
  const std::string_view before = trimmed(std::string_view(line).substr(0, bar));
  if (before != "-" && !before.ends_with(':')) return;
  line = line.substr(0, bar) + single_quoted(line.substr(bar, end - bar)) + line.substr(end);
}

}  // namespace

std::string repaired_yaml(std::string_view text) {
  std::istringstream lines(plain_spaces(text));
  std::string repaired;
  for (std::string line; std::getline(lines, line);) {
    std::size_t indent = 0, start = 0;
    for (; start < line.size() && (line[start] == ' ' || line[start] == '\t'); ++start) {
      indent = line[start] == ' ' ? indent + 1 : indent / 8 * 8 + 8;
    }
    line.erase(0, start);
    if (line.starts_with("```")) line.clear();  // The fence of a card copied from Markdown.
    std::ranges::replace(line, '\t', ' ');
    for (const std::string_view dash : {"\u2013 ", "\u2014 ", "\u2212 ", "\u2022 "}) {
      if (line.starts_with(dash)) line.replace(0, dash.size(), "- ");
    }
    // A line with ASCII quotes is quoted already, and its typographic ones are content.
    if (line.find('"') == std::string::npos) straighten_quotes(line);
    quote_absolute_value(line);
    repaired.append(indent, ' ').append(line) += '\n';
  }
  return repaired;
}

std::optional<long> line_of_stray_tab(std::string_view text) {
  std::istringstream lines{std::string(text)};
  std::optional<long> first_tab;
  bool has_spaces = false;
  long number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    if (trimmed(line).empty()) continue;
    const std::string indent = line.substr(0, line.find_first_not_of(" \t"));
    if (!first_tab && indent.find('\t') != std::string::npos) first_tab = number;
    has_spaces = has_spaces || indent.find(' ') != std::string::npos;
  }
  return has_spaces ? first_tab : std::nullopt;
}

}  // namespace tevjet
