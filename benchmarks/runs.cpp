// Times whole runs: tevjet_benchmark_runs parts|threads|variations SECONDS CARD [key=value...]
//
// parts       error^2 * CPU time, memory, and where the time and the variance lie
// threads     the same points on one thread and on all
// variations  the time for a point with seven scales, and with all members, over a plain one
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <chrono>
#include <map>
#include <thread>

#include "card/card.hpp"
#include "run/run.hpp"

namespace tevjet {
namespace {

template <class Function>
double seconds_for(Function&& function) {
  const auto start = std::chrono::steady_clock::now();
  function();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

using PerPart = std::array<double, part_count>;

// Each part's time in a production, from one more block of each channel.
PerPart seconds_by_part(const RunningSums& sums, const Channels& channels) {
  Sampler sampler(channels);
  PerPart seconds = {};
  for (int n = 0; n < channels.size(); ++n) {
    const RunningSums::ChannelSums& channel = sums.channels[n];
    const Block block{
        {0, 0, static_cast<std::uint64_t>(n), 0}, channel.block_points, &channel.grid};
    seconds[static_cast<int>(channels.part(n))] +=
        static_cast<double>(channel.blocks) * seconds_for([&] { sampler.evaluate(block); });
  }
  return seconds;
}

void time_parts(const Settings& settings) {
  const RunOptions options;
  const Plan plan(settings);
  const Channels channels(plan);
  const auto elapsed = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - options.start).count();
  };
  const double planned = elapsed();
  Run run(channels, settings.stop, options);
  SamplerState state = run.adapt();
  const double adapted = elapsed();
  run.produce(state);
  const Tally tally = state.tally();
  const double total = elapsed();

  PerPart variance_shares = {};
  double log_cost = 0, bins = 0;
  for (const int slot : plan.slots.bins) {
    const Prediction& bin = tally.slots[slot];
    if (bin.nlo().error == 0) continue;
    log_cost += std::log(square(bin.nlo().error / bin.nlo().value) * total);
    bins += 1;
    for (int part = 0; part < part_count; ++part)
      variance_shares[part] += square(bin.parts[part].error / bin.nlo().error);
  }
  fmt::print("{}: planning {:.2f} s, adaptation {:.2f} s, {} channels, {:.0f} MB\n",
             settings.process.text, planned, adapted - planned, channels.size(), peak_megabytes());
  fmt::print("  (relative error)^2 * seconds, geometric mean over bins: {:.3g}\n",
             std::exp(log_cost / bins));
  const PerPart seconds = seconds_by_part(state.sums, channels);
  for (int part = 0; part < part_count; ++part) {
    const auto points = static_cast<double>(tally.points.used[part]);
    if (points == 0) continue;
    fmt::print("  {:<10}{:8.0f} ns a point {:4.0f}% of the time {:4.0f}% of the variance\n",
               part_names[part], 1e9 * seconds[part] / points,
               100 * seconds[part] / (total - adapted), 100 * variance_shares[part] / bins);
  }
}

// The same set-up, stopping after the points that one thread reaches in its time.
Settings with_fixed_points(Settings settings) {
  settings.stop = {.points = integrate(settings, {}).points.all_used()};
  return settings;
}

struct Trial {
  Settings settings;
  int threads = 1;
};

// The trials take turns, and each counts with its least time: other load can only add to that.
std::vector<double> least_seconds(const std::vector<Trial>& trials) {
  constexpr int turns = 9;
  std::vector<double> least(trials.size(), HUGE_VAL);
  for (int turn = 0; turn < turns; ++turn) {
    for (std::size_t n = 0; n < trials.size(); ++n) {
      const auto run = [&] { integrate(trials[n].settings, {.threads = trials[n].threads}); };
      least[n] = std::min(least[n], seconds_for(run));
    }
  }
  return least;
}

void time_threads(const Settings& timed) {
  const Settings settings = with_fixed_points(timed);
  const int threads = static_cast<int>(std::thread::hardware_concurrency());
  const std::vector<double> seconds = least_seconds({{settings}, {settings, threads}});
  fmt::print("{}: 1 thread {:.2f} s, {} threads {:.2f} s, gain {:.2f}, {:.0f} MB\n",
             settings.process.text, seconds[0], threads, seconds[1], seconds[0] / seconds[1],
             peak_megabytes());
}

void time_variations(const Settings& timed) {
  const Settings plain = with_fixed_points(timed);
  Settings scales = plain, members = plain;
  scales.scale_variations = {{2, 2}, {0.5, 0.5}, {2, 1}, {0.5, 1}, {1, 2}, {1, 0.5}};
  members.pdf_variations = true;
  const std::vector<double> seconds = least_seconds({{plain}, {scales}, {members}});
  fmt::print("{}: plain {:.2f} s\n", plain.process.text, seconds[0]);
  fmt::print("  7 scales cost {:.2f} times that\n", seconds[1] / seconds[0]);
  fmt::print("  {} members cost {:.2f} times that\n", Plan(members).pdf->members(),
             seconds[2] / seconds[0]);
}

int run_benchmark(const std::vector<std::string>& words) {
  const std::map<std::string, void (*)(const Settings&)> modes = {
      {"parts", time_parts}, {"threads", time_threads}, {"variations", time_variations}};
  if (words.size() < 3 || !modes.contains(words[0])) {
    throw InputError("give parts, threads or variations, then SECONDS CARD [key=value...]");
  }
  std::vector<UserText> assignments = {{"stop={}"}, {"stop.seconds=" + words[1], "SECONDS"}};
  for (std::size_t n = 3; n < words.size(); ++n) assignments.push_back({words[n], words[n]});
  modes.at(words[0])(read_card_file(words[2], assignments));
  return 0;
}

}  // namespace
}  // namespace tevjet

int main(int argc, char** argv) {
  try {
    return tevjet::run_benchmark({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
