// SU(Nc) colour algebra on strings of generators, with Tr(T^a T^b) = TR delta^ab.
#pragma once

#include <cstdint>
#include <map>
#include <tuple>
#include <vector>

namespace tevjet::inline recursion {

/// A product of strings (antiquark T^a T^b ... quark) and traces, for incoming particles. Each
/// gluon or antiquark is linked to the leg that follows it. The colour of an off-shell current is a
/// matrix, a column or a row: its `head` is the leg next to its free left index, and its `tail` the
/// leg next to its free right index. With neither, it is a singlet or the unit matrix.
class ColourFlow {
 public:
  static constexpr int none = -1;

  ColourFlow() = default;
  /// The colour of the external particle `id` on `leg`.
  ColourFlow(int leg, int id);

  int next(int leg) const { return static_cast<int>(links_ >> (4 * leg) & 15) - 1; }
  void link(int leg, int next_leg) {
    links_ &= ~(std::uint64_t{15} << (4 * leg));
    links_ |= static_cast<std::uint64_t>(next_leg + 1) << (4 * leg);
  }
  /// The leg that is linked to this one.
  int previous(int leg) const;
  bool is_closed() const { return head_ == none && tail_ == none; }

  /// The matrix product.
  friend ColourFlow operator*(const ColourFlow& a, const ColourFlow& b);
  /// The matrix that a column and a row make.
  friend ColourFlow outer_product(const ColourFlow& column, const ColourFlow& row);
  /// Joins the two free indices.
  ColourFlow traced() const;

  /// Whether each trace of this closed flow runs from its lowest to its highest leg. At tree level
  /// a trace comes from structure constants alone, and then these orders are enough if
  /// Tr(1 2 ... n) is read as Tr([..[[1, 2], 3], ..] n) (Del Duca, Dixon and Maltoni).
  bool is_in_basis() const;

  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 misreads the implied comparison with 0.
  friend auto operator<=>(const ColourFlow&, const ColourFlow&) = default;

 private:
  std::uint64_t links_ = 0;  ///< Four bits a leg.
  int head_ = none, tail_ = none;
};

/// <a|b> for two closed flows whose traces are plain traces, not commutators.
double plain_colour_sum(const ColourFlow& a, const ColourFlow& b, int nc, double tr);

/// Sums products of closed flows over all colours, exactly, and remembers the results.
class ColourSums {
 public:
  ColourSums(int nc, double tr) : nc_(nc), tr_(tr) {}

  /// <a|b>, or <a| T_i . T_j |b> if legs are given, for two members of the basis.
  double between(const ColourFlow& a, const ColourFlow& b, int i = ColourFlow::none,
                 int j = ColourFlow::none);

 private:
  double compute(const ColourFlow& a, const ColourFlow& b, int i, int j) const;

  double nc_, tr_;
  std::map<std::tuple<ColourFlow, ColourFlow, int, int>, double> known_;
};

}  // namespace tevjet::inline recursion
