#pragma once

#include <memory>
#include <vector>

#include "amplitude/amplitudes.hpp"
#include "model/model.hpp"

namespace tevjet {

/// Whether the subprocess has a closed-form one-loop term here.
bool has_analytic_loop(const Model& model, const Subprocess& subprocess);

/// The kernel for subprocesses that all pass `has_analytic_loop`.
std::unique_ptr<LoopKernel> make_analytic_loops(const Model& model,
                                                const std::vector<Subprocess>& wanted);

}  // namespace tevjet
