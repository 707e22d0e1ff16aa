// Commands that meet on one stem, and runs that lose their terminal or their reader.
#include "files/stem_lock.hpp"
#include "production/jobs.hpp"

namespace tevjet {
namespace {

// Starts a run that is far too long to end, and waits until it has begun.
const std::string endless_run =
    "tevjet run card.yaml --seconds 300 --threads 1 2>log & "
    "until grep -qs process: log || ! kill -0 $!; do sleep 0.005; done; ";

TEST_F(Jobs, AStemInUseIsRefusedToEveryCommand) {
  expect_success("tevjet run card.yaml --points 1e4 --output other");
  const long files = folder.file_count();
  {
    const StemLock lock(folder.path("card"), "");
    const std::string holder = "another tevjet (process " + std::to_string(getpid());
    expect_refusal("tevjet run card.yaml --points 1e4 --output ./card.json", holder);
    expect_refusal("tevjet merge other.json --output card", "another --output");
    expect_refusal("tevjet export other.json --format csv --output card", "another --output");
    expect_success("tevjet export other.json --format csv && rm other.csv");
  }
  EXPECT_EQ(folder.file_count(), files);
}

TEST_F(Jobs, ARunHoldsItsStemUntilItIsKilled) {
  const CommandOutcome second =
      shell(endless_run + "tevjet run card.yaml --points 1e4; echo status $?; kill -KILL $!; wait");
  EXPECT_EQ(second.out, "status 2\n");
  EXPECT_THAT(second.err, testing::HasSubstr("its own --output"));
  ASSERT_TRUE(folder.has("card.tevjet.lock"));
  expect_success("tevjet run card.yaml --points 1e4");
  EXPECT_FALSE(folder.has("card.tevjet.lock"));
}

TEST_F(Jobs, RanksOfAnotherLauncherDoNotRepeatOneRun) {
  const std::string run = " tevjet run card.yaml --points 1e4 --set order=LO";
  for (const std::string launch : {"PMI_SIZE=2", "SLURM_STEP_NUM_TASKS=4", "PMIX_RANK=1"}) {
    const std::string command = launch + run;
    expect_refusal(command, launch);
    expect_refusal(command + " --output job", "its own --seed");
    expect_refusal(command + " --seed 3", "its own --seed");
  }
  EXPECT_FALSE(folder.has("card.json"));
  expect_success("PMI_SIZE=2" + run + " --seed 3 --output job");
  for (const char* alone :
       {"SLURM_ARRAY_TASK_ID=7 SLURM_NTASKS=8 SLURM_PROCID=0", "PMI_SIZE=1 SLURM_STEP_NUM_TASKS=2",
        "SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0 SLURM_PTY_PORT=1"})
    expect_success(alone + run);
}

TEST_F(Jobs, AHangUpSavesTheRun) {
  expect_success("env --default-signal=HUP " + endless_run + "kill -HUP $!; wait $!");
  EXPECT_TRUE(result("card").interrupted);
  EXPECT_TRUE(folder.has("card.checkpoint"));
}

TEST_F(Jobs, ARunUnderNohupOutlivesAHangUp) {
  expect_success(
      "nohup tevjet run card.yaml --points 3e5 --threads 1 2>log & "
      "until grep -qs process: log || ! kill -0 $!; do sleep 0.005; done; kill -HUP $!; wait $!");
  EXPECT_FALSE(result("card").interrupted);
}

TEST_F(Jobs, AClosedPipeLosesNothing) {
  expect_success("tevjet run card.yaml --points 5e4 --output whole");
  // The reader has closed the pipe before the run starts.
  shell(
      "(until test -e closed; do sleep 0.005; done; env --default-signal=PIPE tevjet run card.yaml "
      "--points 5e4 --format csv 2>&1; echo $? >status) | (exec <&-; touch closed)");
  EXPECT_EQ(folder.read("status"), "0\n");
  EXPECT_EQ(numbers_of(result("card")), numbers_of(result("whole")));
  EXPECT_TRUE(folder.has("card.csv"));
}

}  // namespace
}  // namespace tevjet
