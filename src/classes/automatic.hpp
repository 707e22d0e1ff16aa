// The built-in amplitudes in the guise of a user's own. A Calculation recognises these objects and
// runs their vectorised kernels; their own methods serve a user who wants one value.
#pragma once

#include <memory>
#include <optional>

#include "Process.h"
#include "amplitude/amplitudes.hpp"
#include "classes/bridge.hpp"
#include "model/model.hpp"

namespace TeVJet {

/// The amplitudes of the parameters in Tools, with a card's `exchange` and `model`.
struct BuiltIn {
  BuiltIn(const std::string& exchange, const std::string& model_name);

  tevjet::Model model;
  std::shared_ptr<const tevjet::Amplitudes> amplitudes;
};

class AutomaticTree final : public MatrixElementSquared {
 public:
  AutomaticTree(std::shared_ptr<const BuiltIn> source, tevjet::Subprocess subprocess);

  void SetParticleIDs() override;
  double GetMSquared(HepLorentzVector part1, HepLorentzVector part2, Vectors finalstate,
                     double RenScale) override;

  const std::shared_ptr<const BuiltIn> built_in;

 private:
  tevjet::Subprocess subprocess_;
  std::unique_ptr<tevjet::TreeKernel> kernel_;
  int alphas_power_ = 0;
};

class AutomaticLoop final : public LoopIntegral {
 public:
  AutomaticLoop(std::shared_ptr<const BuiltIn> source, tevjet::Subprocess ids, Process& process)
      : built_in(std::move(source)), subprocess(std::move(ids)), process_(process) {}

  double GetLoop(HepLorentzVector part1, HepLorentzVector part2, Vectors finalstate,
                 double RenScale) override;

  const std::shared_ptr<const BuiltIn> built_in;
  const tevjet::Subprocess subprocess;

 private:
  Process& process_;
  std::unique_ptr<tevjet::LoopKernel> kernel_;
  int alphas_power_ = 0;
};

/// What UseAutomaticTrees and UseAutomaticLoops made for a Process.
struct Automatic {
  static const Automatic& of(const Process& process) { return *process.m_automatic; }

  /// Whether the process still is just its string, with no code of a user's in it.
  bool is_whole(Process& process) const;

  std::optional<tevjet::UserText> text;
  std::shared_ptr<const BuiltIn> trees, loops;
  std::vector<std::unique_ptr<AutomaticTree>> borns, reals;
  std::vector<std::unique_ptr<AutomaticLoop>> one_loop;
  std::unique_ptr<PhaseSpace> born_phase_space, real_phase_space;
};

}  // namespace TeVJet
