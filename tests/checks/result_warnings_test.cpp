// What a result says of itself: its set-up, and bins whose "NLO" is not what it seems.
#include "result/result_warnings.hpp"

#include <gmock/gmock.h>

#include "engine/runs.hpp"
#include "exports/exports.hpp"
#include "result/result_file.hpp"

namespace tevjet {
namespace {

using ::testing::AllOf;
using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

Result z_production(const std::string& keys, std::uint64_t points = 200'000) {
  return testing::run(
      testing::card("{process: p p > z, beams: [6500, 3000], " + keys + "}", points));
}

TEST(ResultWarnings, AVetoThatNeedsTheJetLeavesNoBorn) {
  const std::string jets = "jets: {algorithm: antikt, radius: 0.4, keep: pt > 20}, ";
  EXPECT_THAT(z_production(jets + "cuts: [pt(j1) < 60]").warnings,
              Contains(AllOf(HasSubstr("'total'"), HasSubstr("only leading order"))));
  EXPECT_THAT(result_warnings(z_production(jets + "cuts: [njets < 1 or pt(j1) < 60]")), IsEmpty());
}

TEST(ResultWarnings, BinsWithoutABornShareOneLine) {
  const Result result = z_production(
      "histograms: {pt: {of: pt(z), edges: [-1, 30, 50, 90]}, y: {of: y(z), edges: [-1, 1, 9, "
      "10]}}");
  EXPECT_THAT(result_warnings(result), ElementsAre(HasSubstr("LO is zero in 'pt' from 30 to 90,")));
}

TEST(ResultWarnings, ATightVetoMakesTheKFactorExtreme) {
  const Result result = z_production("cuts: [pt(z) < 1]");
  EXPECT_LT(testing::first_bin(result).nlo().value, 0);
  EXPECT_THAT(result_warnings(result), ElementsAre(HasSubstr("K factor is extreme in 'total' (-")));
}

TEST(ResultWarnings, NoiseIsNoExtremeKFactor) {
  Result result = z_production("scale: MZ", 1000);
  auto& parts = result.histograms[0].bins[0].parts;
  const double born = parts[0].value;
  parts[static_cast<int>(Part::real)] = {9 * born, 3 * born};
  EXPECT_THAT(result_warnings(result), IsEmpty());
  parts[static_cast<int>(Part::real)].error = 0.1 * born;
  EXPECT_EQ(result_warnings(result).size(), 1);
}

TEST(SetupLines, AreInTheResultFileAndTheReport) {
  const Result result = z_production(
      "jets: {algorithm: antikt, radius: 0.4, keep: pt > 20}, cuts: [njets < 2, abs(y(z)) < 2]",
      1000);
  const Result read = parse_result(to_json(result), "result");
  for (const char* fact : {"p of 6500 GeV", "p of 3000 GeV", "anti-kt, R = 0.4", "pt > 20",
                           "njets < 2; abs(y(z)) < 2", "alpha = 1/132.1", "pb"}) {
    EXPECT_THAT(read.setup, Contains(HasSubstr(fact)));
  }
  EXPECT_THAT(to_html(read), HasSubstr("njets &#60; 2; abs(y(z)) &#60; 2"));
}

}  // namespace
}  // namespace tevjet
