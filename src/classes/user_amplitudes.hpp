// A Process's matrix elements as the engine's Amplitudes. A user's code is called point by point;
// automatic entries among it stay vectorised. Unlike the built-in kernels, these serve one thread.
#pragma once

#include <functional>

#include "classes/catalogue.hpp"
#include "setup/plan.hpp"

namespace TeVJet {

class UserAmplitudes final : public tevjet::Amplitudes {
 public:
  UserAmplitudes(Process& source, const Catalogue& listed) : process(source), catalogue(listed) {}

  std::optional<int> alphas_power(const tevjet::Subprocess& subprocess) const override {
    return catalogue.alphas_power(subprocess);
  }
  tevjet::Representative representative(const tevjet::Subprocess& subprocess) const override {
    return catalogue.representative(subprocess);
  }
  std::vector<tevjet::Propagator> propagators(const tevjet::Subprocess& subprocess) const override;
  std::unique_ptr<tevjet::TreeKernel> trees(
      const std::vector<tevjet::Correlator>& wanted) const override;
  std::unique_ptr<tevjet::LoopKernel> loops(
      const std::vector<tevjet::Subprocess>& wanted) const override;

  Process& process;
  const Catalogue& catalogue;
  /// The RenScale that a user's tree gets at these momenta, which are in engine order. Its coupling
  /// at that scale is divided out, and the engine puts back the event's own.
  std::function<double(const Vectors&)> scale;
};

/// Tests a user's amplitudes against each other, and the real terms against the dipoles. A fault is
/// an InputError that names the subprocess.
void check_user_amplitudes(const tevjet::Plan& plan, UserAmplitudes& amplitudes);

}  // namespace TeVJet
