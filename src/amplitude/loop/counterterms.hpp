// The tree diagrams with one special vertex that complete a one-loop amplitude.
#pragma once

#include <functional>

#include "amplitude/loop/subtrees.hpp"

namespace tevjet::loop {

struct CountertermDiagram {
  /// 0 for a rational term, in units of g^2 / (16 pi^2). Else a heavy quark, and the diagram is
  /// part of m dM/dm: the change of the Born with that quark's mass and Yukawa coupling.
  int flavour;
  std::vector<double> colours;  ///< Its colour factor times each of the Born's.
  std::map<int, Sum> terms;     ///< By the number of the helicities.
};

void for_each_counterterm(Subtrees& subtrees,
                          const std::function<void(const CountertermDiagram&)>& use);

}  // namespace tevjet::loop
