// How the values of a program change when all momenta grow by one factor.
#pragma once

#include <vector>

#include "analysis/expressions/program.hpp"

namespace tevjet::expressions {

struct AnalysisPlan;

/// Values that change alike when an event is moved, and the numbers at which any of them meets a
/// cut or the edge of a bin.
struct MovingValues {
  std::vector<Value> values;
  std::vector<double> edges;
};

/// Values that go like the square of the factor. Empty unless these are all the edges that the
/// factor can take an event across. In DIS, momenta grow alike in the Breit frame and not in the
/// laboratory, which `lab_scales` must then deny.
std::vector<MovingValues> scaling_groups(const AnalysisPlan& plan, Program& program,
                                         bool lab_scales);

}  // namespace tevjet::expressions
