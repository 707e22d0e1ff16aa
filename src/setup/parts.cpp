#include "setup/parts.hpp"

namespace tevjet {

PointCounts& PointCounts::operator+=(const PointCounts& other) {
  for (int part = 0; part < part_count; ++part) used[part] += other.used[part];
  adaptation += other.adaptation;
  below_technical_cut += other.below_technical_cut;
  not_finite += other.not_finite;
  outside_pdf_grid += other.outside_pdf_grid;
  loops_rescued += other.loops_rescued;
  loops_unstable += other.loops_unstable;
  return *this;
}

}  // namespace tevjet
