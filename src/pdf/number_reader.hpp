// Reading files of numbers quickly, as Fortran and C programs write them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet {

/// The whole file. One that cannot be read, or is over 1 GB, is an InputError.
std::string read_whole_file(const std::string& path);

/// The parts between separators, without empty ones.
std::vector<std::string> split(std::string_view text, char separator);

/// Replaces `numbers` with those on the line, which blanks or commas separate. Returns the first
/// word that is not a finite number, shortened; empty if there is none.
std::string read_numbers(std::string_view line, std::vector<double>& numbers);

/// Walks through the lines of a text, past a byte-order mark, blank lines and comments.
class LineReader {
 public:
  LineReader(std::string_view text, std::string name);

  /// Moves to the next line; false at the end.
  bool advance();
  /// Without the blanks around it.
  std::string_view line() const { return line_; }
  /// The text before the current line.
  std::string_view preceding() const { return text_.substr(0, line_start_); }
  /// The numbers on the current line, valid until the next call.
  const std::vector<double>& numbers();
  /// Throws an InputError that reads "name:line: cause".
  [[noreturn]] void reject(const std::string& cause) const;

 private:
  std::string_view text_, line_;
  std::string name_;
  std::size_t line_start_ = 0, next_ = 0;
  long line_number_ = 0;
  std::vector<double> numbers_;
};

}  // namespace tevjet
