// The dipole splitting functions in four dimensions: Catani and Seymour (CS), hep-ph/9605323v3;
// with masses, Catani, Dittmaier, Seymour and Trocsanyi (CDST), hep-ph/0201036.
#pragma once

#include "model/parameters.hpp"
#include "subtraction/dipole_map.hpp"

namespace tevjet {

/// Which of a map's three legs emits, and what.
struct Splitting {
  enum Kind {
    // A final emitter; the name lists the two partons that it becomes.
    quark_gluon,
    gluon_gluon,
    quark_antiquark,
    // An incoming emitter; the name gives the beam's parton, then the one that enters the Born.
    quark_to_quark,
    gluon_to_quark,
    quark_to_gluon,
    gluon_to_gluon,
  };
  Kind kind;
  /// The emitted parton (the gluon of quark_gluon) is the map's leg i instead of its leg j.
  bool emits_i = false;

  bool is_initial() const { return kind >= quark_to_quark; }
  bool has_gluon_emitter() const {
    return kind != quark_gluon && kind != quark_to_quark && kind != gluon_to_quark;
  }
  friend bool operator==(const Splitting&, const Splitting&) = default;
};

/// A dipole at alpha_s = 1 is plain <T.T> + polarised <T.T>_axis, in terms of the Born's colour
/// correlation and the same with the emitter polarised along `emission_axis`.
struct DipoleFactors {
  Pack plain, polarised;
};

DipoleFactors dipole_factors(const DipoleMap& map, Splitting splitting,
                             const DipoleProducts& products, const Parameters& parameters);

/// Where the dipole is subtracted: its y, 1 - x, u or v is below alpha (Nagy, hep-ph/0307268).
/// A dipole with a massive leg is subtracted everywhere.
Mask is_within_alpha(const DipoleMap& map, Splitting splitting, const DipoleProducts& products,
                     double alpha);

}  // namespace tevjet
