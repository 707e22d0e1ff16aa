#include <fmt/core.h>
#include <sys/resource.h>

#include "production/jobs.hpp"

namespace tevjet {
namespace {

TEST_F(Jobs, MemoryGrowsLinearlyUpToAThousandHistograms) {
  const auto peak_memory_for = [&](int histograms) {
    std::string card = "process: e+ e- > j j j\nbeams: [45, 45]\nhistograms:\n";
    for (int n = 0; n < histograms; ++n) {
      card += fmt::format(
          "  h{0}: {{of: thrust + {0}, bins: {{count: 10, from: {0}.7, to: {0}.95}}}}\n", n);
    }
    folder.write("card.yaml", card);
    expect_success("tevjet run card.yaml --points 1e4 --threads 1 --format yoda,root,csv,html");
    rusage usage = {};
    getrusage(RUSAGE_CHILDREN, &usage);
    return usage.ru_maxrss;
  };
  const long few = peak_memory_for(250);
  EXPECT_LT(peak_memory_for(1000), 4.5 * few);

  // Each is the first one, shifted.
  const Result run = result("card");
  ASSERT_EQ(run.histograms.size(), 1000);
  const double first = run.histograms[0].bins[5].nlo().value;
  EXPECT_NE(first, 0);
  for (const HistogramResult& histogram : run.histograms)
    EXPECT_NEAR(histogram.bins[5].nlo().value, first, 1e-9 * std::abs(first)) << histogram.name;
}

}  // namespace
}  // namespace tevjet
