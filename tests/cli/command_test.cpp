// The program as a user calls it: exit statuses, messages, and what goes to which stream.
#include <gtest/gtest.h>

#include <algorithm>

#include "cli/progress_display.hpp"
#include "io/samples.hpp"
#include "result/result_file.hpp"
#include "result/summary.hpp"
#include "run/available_cpus.hpp"
#include "support/scratch_folder.hpp"

namespace tevjet {
namespace {

constexpr const char* quick_card = R"(process: e+ e- > j j
beams: [45, 45]
exchange: [photon]
normalize: e+ e- > j j
histograms:
  total: {}
stop: {points: 20000}
)";

class Command : public testing::Test {
 protected:
  void SetUp() override { folder.write("quick.yaml", quick_card); }

  /// `line` is a shell line, in which `tevjet` is the program.
  CommandOutcome shell(const std::string& line) const {
    const std::string programs = std::filesystem::path(TEVJET_PROGRAM).parent_path();
    return folder.run("PATH='" + programs + "':$PATH; " + line);
  }
  Result result(const std::string& name) const { return read_result_file(folder.path(name)); }

  ScratchFolder folder;
};

TEST_F(Command, ARunThatCannotFitIsRefusedBeforeItStarts) {
  if (shell("ulimit -v 2000000; tevjet --version").status != 0)
    GTEST_SKIP() << "a sanitizer needs the whole address space";
  folder.write("wide.yaml",
               "{process: e+ e- > j j j, beams: [45, 45], order: lo, histograms: {t: {of: thrust, "
               "bins: {count: 10000, from: 0.7, to: 0.9}}}}");
  const CommandOutcome run = shell("ulimit -v 2000000; tevjet run wide.yaml --threads 4000");
  EXPECT_EQ(run.status, 2);
  EXPECT_TRUE(holds(run.err, "'ulimit -v' leaves"));
  EXPECT_TRUE(holds(run.err, "use '--threads "));

  folder.write("gluons.yaml",
               "{process: g g > g g g g g g, beams: [500, 500], order: lo, jets: {algorithm: kt, "
               "radius: 1, keep: pt > 30}, cuts: [njets >= 6]}");
  const CommandOutcome planning =
      shell("ulimit -v 400000; tevjet run gluons.yaml --threads 1 --points 1000");
  EXPECT_EQ(planning.status, 2);
  EXPECT_TRUE(holds(planning.err, "planning the amplitudes"));
}

TEST_F(Command, RunPrintsATableAndWritesTheCardsName) {
  const CommandOutcome run = shell("tevjet run quick.yaml");
  ASSERT_EQ(run.status, 0) << run.err;
  const Result found = result("quick.json");
  const Prediction& total = found.histograms.at(0).bins.at(0);
  for (const std::string& part :
       {format_estimate(total.nlo()), std::string("K factor"), std::string("Discarded")}) {
    EXPECT_TRUE(holds(run.out, part));
  }
  EXPECT_TRUE(holds(run.err, "Wrote quick.json"));
  // sigma = sigma_0 (1 + alpha_s / pi)
  const Estimate b = coefficient(*found.normalization, total, Order::nlo, 1);
  EXPECT_NEAR(b.value, 2, 5 * b.error);
  EXPECT_LT(b.error, 0.1);
}

TEST_F(Command, FlagsOverrideTheCard) {
  const CommandOutcome run = shell(
      "tevjet run --set order=lo --format CSV,html - --precision 5% --seed 1e3 --threads 3 "
      "--output b.json --quiet < quick.yaml");
  ASSERT_EQ(run.status, 0) << run.err;
  EXPECT_EQ(run.err, "");
  EXPECT_FALSE(holds(run.out + folder.read("b.csv"), "NLO") ||
               holds(folder.read("b.json"), "\"nlo\""));
  const Settings settings = result("b.json").settings;
  EXPECT_EQ(settings.seed, 1000);
  EXPECT_EQ(settings.stop.precision, 0.05);
  EXPECT_FALSE(settings.stop.points);
  EXPECT_TRUE(folder.has("b.html") && !folder.has("b.yoda"));
}

TEST_F(Command, TheCardInAResultRepeatsItsRun) {
  ASSERT_EQ(shell("tevjet run quick.yaml --seed 7").status, 0);
  const std::string json = folder.read("quick.json");
  const std::size_t from = json.find('{', json.find("\"card\"")), to = json.find("\n\t}", from);
  folder.write("again.yaml", json.substr(from, to + 3 - from));
  ASSERT_EQ(shell("tevjet run again.yaml").status, 0);
  EXPECT_EQ(result("again.json").histograms[0].bins[0].nlo().value,
            result("quick.json").histograms[0].bins[0].nlo().value);
}

TEST_F(Command, FaultyInputExitsWithTwoAndWritesNothing) {
  folder.write("typo.yaml", replaced(quick_card, "total: {}", "total: {weight: 1 - thurst}"));
  folder.write("card.json", quick_card);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "give a command"},
      {"rnu quick.yaml", "did you mean 'run'?"},
      {"run", "CARD is required"},
      {"run quick.yaml --thread 2", "did you mean '--threads'?"},
      {"run absent.yaml", "cannot read absent.yaml"},
      {"run .", "cannot read ."},
      {"run typo.yaml", "typo.yaml:6: "},
      {"run typo.yaml", "did you mean 'thrust'?"},
      {"run card.json", "is also an input"},
      {"run quick.yaml --threads 0", "--threads: '0' is not a whole number"},
      {"run quick.yaml --seed=-1", "--seed: "},
      {"run quick.yaml --seed ''", "--seed: the value is missing"},
      {"run quick.yaml --precision 1", "ambiguous"},
      {"run quick.yaml --set ordr=lo", "did you mean 'order'?"},
      {"run quick.yaml --format yodo", "did you mean 'yoda'?"},
      {"run quick.yaml --seconds 1000 --output absent/a", "cannot write absent/a.json"},
      {"run quick.yaml --output ./", "has no file name"},
      {"export quick.yaml --format csv", "is not a TeVJet result"},
      {"merge absent.json --output a", "cannot read absent.json"},
      {"amplitude quick.yaml", "quick.yaml"}};
  for (const auto& [arguments, message] : cases) {
    const CommandOutcome run = shell("tevjet " + arguments);
    EXPECT_EQ(run.status, 2) << arguments;
    EXPECT_EQ(run.out, "") << arguments;
    EXPECT_TRUE(holds(run.err, message));
  }
  EXPECT_EQ(folder.file_count(), 5);  // Three cards and the two streams.
  EXPECT_EQ(shell("tevjet run --help").status, 0);
}

