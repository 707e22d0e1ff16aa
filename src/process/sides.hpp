// A line of a tree parts the legs into two sides. A side has bit n set for each leg n.
#pragma once

namespace tevjet {

/// Of a side and its complement among `legs` legs, the one by which a Propagator is named.
constexpr unsigned side_without_first_beam(unsigned side, int legs) {
  return (side & 1U) != 0 ? ((1U << legs) - 1) & ~side : side;
}

}  // namespace tevjet
