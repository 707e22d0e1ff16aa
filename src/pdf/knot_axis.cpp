#include "pdf/knot_axis.hpp"

#include <algorithm>

namespace tevjet {

bool rises_clearly(const std::vector<double>& knots) {
  const auto is_too_close = [](double low, double high) { return !(high > low * (1 + 1e-12)); };
  return !knots.empty() && knots.front() > 1e-100 && knots.back() < 1e100 &&
         std::ranges::adjacent_find(knots, is_too_close) == knots.end();
}

KnotAxis::KnotAxis(std::vector<double> knots) : knots_(std::move(knots)) {
  // The same logarithm as in `stencil`, so that a point on a threshold falls on its upper side.
  for (const double knot : knots_) start_.push_back(lane(log(Pack(knot)), 0));
  const int intervals = static_cast<int>(knots_.size()) - 1;
  const auto width = [&](int i) { return i < 0 || i >= intervals ? 0 : start_[i + 1] - start_[i]; };
  const auto over = [](double a, double b) { return b == 0 ? 0 : a / b; };
  for (int i = 0; i < intervals; ++i) {
    end_.push_back(i + 1 == intervals ? HUGE_VAL : start_[i + 1]);
    inverse_width_.push_back(over(1, width(i)));
    before_.push_back(over(width(i) / 2, width(i - 1)));
    after_.push_back(over(width(i) / 2, width(i + 1)));
  }
  build_cells();
}

Stencil KnotAxis::stencil(const Pack& value, const Mask& linear) const {
  const Pack position = log(clamped(value));
  Pack knot = gather(first_in_cell_.data(), cell_of(position));
  for (int step = 0; step < steps_; ++step) {
    knot = select(position >= gather(end_.data(), knot), knot + 1.0, knot);
  }
  const Pack t = (position - gather(start_.data(), knot)) * gather(inverse_width_.data(), knot);
  const Pack before = where(~linear, gather(before_.data(), knot));
  const Pack after = where(~linear, gather(after_.data(), knot));
  const Mask is_first = before == Pack(0.0), is_last = after == Pack(0.0);
  // f = f0 + h01 (f1 - f0) + h10 m0 + h11 m1, where, in units of the interval,
  // m0 = before (f0 - f-1) + (f1 - f0) / 2 and m1 = (f1 - f0) / 2 + after (f2 - f1).
  const Pack h01 = t * t * (3.0 - 2.0 * t), h10 = t * square(1.0 - t), h11 = t * t * (t - 1.0);
  const Pack rise = h01 + select(is_first, h10, 0.5 * h10) + select(is_last, h11, 0.5 * h11);
  return {knot,
          {-h10 * before, 1.0 - rise + h10 * before, rise - h11 * after, h11 * after},
          is_first & is_last};
}

void KnotAxis::build_cells() {
  constexpr double most_cells = 8192;
  const double range = start_.back() - start_.front();
  cells_per_unit_ = std::min(1.01 * std::ranges::max(inverse_width_), most_cells / range);
  const auto interval_at = [&](double cell) {
    const double position = start_.front() + cell / cells_per_unit_;
    return static_cast<int>(std::upper_bound(end_.begin(), end_.end(), position) - end_.begin());
  };
  constexpr double rounding = 1e-6;
  for (int cell = 0; cell <= range * cells_per_unit_ + 1; ++cell) {
    const int first = interval_at(cell - rounding);
    first_in_cell_.push_back(first);
    steps_ = std::max(steps_, interval_at(cell + 1 + rounding) - first);
  }
}

}  // namespace tevjet
