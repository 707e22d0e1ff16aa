// The Born values that the integrated dipoles act on.
#pragma once

#include <vector>

#include "amplitude/amplitudes.hpp"
#include "model/parameters.hpp"
#include "numerics/constants.hpp"
#include "process/expansion.hpp"

namespace tevjet {

/// For each Born, |M|^2 and <T_a.T_b> of every pair a < b of its coloured legs, as one list of
/// correlators.
struct ColourPairs {
  struct Pair {
    int a, b;
    int value;  ///< Its place in `correlators`.
  };
  struct Born {
    Subprocess subprocess;
    int squared;  ///< The place of |M|^2.
    std::vector<Pair> pairs;
  };
  std::vector<Born> borns;
  std::vector<Correlator> correlators;

  explicit ColourPairs(const std::vector<FlavourGroup>& groups) {
    const auto add = [&](const Correlator& correlator) {
      correlators.push_back(correlator);
      return static_cast<int>(correlators.size()) - 1;
    };
    for (const FlavourGroup& group : groups) {
      const Subprocess& subprocess = group.subprocess;
      Born born{subprocess, add({subprocess}), {}};
      for (int b = 0; b < subprocess.legs(); ++b) {
        for (int a = 0; a < b; ++a) {
          if (!is_coloured(subprocess.ids[a]) || !is_coloured(subprocess.ids[b])) continue;
          born.pairs.push_back({a, b, add({subprocess, a, b})});
        }
      }
      borns.push_back(born);
    }
  }
};

/// The constants gamma and K of a parton: Catani, Dittmaier, Seymour and Trocsanyi,
/// hep-ph/0201036, eqs. (5.91) and (6.17).
struct PartonConstants {
  double casimir, gamma, k;

  PartonConstants(int id, const Parameters& parameters) : casimir(parameters.casimir(id)) {
    constexpr double zeta2 = pi * pi / 6;
    gamma = id == pdg::gluon ? parameters.beta0() : 1.5 * casimir;
    k = id == pdg::gluon ? (67.0 / 18 - zeta2) * casimir - 10.0 / 9 * parameters.tr * parameters.nf
                         : (3.5 - zeta2) * casimir;
  }
};

}  // namespace tevjet
