// An adaptive density on the unit interval: a step function, as in VEGAS (Lepage, J. Comput. Phys.
// 27 (1978) 192). The steps are equal in width instead of probability, so that a cut leaves no step
// that is mostly empty.
#pragma once

#include <array>

namespace tevjet {

class AdaptiveAxis {
 public:
  static constexpr int steps = 128;
  /// A step's probability is a whole number, at least one, of this many cells.
  static constexpr int cells = 4096;
  using Cells = std::array<int, steps>;

  /// A point's score is its squared weight. These are sums over points of three powers of it.
  struct Moments {
    double squares = 0, moduli = 0, roots = 0;
    Moments& operator+=(const Moments& other) {
      squares += other.squares;
      moduli += other.moduli;
      roots += other.roots;
      return *this;
    }
  };
  using Scores = std::array<Moments, steps>;

  AdaptiveAxis();
  explicit AdaptiveAxis(const Cells& cells_of_step) : cells_(cells_of_step) {}
  const Cells& cells_of_step() const { return cells_; }
  static int step_of(double sample) { return static_cast<int>(sample * steps); }

  /// Whether the scores come from so many events that none of them decides the outcome.
  static bool can_learn_from(const Scores& scores);
  /// A step towards the density of least variance, the shorter the fewer events there were.
  AdaptiveAxis refined(const Scores& scores) const;
  /// The density that goes like the square root of this one.
  AdaptiveAxis flattened() const;

 private:
  Cells cells_;
};

}  // namespace tevjet
