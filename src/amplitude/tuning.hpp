// The limits and tolerances of the amplitudes.
#pragma once

#include <array>
#include <cstddef>

namespace tevjet::amplitude_tuning {

// Planning. These limits admit eight gluons, and keep a plan to seconds and to about a gigabyte.

/// For one subprocess: vertices after the split by colour flow, the same for all helicities, and
/// the colour flows.
inline constexpr std::size_t most_branches = 600'000, most_vertices = 8'000'000, most_flows = 1500;
/// For all subprocesses of a kernel together.
inline constexpr std::size_t most_listed_vertices = 16'000'000;
/// Planning takes from 38 bytes for each of those (W and five jets) to 240 (eight gluons). So the
/// least is asked for in advance, and the tape looks at the memory left after every so many nodes.
inline constexpr double least_bytes_of_a_vertex = 35;
inline constexpr std::size_t nodes_between_memory_checks = 1 << 16;
/// Each colour correlator sums over pairs of flows, of which eight gluons have 720^2.
inline constexpr int most_correlated_gluons = 7;
/// Subprocesses of up to this many legs never reach a limit, and are not measured.
inline constexpr int most_legs_unchecked = 6;
/// From so many legs on, the helicities with a closed form make a kernel of their own. It is kept
/// if it has at most this part of the cost.
inline constexpr int least_legs_of_a_sketch = 6;
inline constexpr double most_cost_of_a_sketch = 0.1;
/// Pieces of a program are reordered this many at a time: more make longer runs, but a larger
/// workspace.
inline constexpr std::size_t reordering_window = 512;

// The generic point, at which the tape finds zeros and equal amplitudes.

/// A result this much smaller than its terms is rounding noise.
inline constexpr double noise_level = 1e-12;
/// Two amplitudes agree to this, which allows for the noise of both.
inline constexpr double match_tolerance = 1e-11;
/// The point's momenta are of this size at least, in GeV, so that neither the legs' masses nor
/// those of W and Z get lost in the rounding.
inline constexpr double weak_scale = 60;
/// Its least 1 - cos(angle) between two legs: a small invariant would pass for a zero.
inline constexpr double least_separation = 0.1;

// The accuracy of a one-loop term: the error of its poles, relative to the result.

/// Beyond this a point of a run is redone with 31 digits. It is far below any Monte Carlo error,
/// since the estimate of one point can be off by a factor of 100.
inline constexpr double sampling_tolerance = 1e-6;
/// The same for a point whose value is printed, and compared with other programs.
inline constexpr double single_point_tolerance = 1e-11;
/// Beyond this a point that was redone counts as unstable.
inline constexpr double unstable_error = 1e-4;
/// The relative shift that takes an event off a zero of a Gram determinant. It is far below
/// `unstable_error`, and its square still leaves 13 of 31 digits.
inline constexpr double gram_nudge = 1e-9;
/// A squared loop is a positive weight, from which nothing is subtracted, and its estimates are
/// seldom too small. So a run asks less of it, which spares most of its rescues.
inline constexpr double squared_loop_tolerance = 3e-5;
/// The shifts that a squared loop tries in turn. The last takes an event from the beam axis to
/// where 31 digits are enough, at the price of an error near `sampling_tolerance`.
inline constexpr std::array squared_loop_shifts = {0.0, 1e-5, 1e-4, 1e-3};
/// A quark far heavier than the Higgs boson spoils the scalar integrals, which no pole shows. The
/// error of a squared loop was measured to stay below this times (m / MH)^6.
inline constexpr double yukawa_loop_error = 1e-11;
/// How much smaller an error becomes with 31 digits.
inline constexpr double gain_of_31_digits = 1e14;
/// Beyond this a squared loop is given as no number.
inline constexpr double hopeless_error = 0.1;

}  // namespace tevjet::amplitude_tuning
