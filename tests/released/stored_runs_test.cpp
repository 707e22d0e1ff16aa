// The results and checkpoints in 1.0/ and 1.1/ were written by those releases, and never change.
#include <nlohmann/json.hpp>

#include "card/card.hpp"
#include "production/jobs.hpp"
#include "result/merge.hpp"
#include "run/checkpoint.hpp"
#include "run/integrate.hpp"

namespace tevjet {
namespace {

using testing::HasSubstr;

class StoredRun : public Jobs, public testing::WithParamInterface<std::string> {
 protected:
  void SetUp() override {
    for (const char* extension : {".yaml", ".json", ".checkpoint"}) {
      folder.write(std::string("old") + extension,
                   file_contents(TEVJET_RELEASED "/" + GetParam() + extension));
    }
    stored = result("old");
  }

  /// `longer` holds the stored points and more, and its error has fallen accordingly.
  void expect_extends_stored(const Result& longer) const {
    for (int part = 0; part < part_count; ++part)
      EXPECT_GE(longer.points.used[part], stored.points.used[part]);
    EXPECT_GT(longer.points.all_used(), 3 * stored.points.all_used());
    std::vector<double> error_ratios;
    for (std::size_t h = 0; h < stored.histograms.size(); ++h) {
      for (std::size_t bin = 0; bin < stored.histograms[h].bins.size(); ++bin) {
        const Estimate before = stored.histograms[h].bins[bin].nlo(),
                       after = longer.histograms[h].bins[bin].nlo();
        EXPECT_NEAR(after.value, before.value, 4 * before.error);
        EXPECT_LT(std::max(before.error, after.error), 0.05 * before.value);
        error_ratios.push_back(after.error / before.error);
      }
    }
    // One large weight may spoil any single bin.
    std::ranges::sort(error_ratios);
    EXPECT_LT(error_ratios[error_ratios.size() - 2], 0.95);
  }

  std::string times_stored(int factor) const {
    return std::to_string(factor * stored.points.all_used());
  }

  Result stored;
};

// Every value of the first is in the second, at the same place.
void expect_contained(const nlohmann::json& part, const nlohmann::json& whole) {
  const nlohmann::json wanted = part.flatten(), found = whole.flatten();
  for (const auto& item : wanted.items()) {
    if (item.value().is_null()) continue;
    ASSERT_TRUE(found.contains(item.key())) << item.key();
    const nlohmann::json& value = found[item.key()];
    if (item.value().is_number_float()) {
      const double number = item.value();
      EXPECT_NEAR(value.get<double>(), number, 1e-12 * std::abs(number)) << item.key();
    } else {
      EXPECT_EQ(value, item.value()) << item.key();
    }
  }
}

TEST_P(StoredRun, OpensWholeAndExports) {
  expect_success("tevjet export old.json --output new --format json,yoda,root,csv,html");
  expect_contained(nlohmann::json::parse(folder.read("old.json")),
                   nlohmann::json::parse(folder.read("new.json")));
  for (const char* name : {"new.yoda", "new.root", "new.csv", "new.html"})
    EXPECT_THAT(folder.read(name), HasSubstr(stored.histograms.back().name)) << name;
}

TEST_P(StoredRun, MergesWithANewRun) {
  expect_success("tevjet run old.yaml --seed 99 --output new --points " + times_stored(4));
  expect_success("tevjet merge old.json new.json --output both");
  expect_extends_stored(result("both"));
  EXPECT_EQ(result("both").points.all_used(),
            stored.points.all_used() + result("new").points.all_used());
  EXPECT_EQ(result("both").program_version, GetParam().substr(0, 3) + ".0");
}

TEST_P(StoredRun, ResumesWithItsPointsKept) {
  const std::string resume =
      "tevjet run old.yaml --resume --seed " + std::to_string(stored.settings.seed) + " --points ";
  // With nothing to add, the checkpoint gives the stored result again.
  EXPECT_THAT(shell(resume + "1000").err, HasSubstr("no points were added"));
  expect_contained(nlohmann::json::parse(to_json(stored))["histograms"].back()["parts"],
                   nlohmann::json::parse(folder.read("old.json"))["histograms"].back()["parts"]);
  EXPECT_EQ(result("old").points.used, stored.points.used);
  EXPECT_EQ(result("old").histograms.back().bins.back().variations,
            stored.histograms.back().bins.back().variations);

  expect_success(resume + times_stored(5));
  expect_extends_stored(result("old"));
  EXPECT_LT(result("old").points.all_used(), 5.2 * stored.points.all_used());
}

INSTANTIATE_TEST_SUITE_P(Releases, StoredRun,
                         testing::Values("1.0/thrust", "1.0/z-jet", "1.1/every-jet"));

using StoredGrid = Jobs;

TEST_F(StoredGrid, ResumesWithItsWeightsKept) {
  expect_success("cp " TEVJET_RELEASED "/1.1/grid.* .");
  const Result stored = result("grid");
  expect_success("tevjet convolve grid.x.pineappl.lz4 --pdf cteq61 --output before");
  expect_success("tevjet run grid.yaml --resume --format json,pineappl --points 3e5");
  expect_success("tevjet convolve grid.x.pineappl.lz4 --pdf cteq61 --output after");
  EXPECT_GT(result("grid").points.all_used(), 2 * stored.points.all_used());
  for (int bin = 0; bin < 2; ++bin) {
    const auto [value, error] = stored.histograms[0].bins[bin].nlo();
    for (const char* stem : {"before", "after"})
      EXPECT_NEAR(result(stem).histograms[0].bins[bin].nlo().value, value,
                  4 * error + 1e-3 * value);
  }
}

// A set-up that release 1.0 computed with widths that broke gauge invariance.
Settings single_w(std::uint64_t seed) {
  Settings settings = read_card(parse_yaml(
      "{process: e+ e- > e- ve~ u d~, beams: [100, 100], order: lo, cuts: [abs(eta(e-)) < 3], "
      "stop: {points: 2000}}",
      "card"));
  settings.seed = seed;
  return settings;
}

TEST(ACorrection, KeepsEarlierRunsOutOfMergesAndResumes) {
  RunState state;
  Result earlier = integrate(single_w(1), {.save = [&](const RunState& saved) { state = saved; }});
  const Result later = integrate(single_w(2), {});
  EXPECT_NO_THROW(merge({{"a", earlier}, {"b", later}}));
  earlier.program_version = state.program_version = "1.0.0";
  const auto names_it = testing::ThrowsMessage<InputError>(HasSubstr("width"));
  EXPECT_THAT([&] { merge({{"a", earlier}, {"b", later}}); }, names_it);
  EXPECT_THAT([&] { integrate(single_w(1), {.resume = &state}); }, names_it);
}

}  // namespace
}  // namespace tevjet
