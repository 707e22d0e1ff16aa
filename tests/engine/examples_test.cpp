// Every example card runs, and passes what `tevjet check` tests.
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "checks/safety.hpp"
#include "checks/subtraction_checks.hpp"
#include "engine/runs.hpp"

namespace tevjet {
namespace {

std::vector<std::string> example_names() {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(TEVJET_EXAMPLES)) {
    if (entry.path().extension() == ".yaml") names.push_back(entry.path().stem());
  }
  std::ranges::sort(names);
  return names;
}

class Example : public ::testing::TestWithParam<std::string> {};

TEST_P(Example, FillsEveryHistogram) {
  Settings settings = read_card_file(std::string(TEVJET_EXAMPLES) + "/" + GetParam() + ".yaml");
  settings.stop = {.points = 20000};
  const Result result = testing::run(settings);
  EXPECT_EQ(result.points.not_finite, 0);
  for (const HistogramResult& histogram : result.histograms) {
    EXPECT_TRUE(std::ranges::any_of(histogram.bins, [](const Prediction& bin) {
      const Estimate leading = bin.lo().value != 0 ? bin.lo() : bin.nlo();
      return leading.value > 2 * leading.error && bin.nlo().value != bin.lo().value;
    })) << histogram.name;
  }
}

TEST_P(Example, PassesTheChecks) {
  const Plan plan(read_card_file(std::string(TEVJET_EXAMPLES) + "/" + GetParam() + ".yaml"));
  EXPECT_EQ(check_safety(plan, Effort::thorough).faults, std::vector<std::string>());
  for (const auto& cancellations : {check_limits(plan), check_poles(plan)}) {
    EXPECT_FALSE(cancellations.empty());
    for (const Cancellation& c : cancellations)
      EXPECT_TRUE(c.passed()) << c.subprocess << ", " << c.what << ": " << c.residue;
  }
}

INSTANTIATE_TEST_SUITE_P(Cards, Example, ::testing::ValuesIn(example_names()),
                         [](const auto& example) {
                           std::string name = example.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

}  // namespace
}  // namespace tevjet
