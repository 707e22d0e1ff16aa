#pragma once

#include "model/user_text.hpp"
#include "process/subprocess.hpp"

namespace tevjet {

/// Reads a string such as "p p > e+ e- j". The legs keep their order, and `p` and `j` stay as
/// pdg::proton and pdg::jet. Bad syntax, an unknown particle, or definite flavours that break a
/// conservation law are an InputError.
Subprocess parse_process(const UserText& process);

}  // namespace tevjet
