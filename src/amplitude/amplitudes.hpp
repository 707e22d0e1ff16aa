// What the engine asks of matrix elements, whoever supplies them.
//
// Every value is summed over final and averaged over initial spins and colours, has no symmetry
// factor, and is given at alpha_s = 1: the caller multiplies by the power of alpha_s.
// Kernels are immutable and shared between threads; each thread brings its own workspace.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "numerics/laurent.hpp"
#include "numerics/momenta.hpp"
#include "process/flavour_rules.hpp"
#include "process/subprocess.hpp"

namespace tevjet {

/// One squared tree: |M|^2, or <M| T_emitter . T_spectator |M> if the two legs are given.
struct Correlator {
  Subprocess subprocess;
  int emitter = -1, spectator = -1;
  /// The emitter is a gluon, and its sum over polarisations is replaced by the single linear
  /// polarisation `axis`: |axis_mu M^mu|^2. Two perpendicular axes add up to the plain value.
  bool polarised = false;

  friend bool operator==(const Correlator&, const Correlator&) = default;
};

class Kernel {
 public:
  virtual ~Kernel() = default;
  /// Packs of scratch memory that one call needs. Nothing is kept in them between calls.
  virtual std::size_t workspace_size() const = 0;
  /// An estimate of the vector operations in one call. It shares out the points, so it must not
  /// come from a clock.
  virtual double cost() const = 0;
};

/// Points of one call that needed higher precision, and those that stayed inaccurate even so.
struct LoopAccuracy {
  int rescued = 0, unstable = 0;
};

/// Evaluates a list of correlators at the same momenta, in any frame.
class TreeKernel : public Kernel {
 public:
  /// `axis` is real, with axis^2 = -1 and axis . p = 0 for each polarised emitter.
  virtual void evaluate(const Momenta& p, const Momentum& axis, std::span<Pack> workspace,
                        std::span<Pack> values) const = 0;
  /// The same. The Born of a loop-induced process is a squared loop, and has points to count.
  virtual LoopAccuracy evaluate_and_judge(const Momenta& p, const Momentum& axis,
                                          std::span<Pack> workspace, std::span<Pack> values) const {
    evaluate(p, axis, workspace, values);
    return {};
  }
  /// If not null, a far cheaper kernel whose values resemble these in size.
  virtual const TreeKernel* sketch() const { return nullptr; }
};

/// Evaluates the renormalised one-loop terms 2 Re(M0* M1) of a list of subprocesses at the same
/// momenta, in the 't Hooft-Veltman scheme with an MSbar coupling.
class LoopKernel : public Kernel {
 public:
  virtual LoopAccuracy evaluate(const Momenta& p, const Pack& mu_squared, std::span<Pack> workspace,
                                std::span<Laurent> values) const = 0;
  /// What the terms leave out, for the log.
  virtual std::vector<std::string> omissions() const { return {}; }
};

/// An internal line of some tree diagram.
struct Propagator {
  /// Bit n is set for each leg n on the side of the line that does not hold leg 0.
  unsigned legs;
  int id;  ///< The particle, without sign.

  /// It has both beams on one side, and decays into `legs`.
  bool is_time_like() const { return (legs & 2U) == 0; }

  friend bool operator==(const Propagator&, const Propagator&) = default;
};

class Amplitudes : public FlavourRules {
 public:
  virtual std::vector<Propagator> propagators(const Subprocess& subprocess) const = 0;

  /// The subprocesses of one kernel have the same number of legs, and the same mass on each.
  virtual std::unique_ptr<TreeKernel> trees(const std::vector<Correlator>& wanted) const = 0;
  /// Throws an InputError that names the first subprocess whose one-loop term is not available.
  virtual std::unique_ptr<LoopKernel> loops(const std::vector<Subprocess>& wanted) const = 0;
};

}  // namespace tevjet
