#include <numeric>

#include "analyser.hpp"
#include "analysis/slot_finder.hpp"

namespace tevjet::testing {
namespace {

Edges even_edges(int bins, double from, double to) {
  Edges edges(bins + 1);
  for (int i = 0; i <= bins; ++i) edges[i] = from + (to - from) * i / bins;
  return edges;
}

const HistogramShape ragged({{{"a"}, {{0, 1, 2, HUGE_VAL}}},
                             {{"b"}, {{0, 1, 3}, {-HUGE_VAL, 2}, even_edges(32, -1, 3)}}});

TEST(HistogramShape, CountsTheLastAxisFastest) {
  EXPECT_EQ(ragged.bin_count(), 2 + 1 + 32);
  EXPECT_EQ(ragged.slot_count(), 37);
  EXPECT_EQ(ragged.label(1), "[0, 1] x [1, 3]");
  EXPECT_EQ(ragged.label(2), "[1, 2] x [-inf, 2]");
  EXPECT_EQ(ragged.volume(1), 2);
  EXPECT_EQ(ragged.volume(3), 0.125);
  const std::vector<HistogramSlice> slices = ragged.slices();
  EXPECT_EQ(slices.at(1).label, "1 ≤ a < 2");
  EXPECT_EQ(slices.at(2).label, "a ≥ 2");
  EXPECT_EQ(slices.at(2).first_bin, 3);
}

TEST(HistogramShape, ClosesOpenBins) {
  EXPECT_EQ(closed_edges({-HUGE_VAL, 0, 1, 3, HUGE_VAL}), (Edges{-1, 0, 1, 3, 5}));
  EXPECT_EQ(closed_edges({-HUGE_VAL, 0, HUGE_VAL}), (Edges{-1, 0, 1}));
  EXPECT_EQ(closed_edges({30, HUGE_VAL}), (Edges{30, 60}));
  EXPECT_EQ(closed_edges({-HUGE_VAL, HUGE_VAL}), (Edges{0, 1}));
}

// Narrows the bins down axis by axis, from their ranges alone.
int slot_by_search(const HistogramShape& shape, const std::array<double, 3>& values) {
  std::vector<std::size_t> bins(shape.bin_count());
  std::iota(bins.begin(), bins.end(), 0);
  for (std::size_t axis = 0; axis < shape.axes().size(); ++axis) {
    if (values[axis] < shape.ranges(bins[0])[axis].from) return HistogramShape::underflow_slot;
    std::erase_if(bins, [&](std::size_t bin) {
      const auto [from, to] = shape.ranges(bin)[axis];
      return values[axis] < from || values[axis] >= to;
    });
    if (bins.empty()) return shape.overflow_slot();
  }
  return HistogramShape::slot_of(bins.at(0));
}

TEST(SlotFinder, AgreesWithASearchOnAndBetweenEdges) {
  Edges open = even_edges(32, -1, 3);
  open.back() = HUGE_VAL;
  const HistogramShape solid({{{"a"}, {{0, 1, 2}}},
                              {{"b"}, {{0, 2}, {-1, 0, 1}}},
                              {{"c"}, {{0, 1, 2}, {1, 3}, {-1, 0, 0.5, 2}}}});
  const HistogramShape regular({{{"a"}, {{0, 1, 2}}}, {{"b"}, {open}}, {{"c"}, {{0, 1, 3}}}});
  std::mt19937_64 engine(9);
  for (const HistogramShape& shape : {ragged, solid, regular, HistogramShape({"a"}, open)}) {
    const SlotFinder finder(shape.axes());
    for (int trial = 0; trial < 300; ++trial) {
      std::array<Pack, 3> values;
      for (Pack& value : values) value = floor(uniform(engine, -24, 64)) / 16.0;
      const auto found = finder.find([&](std::size_t axis) { return values[axis]; });
      ASSERT_EQ(count(found.is_number), lanes);
      for (int i = 0; i < lanes; ++i) {
        ASSERT_EQ(
            lane(found.slot, i),
            slot_by_search(shape, {lane(values[0], i), lane(values[1], i), lane(values[2], i)}));
      }
    }
    for (std::size_t broken = 0; broken < shape.axes().size(); ++broken) {
      const auto found =
          finder.find([&](std::size_t axis) { return Pack(axis == broken ? std::nan("") : 0.5); });
      EXPECT_EQ(count(found.is_number), 0);
      EXPECT_EQ(lane(found.slot, 0), HistogramShape::underflow_slot);
    }
  }
}

}  // namespace
}  // namespace tevjet::testing
