// Reads the words, numbers and signs of one expression, as people type them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet::expressions {

inline constexpr std::size_t longest_expression = 4096;  ///< In bytes.

/// Every method skips blanks first, and takes nothing unless it finds what it looks for.
class Scanner {
 public:
  explicit Scanner(const UserText& source);

  bool at_end();
  bool sees(std::string_view sign);
  bool take(std::string_view sign);
  /// A whole word, in any letter case; `keyword` is in lower case.
  bool take_keyword(std::string_view keyword);
  /// Letters, digits and underscores that start with a letter; empty if there are none.
  std::string take_word();
  /// A number with its unit, if it has one, in powers of GeV.
  std::optional<double> take_number();
  /// A name such as e+, t~, j2 or w-1; empty if there is none.
  std::string take_object();
  /// Takes all the rest, and returns its words other than units and particles with a sign.
  std::vector<std::string> take_names();

  /// For reading a part of the text several times.
  std::size_t position() const { return position_; }
  void return_to(std::size_t position) { position_ = position; }

  /// Throws an InputError that gives the origin, the expression and the cause.
  [[noreturn]] void reject(const std::string& cause) const;
  /// Rejects what comes next, saying what was expected instead.
  [[noreturn]] void expected(const std::string& what);

 private:
  char peek(std::size_t ahead = 0) const;
  void skip_blanks();
  void skip_digits();
  double take_unit();
  bool take_particle_sign(const std::string& stem);

  const UserText& source_;
  std::string text_;
  std::size_t position_ = 0;
};

}  // namespace tevjet::expressions
