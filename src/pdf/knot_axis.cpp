#include "pdf/knot_axis.hpp"

#include <algorithm>
#include <limits>

#include "pdf/transpose.hpp"

namespace tevjet {

bool rises_clearly(const std::vector<double>& knots) {
  const auto is_too_close = [](double low, double high) { return !(high > low * (1 + 1e-12)); };
  return !knots.empty() && knots.front() > 1e-100 && knots.back() < 1e100 &&
         std::ranges::adjacent_find(knots, is_too_close) == knots.end();
}

KnotAxis::KnotAxis(std::vector<double> knots) : knots_(std::move(knots)) {
  const int last = static_cast<int>(knots_.size()) - 2;
  // The same logarithm as in `stencil`, so that a point on a knot gives that knot's value.
  const auto position = [&](int i) { return lane(log(Pack(knots_[i])), 0); };
  const auto width = [&](int i) { return i < 0 || i > last ? 0 : position(i + 1) - position(i); };
  const auto over = [](double a, double b) { return b == 0 ? 0 : a / b; };
  for (int i = 0; i <= last; ++i) {
    ends_.push_back(i == last ? HUGE_VAL : knots_[i + 1]);
    intervals_.push_back({static_cast<double>(i), position(i), over(1, width(i)),
                          over(width(i) / 2, width(i - 1)), over(width(i) / 2, width(i + 1))});
  }
  build_cells();
}

void KnotAxis::build_cells() {
  // The coarsest cells that keep the knots apart, within a limit on their number.
  constexpr std::uint64_t most_cells = 4096;
  const auto share_a_cell = [&](double a, double b) { return a != b && cell_of(a) == cell_of(b); };
  shift_ = std::numeric_limits<double>::digits - 1;  // One cell for each power of two.
  while (shift_ > 0 && cell_of(knots_.back()) - cell_of(knots_.front()) < most_cells &&
         std::ranges::adjacent_find(knots_, share_a_cell) != knots_.end()) {
    --shift_;
  }
  const auto interval_at = [&](std::uint64_t pattern) {
    const auto end = std::upper_bound(ends_.begin(), ends_.end(), std::bit_cast<double>(pattern));
    return static_cast<int>(end - ends_.begin());
  };
  first_cell_ = cell_of(knots_.front());
  for (std::uint64_t cell = first_cell_; cell <= cell_of(knots_.back()); ++cell) {
    first_in_cell_.push_back(interval_at(cell << shift_));
    steps_ = std::max(steps_, interval_at(((cell + 1) << shift_) - 1) - first_in_cell_.back());
  }
}

// Short scalar searches overlap, where a chain of gathers would wait on itself.
inline std::array<Pack, 8> KnotAxis::interval_fields(const Pack& value) const {
  const auto values = to_array(value);
  std::array<Pack, 8> result;
  for (int i = 0; i < lanes; ++i) {
    int index = first_in_cell_[cell_of(values[i]) - first_cell_];
    index += values[i] >= ends_[index] ? 1 : 0;
    for (int step = 1; step < steps_; ++step) index += values[i] >= ends_[index] ? 1 : 0;
    for (int field = 0; field < fields; field += lanes) {
      result[field + i] = Pack::load_unaligned(&intervals_[index][field]);
    }
  }
  for (int field = 0; field < fields; field += lanes) transpose(&result[field]);
  return result;
}

Stencil KnotAxis::stencil(const Pack& value, const Mask& linear) const {
  const Pack inside = clamped(value), position = log(inside);
  const std::array<Pack, 8> interval = interval_fields(inside);
  const Pack t = (position - interval[start]) * interval[inverse_width];
  const Pack a = where(~linear, interval[before]), b = where(~linear, interval[after]);
  const Mask is_first = a == Pack(0.0), is_last = b == Pack(0.0);
  // f = f0 + h01 (f1 - f0) + h10 m0 + h11 m1, where, in units of the interval,
  // m0 = a (f0 - f-1) + (f1 - f0) / 2 and m1 = (f1 - f0) / 2 + b (f2 - f1).
  const Pack h01 = t * t * (3.0 - 2.0 * t), h10 = t * square(1.0 - t), h11 = t * t * (t - 1.0);
  const Pack rise = h01 + select(is_first, h10, 0.5 * h10) + select(is_last, h11, 0.5 * h11);
  return {interval[knot],
          {-h10 * a, 1.0 - rise + h10 * a, rise - h11 * b, h11 * b},
          is_first & is_last};
}

}  // namespace tevjet
