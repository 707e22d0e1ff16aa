#pragma once

#include "model/user_text.hpp"

namespace tevjet::expressions {

/// The finite value of an expression of numbers, units, `pi` and functions, such as "2 * pi / 3".
/// Anything else is an InputError.
double evaluate_constant(const UserText& text);

}  // namespace tevjet::expressions
