// Closed forms for the amplitudes in which all but two massless legs have the same helicity.
//
// Such an amplitude is a product of spinor brackets (Parke and Taylor, Phys. Rev. Lett. 56 (1986)
// 2459). Let a, a' and the gluon g be among those two legs, and b and b' the other ends of the
// fermion lines that begin at a and a':
//
//   gluons alone       <a a'>^4 / chain
//   one quark line     <a g>^3 <b g> / <a b>^2 * strings / chain
//   two fermion lines  <a a'>^2 / (<a b> <a' b'>) * strings / chain
//
// `chain` is the product of <i j> over neighbours in the colour flow, and `strings` that over the
// two ends of each open string. With a Higgs boson on the heft vertex the same forms hold for up to
// three partons, and gluons of one helicity give MH^4 / chain. A form is used only if it reproduces
// the recursion at the generic point, which also fixes its sign.
#pragma once

#include <optional>

#include "amplitude/recursion/colour.hpp"
#include "amplitude/recursion/kinematics.hpp"
#include "model/parameters.hpp"

namespace tevjet::inline recursion {

/// A complex factor, and the amplitude of each colour flow that it multiplies.
struct AmplitudePart {
  Value factor;
  std::vector<Value> by_flow;
};

/// The amplitude for one set of helicities is the sum of its parts.
using HelicityAmplitude = std::vector<AmplitudePart>;

/// A product of powers of spinor brackets, up to its sign.
class BracketProduct {
 public:
  BracketProduct& times(int i, int j, int power);
  BracketProduct operator*(BracketProduct other) const;
  /// Moves the powers on which all the products agree out of them, and returns those.
  static BracketProduct take_common(std::vector<BracketProduct>& products);

  Value record(Kinematics& kinematics) const;

 private:
  std::array<std::int16_t, max_legs*(max_legs - 1) / 2> powers_{};
};

class ParkeTaylor {
 public:
  /// `ids` are all incoming.
  ParkeTaylor(Kinematics& kinematics, const Parameters& parameters, const std::vector<int>& ids,
              const std::vector<ColourFlow>& flows);

  /// The same amplitude in closed form, if it has one. `states` are those of `Kinematics`.
  std::optional<HelicityAmplitude> rewrite(const AmplitudePart& amplitude,
                                           const std::vector<int>& states);

 private:
  struct Form {
    BracketProduct brackets;
    double constant = 1;
  };

  std::vector<Form> numerators(const std::vector<int>& states, bool dotted) const;
  std::optional<std::array<double, 2>> fit(std::complex<double> target,
                                           const std::array<std::complex<double>, 2>& forms) const;
  std::optional<HelicityAmplitude> rewrite(const AmplitudePart& amplitude,
                                           const std::vector<Form>& forms, bool conjugate);

  Kinematics& kinematics_;
  std::vector<int> ids_, leptons_;
  double nc_, higgs_mass_ = 0;
  double norm_ = 0;  ///< The norm is zero if there are no closed forms.
  BracketProduct common_;
  std::vector<BracketProduct> by_flow_;
  std::vector<Value> recorded_by_flow_;
};

}  // namespace tevjet::inline recursion
