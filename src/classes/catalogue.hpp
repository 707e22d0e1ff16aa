// A Process's lists, checked for consistency and indexed by flavours.
#pragma once

#include <map>
#include <vector>

#include "classes/automatic.hpp"
#include "process/expansion.hpp"

namespace TeVJet {

/// Everything that a Process has for one subprocess.
struct Listing {
  tevjet::Subprocess ids;  ///< In the order of `squared`.
  bool is_born;
  MatrixElementSquared* squared;
  Amplitude* amplitude = nullptr;
  LoopIntegral* loop = nullptr;

  const AutomaticTree* automatic_tree() const { return dynamic_cast<AutomaticTree*>(squared); }
  const AutomaticLoop* automatic_loop() const { return dynamic_cast<AutomaticLoop*>(loop); }
};

/// "Engine order" has a single hadron first, then the identified particles, then light partons.
class Catalogue : public tevjet::FlavourRules {
 public:
  /// Of an initialized process. A list that cannot be right is an InputError.
  explicit Catalogue(Process& process);

  /// Null if the process lacks this subprocess, which is in engine order.
  const Listing* find(const tevjet::Subprocess& subprocess) const;
  /// For each of a user's `ids`, the leg of the subprocess in engine order that it is.
  std::vector<int> engine_legs(const std::vector<int>& ids,
                               const tevjet::Subprocess& subprocess) const;
  /// Its light partons keep their order.
  tevjet::Subprocess in_engine_order(const tevjet::Subprocess& ids) const;

  std::optional<int> alphas_power(const tevjet::Subprocess& subprocess) const override;
  /// A user's subprocesses are never taken to be alike.
  tevjet::Representative representative(const tevjet::Subprocess& subprocess) const override {
    return {subprocess};
  }
  /// Whether the built-in amplitudes know all these particles.
  static bool is_standard(const tevjet::Subprocess& subprocess);

  bool is_nlo;
  /// With `p` for a hadron; in the order of the first Born, and in engine order.
  tevjet::Subprocess process;
  tevjet::ProcessLegs legs;
  /// Those of Tools, with the masses of the phase space.
  tevjet::Parameters parameters;
  /// The source of automatic trees, and of the resonances that phase space follows.
  std::shared_ptr<const BuiltIn> built_in;

 private:
  void find_legs(Process& source);
  void find_masses(const Process& source);
  void add(MatrixElementSquared* squared, bool is_born);
  void add_amplitudes_and_loops(const Process& source);
  void require_in_process(bool borns, const tevjet::ProcessLegs& expected) const;
  void require_all_reals() const;
  void warn_of_one_sided_borns() const;
  tevjet::Subprocess key_of(const tevjet::Subprocess& ids) const;

  std::map<tevjet::Subprocess, Listing> listings_;  // By engine order, with sorted final flavours.
  int born_power_ = 0;
};

}  // namespace TeVJet
