// The amplitudes of one subprocess for each helicity and colour flow, recorded on a tape.
#pragma once

#include "amplitude/recursion/decomposition.hpp"
#include "amplitude/recursion/lorentz.hpp"
#include "amplitude/recursion/parke_taylor.hpp"

namespace tevjet::inline recursion {

class HelicityAmplitudes {
 public:
  static constexpr int unpolarised = -1;

  /// `polarised_legs` has a bit for each leg that may be given to `all`, and `pure_gauge_legs` for
  /// each that has its momentum for a polarisation. Throws an InputError if the subprocess is too
  /// large to plan.
  HelicityAmplitudes(Kinematics& kinematics, const Model& model, const Subprocess& subprocess,
                     const Diagrams& diagrams, unsigned polarised_legs, unsigned pure_gauge_legs);

  const std::vector<ColourFlow>& flows() const { return decomposition_.flows; }
  /// 2 if `all` leaves out the mirror image of each amplitude, else 1.
  int multiplicity() const { return mirrored_leg_ < 0 ? 1 : 2; }

  /// A measure of the work that `all` has to plan.
  std::size_t vertices() const { return vertices_; }

  /// The amplitudes that do not vanish. A polarised gluon has the axis for its polarisation.
  std::vector<HelicityAmplitude> all(int polarised_leg);
  /// Of those that `all` has given without a polarised gluon, the ones with a closed form.
  const std::vector<HelicityAmplitude>& closed() const { return closed_; }

 private:
  void choose_gauge(unsigned polarised_legs);
  bool conserves_parity() const;
  void reserve_memory(const Subprocess& subprocess);
  int combinations(unsigned legs) const;
  InternalLine line_of(unsigned legs, int id) const;

  void set_states(int number);
  Wave external(int leg);
  const Wave& current(int index);
  template <class Function>
  void for_each_vertex(const Current& parent, Function&& use);
  AmplitudePart by_recursion(std::size_t factor);
  const HelicityAmplitude& amplitude(int number);
  HelicityAmplitude along_axis(int number, int leg);
  HelicityAmplitude merged(const HelicityAmplitude& parts);

  Kinematics& kinematics_;
  const Parameters& parameters_;
  std::vector<int> ids_;  ///< All incoming.
  int root_;
  unsigned pure_gauge_legs_;
  const LegStates& given_;
  WidthRule widths_;
  Decomposition decomposition_;
  ParkeTaylor closed_forms_;

  std::size_t vertices_ = 0;

  int gauge_leg_ = -1;  ///< Its state decides the gluons' reference legs.
  int partner_leg_ = Kinematics::fixed_direction;
  int mirrored_leg_ = -1;  ///< Parity makes its second state redundant.

  /// A set of states has the number sum of state * stride.
  std::vector<int> state_counts_, strides_, states_;
  std::vector<int> subset_numbers_;      ///< The number of the present states of each set of legs.
  std::vector<std::size_t> first_wave_;  ///< Of each current, in `waves_`.
  std::vector<std::optional<Wave>> waves_;
  std::vector<std::optional<Wave>> root_waves_;
  std::vector<std::optional<HelicityAmplitude>> amplitudes_;  ///< By number.
  std::vector<HelicityAmplitude> closed_;
  std::vector<Value> factors_;
  std::vector<Source> sources_;  ///< Scratch space, by the number of legs in a current.
};

}  // namespace tevjet::inline recursion
