// The grammar of a card's expressions. From the loosest binding to the tightest:
//   or;  and;  not;  chains of < <= > >= == !=;  + -;  * /;  a sign;  ^ (from the right).
#pragma once

#include "analysis/expressions/vocabulary.hpp"

namespace tevjet::expressions {

inline constexpr int deepest_expression = 100;  ///< Brackets, signs and powers within each other.

/// Where an object is missing, or a side is not a number, a comparison is neither true nor false.
/// `and`, `or` and `not` follow Kleene's logic, and a cut passes only where it is true.
struct Condition {
  Value is_true, is_false;
};

/// Each adds the text's operations to the vocabulary's program, or throws an InputError.
Quantity parse_quantity(const UserText& text, Vocabulary& vocabulary);
Condition parse_condition(const UserText& text, Vocabulary& vocabulary);

}  // namespace tevjet::expressions
