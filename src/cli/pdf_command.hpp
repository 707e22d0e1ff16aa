#pragma once

#include <iosfwd>

#include "model/user_text.hpp"

namespace tevjet {

/// The body of `tevjet pdf`. For each line "x Q" of `input`, writes x, Q, alpha_s and x f for the
/// ids -5 ... -1, 21, 1 ... 5 to `output`. The set used, and how many points lay outside its grid,
/// go to `log`. A bad line is an InputError.
void print_densities(const UserText& set, std::istream& input, std::ostream& output,
                     std::ostream& log);

}  // namespace tevjet
