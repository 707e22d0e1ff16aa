// How much of its weight a point leaves when an event nearly cancels its counter-event.
#pragma once

#include <span>
#include <vector>

#include "integrand/batch.hpp"

namespace tevjet {

class Residue {
 public:
  explicit Residue(const std::vector<FillTarget>& fills);

  /// Roughly the part of its weight that is left in a bin, from 0 to 1, if the sub-event `own` has
  /// -g times the coefficients of the sub-event `counter`. It is 0 only if nothing is left.
  Pack of(int own, int counter, int pack, const Pack& g, Batch& batch) const;

 private:
  std::vector<int> runs_;  // The lengths of the runs of fills that may change places.
};

}  // namespace tevjet
