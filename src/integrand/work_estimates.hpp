// What the steps around the amplitudes cost, in vector operations for one pack. Kernels and the
// analysis state their own costs.
//
// Points are shared between channels by variance and work. The work is counted from these figures
// and never from a clock, so that a run gives the same bits on any machine load. They are rough: a
// wrong one costs a little speed, and biases nothing.
#pragma once

namespace tevjet::work_of {

/// A Sobol coordinate, and its way through an adaptive axis.
inline constexpr double coordinate = 80;
/// Generating one leg, with its roots and its share of the boosts and of the technical cut.
inline constexpr double generated_leg = 150;
/// Boosting one leg to the beams' frame for the analysis, and repacking it.
inline constexpr double analysed_leg = 30;

/// One colour correlator's term of the I operator, which takes a logarithm.
inline constexpr double insertion_term = 60;
/// One term of a fit to the loops.
inline constexpr double fitted_function = 8;
/// The P and K kernels of one beam, and then each correlator's term.
inline constexpr double collinear_kernels = 800, collinear_term = 80;
/// A dipole's invariants and momentum map, which every point needs for its channel's share.
inline constexpr double dipole_map = 100;
/// The splitting functions of a counter-event that passed, and then each dipole that uses them.
inline constexpr double splitting_functions = 200, dipole = 10;
/// Comparing one fill with the counter-event's, and moving it to another lane.
inline constexpr double gathered_fill = 8;
/// Amplitudes that cost more than this are spared for the points that a sketch finds heavy.
inline constexpr double pack_worth_a_sketch = 3e5;

/// Looking for slivers: one value of two events, and then each of its edges.
inline constexpr double moving_value = 40, sliver = 8;

/// Preparing a sub-event that passed, and folding each of its coefficients.
inline constexpr double sub_event = 20, folded_coefficient = 4;
/// Adding one fill, lane by lane.
inline constexpr double fill = 40;
/// alpha_s at a scale that varies from event to event.
inline constexpr double running_coupling = 150;
/// All densities of one beam: an interpolation in x alone at a fixed scale, else in x and mu_F.
inline constexpr double densities_at_fixed_scale = 400, densities = 800;
/// One product of two densities in a luminosity.
inline constexpr double density_product = 3;
/// The weight of a sub-event, and each luminosity in its sum.
inline constexpr double weight = 20, weighed_luminosity = 2;

}  // namespace tevjet::work_of
