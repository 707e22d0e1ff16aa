#include "pdf/extrapolation.hpp"

namespace tevjet {
namespace {

// `distance` is measured from the edge, in units of the step from there to the inner knot.
Pack continued(const Mask& chosen, const Pack& edge, const Pack& inner, const Pack& distance) {
  if (bits(chosen) == 0) return edge;
  const Mask is_logarithmic = (edge > Pack(1e-3)) & (inner > Pack(1e-3));
  const Pack ratio = select(is_logarithmic, inner / edge, Pack(1.0));
  return select(
      chosen,
      select(is_logarithmic, edge * exp(distance * log(ratio)), edge + distance * (inner - edge)),
      edge);
}

constexpr double low_q_step = 0.01;

Pack continued_below(const Mask& chosen, const Pack& edge, const Pack& inner, const Pack& r) {
  if (bits(chosen) == 0) return edge;
  const Pack gamma = select(abs(edge) < Pack(1e-5), Pack(1.0),
                            max((inner - edge) / (low_q_step * edge), Pack(-2.5)));
  return select(chosen, edge * exp((gamma * r + 1.0 - r) * log(r)), edge);
}

}  // namespace

void extrapolate(const DensityGrid& grid, const Pack& x, const Pack& q_squared, const Mask& outside,
                 std::span<Densities> out) {
  if (grid.rules().freezes_outside) return;
  const std::vector<double>&xs = grid.x_axis().knots(), &qs = grid.q_axis().knots();
  const Mask small_x = outside & (x < Pack(xs[0])), large_x = outside & (x > Pack(xs.back()));
  const Mask low_q = outside & (q_squared < Pack(qs[0]));
  const Mask high_q = outside & (q_squared > Pack(qs.back()));
  const double q_next = qs[qs.size() - 2];
  const Pack q_inner = select(low_q, Pack((1 + low_q_step) * qs[0]), Pack(q_next));
  const Pack x_distance = log(x / xs[0]) / std::log(xs[1] / xs[0]);
  const Pack q_distance = log(q_squared / qs.back()) / std::log(q_next / qs.back());
  const Pack r = q_squared / qs[0];
  for (int member = 0; member < std::ssize(out); ++member) {
    const auto at = [&](const Pack& x_value, const Pack& q_value, const Mask& needed) {
      Densities values{};
      if (bits(needed) != 0) grid.interpolate(x_value, q_value, needed, member, {&values, 1});
      return values;
    };
    const Densities inner_x = at(xs[1], q_squared, small_x);
    const Densities inner_q = at(x, q_inner, low_q | high_q);
    const Densities inner_both = at(xs[1], q_inner, small_x & (low_q | high_q));
    for (std::size_t f = 0; f < inner_x.size(); ++f) {
      Pack& xf = out[member][f];
      xf =
          continued(small_x, continued(high_q, xf, inner_q[f], q_distance),
                    continued(high_q & small_x, inner_x[f], inner_both[f], q_distance), x_distance);
      const Pack above_edge = continued(small_x & low_q, inner_q[f], inner_both[f], x_distance);
      xf = where(~large_x, continued_below(low_q, xf, above_edge, r));
    }
  }
}

}  // namespace tevjet
