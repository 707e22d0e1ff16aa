#pragma once

#include "amplitude/recursion/diagrams.hpp"

namespace tevjet::loop {

/// Throws an InputError with the subprocess's name, the cause and the cure, unless loops of quarks
/// and gluons are the whole of its one-loop QCD term and the engine can plan them.
void require_coverage(const FeynmanRules& rules, const Subprocess& subprocess);

}  // namespace tevjet::loop
