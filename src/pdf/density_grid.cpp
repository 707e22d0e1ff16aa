#include "pdf/density_grid.hpp"

#include <algorithm>

#include "pdf/transpose.hpp"

namespace tevjet {
namespace {

constexpr int flavours = std::tuple_size_v<Densities>;

// A stencil as plain numbers, from which one lane's are broadcast.
struct LaneWeights {
  explicit LaneWeights(const Stencil& stencil) {
    for (int k = 0; k < 4; ++k) stencil.weights[k].store_unaligned(values[k].data());
  }
  std::array<Pack, 4> of(int index) const {
    return {values[0][index], values[1][index], values[2][index], values[3][index]};
  }
  std::array<std::array<double, lanes>, 4> values;
};

inline Pack sum_of_four(const std::array<Pack, 4>& weights, const double* row, std::size_t stride) {
  return weights[0] * Pack::load_unaligned(row) + weights[1] * Pack::load_unaligned(row + stride) +
         weights[2] * Pack::load_unaligned(row + 2 * stride) +
         weights[3] * Pack::load_unaligned(row + 3 * stride);
}

}  // namespace

bool can_share_grid(const MemberGrid& a, const MemberGrid& b) {
  const auto is_absent = [](const std::vector<double>& values) { return values.empty(); };
  return a.x == b.x && a.q_squared == b.q_squared && a.rules == b.rules &&
         std::ranges::equal(a.xf, b.xf, {}, is_absent, is_absent);
}

DensityGrid::DensityGrid(std::span<const MemberGrid> members)
    : x_(members[0].x),
      q_(members[0].q_squared),
      rules_(members[0].rules),
      members_(static_cast<int>(members.size())) {
  choose_columns(members);
  const std::size_t x_knots = x_.knots().size(), q_knots = q_.knots().size();
  x_stride_ = static_cast<std::size_t>((members_ * columns_ + lanes - 1) / lanes) * lanes;
  q_stride_ = (x_knots + 2) * x_stride_;
  rows_.resize((q_knots + 2) * q_stride_ + lanes);
  for (std::size_t i = 0; i < q_knots; ++i) {
    for (int member = 0; member < members_; ++member) {
      for (int flavour = 0; flavour < flavours; ++flavour) {
        if (column_of_[flavour] < 0) continue;
        const double* source = &members[member].xf[flavour][i * x_knots];
        double* target = &rows_[(i + 1) * q_stride_ + member * columns_ + column_of_[flavour]];
        for (std::size_t j = 0; j < x_knots; ++j) target[(j + 1) * x_stride_] = source[j];
      }
    }
  }
}

void DensityGrid::choose_columns(std::span<const MemberGrid> members) {
  for (int flavour = 0; flavour < flavours; ++flavour) {
    const int conjugate = flavours - 1 - flavour;
    const auto equals_conjugate = [&](const MemberGrid& member) {
      return member.xf[flavour] == member.xf[conjugate];
    };
    if (members[0].xf[flavour].empty()) {
      column_of_[flavour] = -1;
    } else if (conjugate < flavour && std::ranges::all_of(members, equals_conjugate)) {
      column_of_[flavour] = column_of_[conjugate];
    } else {
      column_of_[flavour] = columns_++;
    }
  }
}

// sum(lane) gives a function from a column to the interpolated values of `lanes` columns from
// there.
template <class RowSum>
void DensityGrid::blend(const Mask& wanted, int first, std::span<Densities> out,
                        const RowSum& sum) const {
  constexpr int members_at_once = 16;
  std::array<Pack, members_at_once * flavours> columns;
  const unsigned chosen = bits(wanted);
  for (int done = 0; done < std::ssize(out); done += members_at_once) {
    const int members = std::min(members_at_once, static_cast<int>(out.size()) - done);
    const int start = (first + done) * columns_, width = members * columns_;
    for (int index = 0; index < lanes; ++index) {
      const auto at = sum(index);
      // An unwanted lane reads the first row, which stays in the cache, and is cleared below.
      for (int c = 0; c < width; c += lanes) columns[c + index] = at(start + c);
    }
    for (int c = 0; c < width; c += lanes) transpose(&columns[c]);
    if (chosen != bits(every_lane())) {
      for (int c = 0; c < width; ++c) columns[c] = where(wanted, columns[c]);
    }
    for (int member = 0; member < members; ++member) {
      for (int flavour = 0; flavour < flavours; ++flavour) {
        const int column = column_of_[flavour];
        out[done + member][flavour] = column < 0 ? Pack(0.0) : columns[member * columns_ + column];
      }
    }
  }
}

void DensityGrid::interpolate(const Pack& x, const Pack& q_squared, const Mask& wanted, int first,
                              std::span<Densities> out) const {
  const Stencil in_q = q_.stencil(q_squared, linear_lanes(rules_.is_linear));
  const Stencil in_x = x_.stencil(x, in_q.is_linear);
  const auto corners = to_array(where(wanted, in_q.knot * static_cast<double>(q_stride_) +
                                                  in_x.knot * static_cast<double>(x_stride_)));
  const LaneWeights x_weights(in_x), q_weights(in_q);
  blend(wanted, first, out, [&](int index) {
    return [corner = rows_.data() + static_cast<std::ptrdiff_t>(corners[index]),
            wx = x_weights.of(index), wq = q_weights.of(index), dx = x_stride_,
            dq = q_stride_](int column) {
      const double* row = corner + column;
      return wq[0] * sum_of_four(wx, row, dx) + wq[1] * sum_of_four(wx, row + dq, dx) +
             wq[2] * sum_of_four(wx, row + 2 * dq, dx) + wq[3] * sum_of_four(wx, row + 3 * dq, dx);
    };
  });
}

DensityGrid::Slice DensityGrid::slice(double q_squared) const {
  const Stencil in_q = q_.stencil(q_squared, linear_lanes(rules_.is_linear));
  const double* first_row = &rows_[static_cast<std::size_t>(lane(in_q.knot, 0)) * q_stride_];
  Slice result{Rows(q_stride_), bits(in_q.is_linear) != 0};
  for (std::size_t i = 0; i < q_stride_; i += lanes) {
    sum_of_four(in_q.weights, first_row + i, q_stride_).store_unaligned(&result.rows[i]);
  }
  return result;
}

void DensityGrid::interpolate(const Slice& slice, const Pack& x, const Mask& wanted,
                              std::span<Densities> out) const {
  const Stencil in_x = x_.stencil(x, linear_lanes(slice.is_linear));
  const auto corners = to_array(where(wanted, in_x.knot * static_cast<double>(x_stride_)));
  const LaneWeights weights(in_x);
  blend(wanted, 0, out, [&](int index) {
    return [corner = slice.rows.data() + static_cast<std::ptrdiff_t>(corners[index]),
            wx = weights.of(index),
            dx = x_stride_](int column) { return sum_of_four(wx, corner + column, dx); };
  });
}

void DensityGrid::apply_floor(const Mask& wanted, std::span<Densities> out) const {
  if (rules_.force_positive == 0) return;
  const Pack lowest = where(wanted, rules_.force_positive == 1 ? 0.0 : 1e-10);
  for (Densities& member : out) {
    for (int flavour = 0; flavour < flavours; ++flavour) {
      if (column_of_[flavour] >= 0) member[flavour] = max(member[flavour], lowest);
    }
  }
}

}  // namespace tevjet
