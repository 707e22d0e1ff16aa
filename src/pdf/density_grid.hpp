// The knots of several members, laid out for interpolation.
//
// A knot's row holds every flavour of every member side by side, so one point is a weighted sum of
// 16 rows (4 at a fixed Q), in whole vectors; a transposition then turns points into lanes. Equal
// flavours, such as c and c~, share a column, which brings most sets down to 8 columns a member.
#pragma once

#include "pdf/knot_axis.hpp"
#include "pdf/member_grid.hpp"
#include "pdf/pdf_set.hpp"

namespace tevjet {

bool can_share_grid(const MemberGrid& a, const MemberGrid& b);

class DensityGrid {
 public:
  using Rows = std::vector<double, xsimd::aligned_allocator<double, 64>>;

  /// Members that can share a grid.
  explicit DensityGrid(std::span<const MemberGrid> members);

  int members() const { return members_; }
  const KnotAxis& x_axis() const { return x_; }
  const KnotAxis& q_axis() const { return q_; }
  const GridRules& rules() const { return rules_; }

  /// Fills `out` with the members from `first` on. A point outside is moved to the edge; lanes
  /// outside `wanted` come out as zero.
  void interpolate(const Pack& x, const Pack& q_squared, const Mask& wanted, int first,
                   std::span<Densities> out) const;

  /// The rows of the x knots at one Q^2 inside the grid.
  struct Slice {
    Rows rows;
    bool is_linear;
  };
  Slice slice(double q_squared) const;
  void interpolate(const Slice& slice, const Pack& x, const Mask& wanted,
                   std::span<Densities> out) const;

  /// Applies ForcePositive.
  void apply_floor(const Mask& wanted, std::span<Densities> out) const;

 private:
  void choose_columns(std::span<const MemberGrid> members);
  Mask linear_lanes(bool is_linear) const { return is_linear ? every_lane() : no_lane(); }
  template <class RowSum>
  void blend(const Mask& wanted, int first, std::span<Densities> out, const RowSum& sum) const;

  KnotAxis x_, q_;
  GridRules rules_;
  int members_, columns_ = 0;
  std::array<int, 13> column_of_{};  ///< By flavour; negative for an absent one.
  std::size_t x_stride_ = 0, q_stride_ = 0;
  /// Row (i + 1, j + 1) belongs to Q knot i and x knot j; a border of zeros surrounds them.
  Rows rows_;
};

}  // namespace tevjet
