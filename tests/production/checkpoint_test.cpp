#include "run/checkpoint.hpp"

#include <random>

#include "card/card.hpp"
#include "production/jobs.hpp"
#include "run/integrate.hpp"

namespace tevjet {
namespace {

using testing::HasSubstr;

Settings job_settings(std::uint64_t points) {
  Settings settings = read_card(parse_yaml(job_card, "card"));
  settings.stop = {.points = points};
  return settings;
}

RunState final_state(const Settings& settings) {
  RunState last;
  integrate(settings, {.save = [&](const RunState& state) { last = state; }});
  return last;
}

TEST(Checkpoint, AnyOfARunResumesToTheSameBits) {
  Settings settings = job_settings(100'000);
  settings.checkpoint_seconds = 1e-9;
  std::vector<std::string> files;
  const Result unbroken = integrate(settings, {.save = [&](const RunState& state) {
                                      files.push_back(to_checkpoint(settings, state));
                                    }});
  ASSERT_GT(files.size(), 20);
  for (const std::size_t n : {std::size_t{0}, files.size() / 2, files.size() - 3}) {
    const RunState state = read_checkpoint(files[n], settings, "file");
    const Result resumed = integrate(settings, {.threads = 3, .resume = &state});
    EXPECT_EQ(numbers_of(resumed), numbers_of(unbroken)) << n;
    EXPECT_GT(resumed.cpu_seconds, state.cpu_seconds);
  }
}

TEST(Checkpoint, ASignalDuringAdaptationLeavesNoHalfLearntGrids) {
  const Settings settings = job_settings(100'000);
  const std::atomic<bool> signalled = true;
  RunState state;
  const Result early = integrate(
      settings, {.interrupt = &signalled, .save = [&](const RunState& saved) { state = saved; }});
  EXPECT_TRUE(early.interrupted);
  state = read_checkpoint(to_checkpoint(settings, state), settings, "file");
  EXPECT_EQ(numbers_of(integrate(settings, {.resume = &state})),
            numbers_of(integrate(settings, {})));
}

TEST(Checkpoint, AnEarlySignalDoesNotWaitForTheLongBlocksOfALongRun) {
  Settings settings = job_settings(10'000'000);
  settings.checkpoint_seconds = 1e-9;
  std::atomic<bool> signalled = false;
  RunState state;
  const Result early =
      integrate(settings, {.interrupt = &signalled, .save = [&](const RunState& saved) {
                             state = saved;
                             signalled = true;
                           }});
  std::uint64_t blocks = 0, one_block_each = 0;
  for (const RunningSums::ChannelSums& channel : state.sampler->sums.channels) {
    blocks += channel.blocks;
    one_block_each += channel.block_points;
  }
  EXPECT_EQ(blocks, 1);
  EXPECT_LT(early.points.all_used(), one_block_each / 4);
  const Estimate found = early.histograms[0].bins[0].nlo(),
                 expected = integrate(job_settings(100'000), {}).histograms[0].bins[0].nlo();
  EXPECT_NEAR(found.value, expected.value, 6 * std::hypot(found.error, expected.error));
  EXPECT_LT(found.error, 0.05 * expected.value);
}

TEST(Checkpoint, OfAnotherIntegrandIsRefused) {
  Settings settings = job_settings(10'000);
  const RunState state = final_state(settings);
  // As a new version of a PDF set would, this changes the weights and nothing else.
  settings.analysis.factorization_scale.text = "1.2 * Q";
  EXPECT_THROW(integrate(settings, {.resume = &state}), InputError);
}

TEST(Checkpoint, OfAnotherSamplerKeepsItsPointsAndAdaptsAnew) {
  RunState state = final_state(job_settings(100'000));
  const Estimate before = state.tally.slots[1].nlo();
  state.sampler->fingerprint.front() *= 2;  // As a new map would.
  RunState later;
  const Result result =
      integrate(job_settings(400'000),
                {.resume = &state, .save = [&](const RunState& saved) { later = saved; }});
  EXPECT_EQ(later.stages, 2);
  EXPECT_EQ(later.sampler->earlier.points.used, state.tally.points.used);
  EXPECT_NEAR(result.points.all_used(), 400'000, 20'000);
  // The old points keep their weight: moving their value moves the result by their share.
  state.tally.slots[1].parts[0].value += before.value;
  const Result moved = integrate(job_settings(400'000), {.resume = &state});
  EXPECT_NEAR(moved.histograms[0].bins[0].lo().value - result.histograms[0].bins[0].lo().value,
              before.value * state.tally.points.used[0] / result.points.used[0],
              1e-9 * before.value);
  EXPECT_NEAR(result.histograms[0].bins[0].nlo().value, before.value, 4 * before.error);
  EXPECT_LT(result.histograms[0].bins[0].nlo().error, before.error);
  EXPECT_LT(before.error, 0.02 * before.value);
}

TEST(Checkpoint, EveryDamageIsFoundAndNoContentsCanCrashARun) {
  const Settings settings = job_settings(10'000);
  const std::string whole = to_checkpoint(settings, final_state(settings));
  const Plan plan(settings);
  const Channels channels(plan);
  std::mt19937 random(5);
  int accepted = 0, refused = 0;
  for (int trial = 0; trial < 400; ++trial) {
    std::string bytes = whole;
    const std::size_t place = random() % (bytes.size() - 8);
    switch (trial % 4) {
      case 0:
        bytes[place] = static_cast<char>(bytes[place] ^ (1 << random() % 8));
        break;
      case 1:
        bytes.replace(place, 8, "\xff\xff\xff\x7f\xfe\xff\xff\x7f");
        break;
      case 2:
        bytes.erase(place, 1 + random() % 8);
        break;
      default:
        bytes.resize(place + 4);
    }
    EXPECT_THROW(read_checkpoint(bytes, settings, "file"), InputError) << trial;
    try {  // With a checksum that fits, the damage reaches the reader itself.
      continuable(
          read_checkpoint(with_checksum(bytes.substr(0, bytes.size() - 4)), settings, "file"),
          channels);
      ++accepted;
    } catch (const InputError&) {
      ++refused;
    }
  }
  EXPECT_GT(accepted, 0);
  EXPECT_GT(refused, 250);  // Damage within the sampler's state only makes it disposable.
}

TEST_F(Jobs, ResumeAfterAKillGivesTheBitsOfAnUnbrokenRun) {
  const std::string run = "tevjet run card.yaml --points 3e6 --threads 1 ";
  expect_success(run + "--output unbroken");
  // The first job dies before it has saved anything, and the second soon after it has.
  for (const char* sign : {"grep -qs process: log", "test -e card.checkpoint"}) {
    shell(run + "--resume --set checkpoint_seconds=0.01 2>log & until " + sign +
          " || ! kill -0 $!; do sleep 0.005; done; kill -KILL $!; wait");
    std::filesystem::remove(folder.path("log"));
  }
  ASSERT_TRUE(folder.has("card.checkpoint"));
  expect_success(run + "--resume");
  Result resumed = result("card");
  resumed.warnings = result("unbroken").warnings;  // The kill may have come too late.
  EXPECT_EQ(numbers_of(resumed), numbers_of(result("unbroken")));
}

TEST_F(Jobs, ResumeAddsStatisticsToAFinishedRun) {
  expect_success("tevjet run card.yaml --points 5e4");
  const Estimate first = result("card").histograms[0].bins[0].nlo();
  expect_success("tevjet run card.yaml --points 8e5 --resume --set histograms.total.title=All");
  const Estimate longer = result("card").histograms[0].bins[0].nlo();
  EXPECT_NEAR(longer.value, first.value, 5 * first.error);
  EXPECT_LT(first.error, 0.03 * first.value);
  EXPECT_NEAR(longer.error / first.error, 0.25, 0.2);
  EXPECT_THAT(shell("tevjet run card.yaml --points 5e4 --resume").err,
              HasSubstr("no points were added"));
  EXPECT_EQ(result("card").histograms[0].bins[0].nlo().value, longer.value);
}

TEST_F(Jobs, ABadCheckpointIsRefusedAndNoFileChanges) {
  const std::string resume = "tevjet run card.yaml --points 2e4 --resume ";
  expect_success(resume);
  const std::string checkpoint = folder.read("card.checkpoint"), json = folder.read("card.json");
  expect_refusal(resume + "--seed 2", "seed is 1 and 2");
  expect_refusal(resume + "--set jets.radius=0.5", "jets.radius");
  EXPECT_EQ(folder.read("card.checkpoint"), checkpoint);

  std::string newer = checkpoint.substr(0, checkpoint.size() - 4);
  newer[newer.find('\n') + 1] = 99;
  const std::vector<std::pair<std::string, std::string>> files = {
      {checkpoint.substr(0, checkpoint.size() / 2), "damaged"},
      {"", "not a TeVJet checkpoint"},
      {json, "not a TeVJet checkpoint"},
      {with_checksum(newer), "has format 99"}};
  for (const auto& [contents, message] : files) {
    folder.write("card.checkpoint", contents);
    expect_refusal(resume, message);
    EXPECT_EQ(folder.read("card.checkpoint"), contents);
  }
  expect_refusal("rm card.checkpoint; " + resume, "would replace card.json");
  expect_refusal("mkdir card.checkpoint; tevjet run card.yaml", "cannot write card.checkpoint");
  EXPECT_EQ(folder.read("card.json"), json);
}

TEST_F(Jobs, AFullDiskKeepsTheEarlierCheckpointAndStillGivesTheTables) {
  expect_success("tevjet run card.yaml --points 2e4");
  const std::string checkpoint = folder.read("card.checkpoint");
  const long files = folder.file_count();
  const CommandOutcome run = shell(
      "(ulimit -f 1; tevjet run card.yaml --points 5e4 --resume --set checkpoint_seconds=1e-3 "
      "2>&1; echo status $?) | cat");
  for (const char* part : {"cannot write card.checkpoint", "K factor", "status 1"})
    EXPECT_THAT(run.out, HasSubstr(part));
  EXPECT_EQ(folder.read("card.checkpoint"), checkpoint);
  EXPECT_EQ(folder.file_count(), files);
}

TEST_F(Jobs, AForgottenResumeKeepsTheCheckpointOfALongRun) {
  const std::string long_run = to_checkpoint(job_settings(1), {.cpu_seconds = 86400});
  folder.write("card.checkpoint", long_run);
  EXPECT_THAT(shell("tevjet run card.yaml --points 2e4").err, HasSubstr("--resume was not given"));
  expect_success("tevjet run card.yaml --points 2e4");
  EXPECT_EQ(folder.read("card.checkpoint.old"), long_run);
}

}  // namespace
}  // namespace tevjet
