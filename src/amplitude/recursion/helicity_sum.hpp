// Squares amplitudes and sums them over helicities, leaving the colour flows open.
#pragma once

#include <map>

#include "amplitude/recursion/helicity_amplitudes.hpp"

namespace tevjet::inline recursion {

/// The density matrix rho(k, l) = sum over helicities of Re conj(A_k) A_l, between colour flows.
/// Its elements are recorded as they are asked for, and serve every colour correlation.
class DensityMatrix {
 public:
  /// Gives rho(k, l) the term overlap(left[k], right[l]). The rows run over helicities.
  struct Interference {
    Op overlap;
    std::vector<Value> left, right;

    // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the implied comparison with 0.
    friend auto operator<=>(const Interference&, const Interference&) = default;
  };
  using Weighted = std::vector<std::pair<Interference, Value>>;

  DensityMatrix(Tape& tape, Weighted terms) : tape_(&tape), terms_(std::move(terms)) {}

  /// Adds weight * rho(k, l) to a real sum.
  void add_element(int k, int l, double weight, Sum& sum) const;

 private:
  Tape* tape_;
  Weighted terms_;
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

  /// How often each column comes with the same factors.
  using Counts = std::map<int, int>;
  using Weights = std::map<DensityMatrix::Interference, Sum>;

  Match find_or_add(HelicityAmplitude& amplitude);
  std::vector<std::vector<Value>> rows_by_part(const Counts& counts, std::size_t parts);
  void add_interferences(const std::vector<Value>& factors, bool is_conjugate, const Counts& counts,
                         Weights& weights);

  Tape& tape_;
  std::vector<Column> columns_;
};

}  // namespace tevjet::inline recursion
