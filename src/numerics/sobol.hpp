// Scrambled Sobol points. Each point is uniform in the unit cube, and the first 2^n of them cover
// it far more evenly than independent ones. Different scrambles are independent, so the spread
// between them measures the error of an integral.
//
// The sequence is Sobol's, USSR Comput. Math. Math. Phys. 7 (1967) 86, with the direction numbers
// of Joe and Kuo, SIAM J. Sci. Comput. 30 (2008) 2635. The scramble is Owen's nested one, in "Monte
// Carlo and Quasi-Monte Carlo Methods in Scientific Computing" (1995) 299. Doing it by a hash of
// reversed digits is due to Laine and Karras, Comput. Graph. Forum 30 (2011) 1197, and to Burley,
// J. Comput. Graph. Tech. 9(4) (2020) 1. Its keys come from the Philox generator of Salmon, Moraes,
// Dror and Shaw, SC11 (2011).
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace tevjet {

/// Names one scramble. The same name gives the same points on any thread or machine.
struct ScrambleName {
  std::uint64_t seed, stage, channel, block;
};

class SobolPoints {
 public:
  /// Points come in runs of this many.
  static constexpr int run_length = 128;

  explicit SobolPoints(int dimensions);

  void scramble(const ScrambleName& name);
  /// One coordinate, strictly between 0 and 1, of the points from run * run_length on.
  void coordinates(int dimension, std::uint32_t run, std::span<double, run_length> values) const;

 private:
  // Digits are stored in reverse: the lowest bit is the leading binary digit.
  struct Axis {
    std::array<std::uint32_t, 32> directions;
    std::array<std::uint32_t, run_length> first_run;
    std::array<std::uint32_t, 4> keys;
  };
  std::vector<Axis> axes_;
};

}  // namespace tevjet
