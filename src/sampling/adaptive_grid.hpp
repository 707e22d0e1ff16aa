// An adaptive density on the unit cube: a product of step functions, one an axis, as in VEGAS.
// The steps are equal in width instead of probability, so that a cut leaves no step that is mostly
// empty, and each keeps a least probability, so that weights stay bounded.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace tevjet {

class AdaptiveAxis {
 public:
  static constexpr int steps = 128;
  /// A step's probability is a whole number, at least one, of this many cells.
  static constexpr int cells = 4096;
  using Cells = std::array<int, steps>;

  /// The sums, over the points in each step, of their scores and of the roots of their scores. A
  /// score is a squared weight.
  struct Scores {
    std::array<double, steps> sum = {}, sum_of_roots = {};
    Scores& operator+=(const Scores& other);
  };

  AdaptiveAxis();
  explicit AdaptiveAxis(const Cells& cells_of_step);
  const Cells& cells_of_step() const { return cells_; }

  /// Turns uniform values into samples of the density, and multiplies in their Jacobians.
  void map(std::span<double> values, std::span<double> jacobians) const;
  static int step_of(double sample) { return static_cast<int>(sample * steps); }

  /// A step towards the density of least variance. `effective_points` sets how much the scores are
  /// smoothed first.
  AdaptiveAxis refined(const Scores& scores, double effective_points) const;

 private:
  struct Line {
    double offset, slope;
  };
  Cells cells_;
  std::array<std::uint8_t, cells> step_of_cell_;
  std::array<Line, steps> lines_;
};

using AdaptiveGrid = std::vector<AdaptiveAxis>;

}  // namespace tevjet