TEST_F(Command, AFullDiskExitsWithOneAndKeepsTheTableAndTheEarlierFile) {
  folder.write("quick.json", "earlier");
  const CommandOutcome run =
      shell("(ulimit -f 1; tevjet run quick.yaml --quiet 2>&1; echo status $?) | cat");
  for (const char* part : {"cannot write quick.json", "K factor", "status 1"})
    EXPECT_TRUE(holds(run.out, part));
  EXPECT_EQ(folder.read("quick.json"), "earlier");
}

TEST_F(Command, ASignalEndsTheRunWithTheResultSoFar) {
  for (const std::string signal : {"INT", "TERM"}) {
    // The first line of the log comes after the handlers are in place.
    const CommandOutcome run = shell(
        "rm -f log; tevjet run quick.yaml --seconds 20 2>log & "
        "until grep -qs process: log || ! kill -0 $!; do sleep 0.05; done; kill -" +
        signal + " $!; wait $!");
    ASSERT_EQ(run.status, 0) << folder.read("log");
    EXPECT_TRUE(holds(run.out, "Interrupted"));
    EXPECT_GT(result("quick.json").histograms[0].bins[0].nlo().value, 0);
  }
}

TEST_F(Command, MergeAndExportWorkOnRuns) {
  const CommandOutcome merged = shell(
      "for n in 1 2; do tevjet run quick.yaml --seed $n --output job$n; done >/dev/null && "
      "tevjet merge job1.json job2.json --output all && tevjet export all.json --format yoda,root");
  ASSERT_EQ(merged.status, 0) << merged.err;
  EXPECT_TRUE(holds(merged.out, "chi2 per bin"));
  const auto born = [&](const char* name) { return result(name).histograms[0].bins[0].lo().value; };
  EXPECT_NE(born("job1.json"), born("job2.json"));
  EXPECT_NEAR(born("all.json"), (born("job1.json") + born("job2.json")) / 2,
              std::abs(born("job1.json") - born("job2.json")) / 2);
  EXPECT_TRUE(holds(folder.read("all.yoda"), "BEGIN YODA_HISTO1D_V2 /TEVJET/total"));
  EXPECT_TRUE(folder.read("all.root").starts_with("root"));

  const CommandOutcome twice = shell("tevjet merge all.json job2.json --output twice");
  EXPECT_EQ(twice.status, 2);
  EXPECT_TRUE(holds(twice.err, "both hold seed 2"));
}

TEST(AvailableCpus, TheTightestQuotaOfAGroupAndItsParentsCounts) {
  const ScratchFolder root;
  std::filesystem::create_directories(root.path("job/step"));
  std::filesystem::create_directories(root.path("cpu/old"));
  root.write("job/step/cpu.max", "max 100000\n");
  EXPECT_FALSE(cgroup_cpus("0::/job/step\n", root.path("")));
  root.write("job/cpu.max", "250000 100000\n");
  EXPECT_EQ(cgroup_cpus("0::/job/step\n", root.path("")), 3);
  root.write("cpu/old/cpu.cfs_quota_us", "200000\n");
  root.write("cpu/old/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cgroup_cpus("5:cpuset:/job\n4:cpu,cpuacct:/old\n", root.path("")), 2);
}

TEST(AvailableCpus, ABatchSystemsAllocationCounts) {
  setenv("SLURM_CPUS_PER_TASK", "1", 1);
  EXPECT_EQ(available_cpus(), 1);
  unsetenv("SLURM_CPUS_PER_TASK");
}

std::string an_hour_of_progress(bool on_terminal) {
  const ScratchFolder folder;
  std::FILE* stream = std::fopen(folder.path("log").c_str(), "w");
  {
    ProgressDisplay display(stream, on_terminal);
    for (int tick = 0; tick < 3600; ++tick) {
      const double second = tick;
      display.update({false, second / 3600, second, 3600 - second, 0.0123, 1000});
    }
  }
  std::fclose(stream);
  return folder.read("log");
}

TEST(ProgressDisplay, IsABarOnATerminalAndFewPlainLinesElsewhere) {
  const std::string bar = an_hour_of_progress(true), lines = an_hour_of_progress(false);
  EXPECT_TRUE(
      holds(bar, "\r[##########..........]  50%  1.00e+03 points, error 1.23%, 30 min left"));
  EXPECT_FALSE(holds(bar, "\n"));
  EXPECT_TRUE(holds(lines, "error 1.23%, 60 min left\n"));
  EXPECT_EQ(lines.find_first_of("\r\033"), std::string::npos);
  EXPECT_LT(std::ranges::count(lines, '\n'), 20);
}

}  // namespace
}  // namespace tevjet
