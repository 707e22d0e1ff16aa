#pragma once

#include "amplitude/loop/numerator.hpp"
#include "amplitude/loop/subtrees.hpp"

namespace tevjet::loop {

/// Plans the loops and counterterms of one subprocess. It requests its integrals from `tensors`,
/// and appends what it needs from the tape to `outputs`.
Numerator plan_numerator(Subtrees& subtrees, integrals::TensorIntegrals& tensors,
                         std::vector<Value>& outputs);

}  // namespace tevjet::loop
