#include "pdf/number_reader.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <filesystem>
#include <fstream>

namespace tevjet {
namespace {

bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\r'; }
bool is_separator(char c) { return is_blank(c) || c == ','; }

// The rare spellings: a leading plus, 1d-5, Fortran's 1.0-100, and numbers too small for a double.
bool read_unusual_number(std::string word, double& number) {
  if (word.starts_with('+')) word.erase(0, 1);
  std::ranges::replace_if(
      word, [](char c) { return c == 'd' || c == 'D' || c == 'E'; }, 'e');
  const std::size_t sign = word.find_last_of("+-");
  constexpr std::size_t sign_and_three_digits = 4;
  if (sign != std::string::npos && sign > 0 && word[sign - 1] != 'e' &&
      sign + sign_and_three_digits == word.size()) {
    word.insert(sign, 1, 'e');
  }
  const auto [stop, error] = std::from_chars(word.data(), word.data() + word.size(), number);
  const bool underflows =
      error == std::errc::result_out_of_range && word.find("e-") != std::string::npos;
  if (underflows) number = 0;
  return stop == word.data() + word.size() && (error == std::errc() || underflows);
}

}  // namespace

std::string read_whole_file(const std::string& path) {
  constexpr std::uintmax_t largest = 1U << 30;
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error) throw InputError(path + ": cannot be read: " + error.message());
  if (size > largest) throw InputError(path + ": the file is larger than the limit of 1 GB");
  std::string text(size, '\0');
  std::ifstream file(path, std::ios::binary);
  if (!file.read(text.data(), static_cast<std::streamsize>(size))) {
    throw InputError(path + ": cannot be read; check its permissions");
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  while (!text.empty()) {
    const std::size_t length = std::min(text.find(separator), text.size());
    if (length > 0) parts.emplace_back(text.substr(0, length));
    text.remove_prefix(std::min(length + 1, text.size()));
  }
  return parts;
}

std::string read_numbers(std::string_view line, std::vector<double>& numbers) {
  numbers.clear();
  const char* const end = line.data() + line.size();
  for (const char* start = line.data();;) {
    start = std::find_if_not(start, end, is_separator);
    if (start == end) return "";
    double number = 0;
    auto [stop, error] = std::from_chars(start, end, number);
    bool is_valid = error == std::errc() && (stop == end || is_separator(*stop));
    if (!is_valid) {
      stop = std::find_if(start, end, is_separator);
      is_valid = read_unusual_number({start, stop}, number);
    }
    if (!is_valid || !std::isfinite(number)) {
      std::string word(start, std::min<std::size_t>(stop - start, 30));
      std::ranges::replace_if(
          word, [](unsigned char c) { return c < ' ' || c > '~'; }, '?');
      return word;
    }
    numbers.push_back(number);
    start = stop;
  }
}

LineReader::LineReader(std::string_view text, std::string name)
    : text_(text), name_(std::move(name)) {
  if (text_.starts_with("\xef\xbb\xbf")) text_.remove_prefix(3);
}

bool LineReader::advance() {
  while (next_ < text_.size()) {
    line_start_ = next_;
    const std::size_t end = std::min(text_.find('\n', next_), text_.size());
    line_ = text_.substr(next_, end - next_);
    next_ = end + 1;
    ++line_number_;
    while (!line_.empty() && is_blank(line_.front())) line_.remove_prefix(1);
    while (!line_.empty() && is_blank(line_.back())) line_.remove_suffix(1);
    if (!line_.empty() && line_.front() != '#') return true;
  }
  return false;
}

const std::vector<double>& LineReader::numbers() {
  const std::string fault = read_numbers(line_, numbers_);
  if (!fault.empty()) reject("'" + fault + "' is not a finite number");
  return numbers_;
}

void LineReader::reject(const std::string& cause) const {
  throw InputError(name_ + ":" + std::to_string(std::max(line_number_, 1L)) + ": " + cause);
}

}  // namespace tevjet
