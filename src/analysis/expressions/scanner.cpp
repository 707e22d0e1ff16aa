#include "analysis/expressions/scanner.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

namespace tevjet::expressions {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool is_word_character(char c) { return is_letter(c) || is_digit(c) || c == '_'; }

// What a paper or a word processor puts in place of ASCII.
constexpr auto typographic_spellings = std::to_array<std::array<std::string_view, 2>>(
    {{"\u2212", "-"},  {"\u2013", "-"},  {"\u2010", "-"},   {"\u2011", "-"},   {"\u2264", "<="},
     {"\u2265", ">="}, {"\u2260", "!="}, {"\u00d7", "*"},   {"\u00b7", "*"},   {"\u00a0", " "},
     {"\u2009", " "},  {"\u202f", " "},  {"\u00b2", "^2"},  {"\u03c0", "pi"},  {"\u03b7", "eta"},
     {"\u0394", "d"},  {"\u03bc", "mu"}, {"\u03c6", "phi"}, {"\u03d5", "phi"}, {"\u03b8", "theta"},
     {"**", "^"}});

std::string to_ascii(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    const auto spelling = std::ranges::find_if(
        typographic_spellings, [&](const auto& entry) { return text.starts_with(entry[0]); });
    const bool found = spelling != typographic_spellings.end();
    plain += found ? (*spelling)[1] : text.substr(0, 1);
    text.remove_prefix(found ? (*spelling)[0].size() : 1);
  }
  return plain;
}

// The start of the text, in quotes, cut between characters and with control codes made blank.
std::string excerpt(std::string_view text, std::size_t longest) {
  std::size_t length = std::min(text.size(), longest);
  while (length > 0 && length < text.size() && (text[length] & 0xc0) == 0x80) --length;
  std::string shown(text.substr(0, length));
  std::ranges::replace_if(
      shown, [](unsigned char c) { return c < ' '; }, ' ');
  return "'" + shown + (length < text.size() ? "...'" : "'");
}

}  // namespace

Scanner::Scanner(const UserText& source) : source_(source) {
  if (source.text.size() > longest_expression) {
    reject("an expression may have " + std::to_string(longest_expression) +
           " characters at most; split it into several");
  }
  text_ = to_ascii(source.text);
}

char Scanner::peek(std::size_t ahead) const {
  return position_ + ahead < text_.size() ? text_[position_ + ahead] : '\0';
}

void Scanner::skip_blanks() {
  while (peek() == ' ' || peek() == '\t' || peek() == '\n' || peek() == '\r') ++position_;
}

void Scanner::skip_digits() {
  while (is_digit(peek())) ++position_;
}

bool Scanner::at_end() {
  skip_blanks();
  return position_ == text_.size();
}

bool Scanner::sees(std::string_view sign) {
  skip_blanks();
  return std::string_view(text_).substr(position_).starts_with(sign);
}

bool Scanner::take(std::string_view sign) {
  if (!sees(sign)) return false;
  position_ += sign.size();
  return true;
}

bool Scanner::take_keyword(std::string_view keyword) {
  const std::size_t start = position_;
  if (lower_case(take_word()) == keyword) return true;
  position_ = start;
  return false;
}

std::string Scanner::take_word() {
  skip_blanks();
  const std::size_t start = position_;
  if (!is_letter(peek())) return "";
  while (is_word_character(peek())) ++position_;
  return text_.substr(start, position_ - start);
}

std::optional<double> Scanner::take_number() {
  skip_blanks();
  if (!is_digit(peek()) && !(peek() == '.' && is_digit(peek(1)))) return std::nullopt;
  const std::size_t start = position_;
  skip_digits();
  if (peek() == '.') ++position_;
  skip_digits();
  const std::size_t sign_length = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if (std::string_view("eEdD").find(peek()) != std::string_view::npos &&
      is_digit(peek(1 + sign_length))) {
    text_[position_] = 'e';
    position_ += 1 + sign_length;
    skip_digits();
  }
  double number = 0;
  if (std::from_chars(&text_[start], &text_[position_], number).ec != std::errc()) {
    reject("the number " + excerpt(text_.substr(start, position_ - start), 30) +
           " is out of range");
  }
  return number * take_unit();
}

// A power belongs to the unit alone: 100 GeV^2 is 100, not 10000.
double Scanner::take_unit() {
  constexpr auto units =
      std::to_array<std::pair<std::string_view, double>>({{"mev", 1e-3}, {"gev", 1}, {"tev", 1e3}});
  for (const auto& [name, size] : units) {
    if (take_keyword(std::string(name) + "2")) return size * size;
    if (!take_keyword(name)) continue;
    if (!take("^")) return size;
    const double sign = take("-") ? -1 : 1;
    skip_blanks();
    if (!is_digit(peek()) || is_digit(peek(1))) expected("one digit, the power of the unit,");
    return std::pow(size, sign * (text_[position_++] - '0'));
  }
  return 1;
}

// After any other name a plus sign adds two objects, as in m(z+j1).
bool Scanner::take_particle_sign(const std::string& stem) {
  constexpr auto charged = std::to_array<std::string_view>({"e", "mu", "ta", "tau", "l", "w"});
  const bool is_charged = std::ranges::count(charged, lower_case(stem)) > 0;
  const bool has_sign = peek() == '~' || (is_charged && (peek() == '+' || peek() == '-'));
  if (has_sign) ++position_;
  return has_sign;
}

std::string Scanner::take_object() {
  skip_blanks();
  const std::size_t start = position_;
  while (is_letter(peek()) || peek() == '_') ++position_;
  if (position_ == start) return "";
  take_particle_sign(text_.substr(start, position_ - start));
  skip_digits();
  return text_.substr(start, position_ - start);
}

std::vector<std::string> Scanner::take_names() {
  std::vector<std::string> names;
  while (!at_end()) {
    if (take_number()) continue;
    std::string word = take_word();
    if (word.empty()) {
      ++position_;
    } else if (!take_particle_sign(word)) {
      names.push_back(std::move(word));
    }
  }
  return names;
}

void Scanner::reject(const std::string& cause) const {
  source_.reject("in " + excerpt(source_.text, 100) + ": " + cause);
}

void Scanner::expected(const std::string& what) {
  reject("expected " + what + " " +
         (at_end() ? "at the end" : "before " + excerpt(text_.substr(position_), 20)));
}

}  // namespace tevjet::expressions
