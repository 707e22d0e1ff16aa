#include "setup/parts.hpp"

#include <numeric>

namespace tevjet {

std::uint64_t PointCounts::all_used() const { return std::reduce(used.begin(), used.end()); }

PointCounts& PointCounts::operator+=(const PointCounts& other) {
  for (int part = 0; part < part_count; ++part) used[part] += other.used[part];
  split += other.split;
  adaptation += other.adaptation;
  poorly_adapted += other.poorly_adapted;
  below_technical_cut += other.below_technical_cut;
  not_finite += other.not_finite;
  outside_pdf_grid += other.outside_pdf_grid;
  loops_rescued += other.loops_rescued;
  loops_unstable += other.loops_unstable;
  return *this;
}

}  // namespace tevjet
