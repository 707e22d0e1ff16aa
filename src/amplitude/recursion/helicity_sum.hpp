// Squares amplitudes and sums them over helicities, leaving the colour flows open.
#pragma once

#include <map>

#include "amplitude/recursion/helicity_amplitudes.hpp"

namespace tevjet {

/// The density matrix rho(k, l) = sum over helicities of Re conj(A_k) A_l, between colour flows.
/// Its elements are recorded as they are asked for, and serve every colour correlation.
class DensityMatrix {
 public:
  /// The helicities that have the same electroweak factors.
  struct Block {
    std::vector<Value> factors;
    std::vector<std::vector<Value>> rows;  ///< By part and flow: a row over the helicities.
    bool is_conjugate;                     ///< The rows hold the complex conjugate amplitudes.
  };

  DensityMatrix(Tape& tape, std::vector<Block> blocks) : tape_(&tape), blocks_(std::move(blocks)) {}

  /// Adds weight * rho(k, l) to a real sum.
  void add_element(int k, int l, double weight, Sum& sum) const;

 private:
  Tape* tape_;
  std::vector<Block> blocks_;
};

/// Two amplitudes that differ by a common phase or by complex conjugation have the same square.
/// This class recognises them at the tape's generic point, in all the subprocesses that it is
/// given, so that only the first is computed. Parity is one such relation, for chiral couplings
/// too.
class HelicitySummer {
 public:
  explicit HelicitySummer(Tape& tape) : tape_(tape) {}

  DensityMatrix sum(std::vector<HelicityAmplitude> amplitudes);

 private:
  /// The kinematic amplitudes of one set of helicities, part after part.
  struct Column {
    std::vector<Value> values;
    std::vector<std::complex<double>> generic;
    double norm;
  };
  struct Match {
    int column;
    bool is_conjugate;
  };

  Match find_or_add(HelicityAmplitude& amplitude);

  Tape& tape_;
  std::vector<Column> columns_;
};

}  // namespace tevjet
