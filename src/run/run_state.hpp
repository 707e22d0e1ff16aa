// All that a later job needs to continue a run.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "grids/grid_sums.hpp"
#include "result/tally.hpp"
#include "sampling/running_sums.hpp"

namespace tevjet {

/// What lets a run go on as if it had never stopped. It is disposable: a program that samples in
/// another way keeps RunState::tally, and adapts anew.
struct SamplerState {
  /// To be raised when the fields, the maps or the meaning of a grid change.
  static constexpr std::uint32_t version = 4;

  Tally earlier = {};  ///< Of the stages before this one.
  RunningSums sums = {};
  /// The weights of a few fixed points of the unit cube, which show a change of a map.
  std::vector<double> fingerprint = {};

  Tally tally(bool with_variations = true) const;
};

/// The weight at stored momenta, which shows a change of densities or couplings whatever the maps.
struct PhysicsProbe {
  std::uint32_t term = 0;  ///< In a sum of processes.
  BornPoint point = {};
  double weight = 0;  ///< The moduli of Sampler::born_weights, summed over all histograms.
};

struct RunState {
  Tally tally = {};          ///< Of all points so far.
  std::uint64_t stages = 0;  ///< How many have begun.
  std::vector<PhysicsProbe> probes = {};
  std::string program_version = {};  ///< The earliest that added to the tally.
  double cpu_seconds = 0;
  /// Absent until an adaptation is over; that is short, and is repeated instead of saved.
  std::optional<SamplerState> sampler = {};
  /// The interpolation grids of the tally's points, if the run fills them. They are large, so
  /// copies of a state share them, and they go on growing until the run ends.
  std::shared_ptr<GridSums> grids = {};
  std::string origin = {};  ///< The file that it was read from, for messages.
};

std::vector<double> fingerprint_of(const RunningSums& sums, const Channels& channels);
std::vector<PhysicsProbe> probe_physics(const RunningSums& sums, const Channels& channels);

/// The state without a sampler that does not fit these channels. An InputError if its tally is of
/// other physics than theirs.
RunState continuable(RunState state, const Channels& channels);

}  // namespace tevjet
