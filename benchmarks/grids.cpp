// What interpolation grids cost: tevjet_benchmark_grids STEM CARD [key=value...]
//
// Runs the card on one thread without grids and with them, each with its checkpoint, and then reads
// and convolves the files STEM.*.pineappl.lz4 that this wrote.
#include <fmt/core.h>
#include <sys/resource.h>

#include <algorithm>
#include <ctime>
#include <filesystem>

#include "card/card.hpp"
#include "command_line.hpp"
#include "exports/grid_files.hpp"
#include "files/output_file.hpp"
#include "grids/convolver.hpp"
#include "grids/pineappl_file.hpp"
#include "result/summary.hpp"
#include "run/checkpoint.hpp"
#include "run/integrate.hpp"

namespace tevjet {
namespace {

double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

double peak_megabytes() {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<double>(usage.ru_maxrss) / 1024;
}

struct TimedRun {
  Result result;
  double seconds;

  double microseconds_a_point() const { return 1e6 * seconds / result.points.all_used(); }
};

TimedRun time_run(const Settings& settings, const std::string& stem, const GridFiles* files) {
  const double start = cpu_seconds();
  std::shared_ptr<const GridSums> grids;
  RunOptions options;
  if (files) options.grid_refinement = 1;
  options.save = [&](const RunState& state) {
    write_file_in_pieces(stem + ".checkpoint", [&](const AppendPiece& append) {
      write_checkpoint(settings, state, append);
    });
    grids = state.grids;
  };
  Result result = integrate(settings, options);
  const double sampled = cpu_seconds();
  if (files) files->write_run(*grids, result, false);
  TimedRun run{result, cpu_seconds() - start};
  fmt::print(
      "{}: {:.3g} points in {:.2f} s, {:.2f} of them for files; {:.3f} us a point; {:.0f} MB\n",
      files ? "with grids" : "plain", static_cast<double>(result.points.all_used()), run.seconds,
      cpu_seconds() - sampled, run.microseconds_a_point(), peak_megabytes());
  return run;
}

// The geometric mean over bins of the ratio of error^2 * time.
double cost_of_an_error(const TimedRun& run, const TimedRun& plain) {
  double sum = 0, bins = 0;
  for (std::size_t h = 0; h < run.result.histograms.size(); ++h) {
    for (std::size_t bin = 0; bin < run.result.histograms[h].bins.size(); ++bin) {
      const auto error = [&](const TimedRun& of) {
        return estimate_at(of.result.histograms[h].bins[bin], of.result.settings.order).error;
      };
      if (error(run) == 0 || error(plain) == 0) continue;
      sum += 2 * std::log(error(run) / error(plain));
      bins += 1;
    }
  }
  return std::exp(sum / bins) * run.seconds / plain.seconds;
}

void time_convolution(const std::string& path, const Settings& settings) {
  constexpr int repeats = 10;
  double start = cpu_seconds();
  const Grid grid = read_grid_file(path);
  const Convolver convolver(grid);
  fmt::print("{}: {} bins, {:.1f} MB, read in {:.2f} s", path, grid.bins.size(),
             static_cast<double>(std::filesystem::file_size(path)) / (1 << 20),
             cpu_seconds() - start);
  const GridDensities densities =
      densities_for(convolver.beams(),
                    load_grid_sets(convolver.beams(), settings.pdf, settings.second_pdf, false));
  for (const double factor : {1.0, 2.0}) {
    start = cpu_seconds();
    for (int n = 0; n < repeats; ++n) convolver.convolve(densities, {factor, factor});
    fmt::print("; {:.2f} ms at {} times the scales", 1e3 * (cpu_seconds() - start) / repeats,
               factor);
  }
  fmt::print("\n");
}

void benchmark_grids(const std::string& stem, const Settings& settings) {
  const GridFiles files(stem, settings);
  const TimedRun plain = time_run(settings, stem, nullptr), run = time_run(settings, stem, &files);
  fmt::print("grids take {:.2f} times as long for a point, and {:.2f} for an error\n",
             run.microseconds_a_point() / plain.microseconds_a_point(),
             cost_of_an_error(run, plain));
  for (const std::string& path : files.paths()) time_convolution(path, settings);
}

int run_benchmark(const std::vector<std::string>& words) {
  if (words.size() < 2) throw InputError("give STEM CARD [key=value...]");
  std::vector<UserText> assignments;
  assignments.reserve(words.size());
  for (std::size_t n = 2; n < words.size(); ++n) assignments.push_back({words[n], words[n]});
  benchmark_grids(words[0], read_card_file(words[1], assignments));
  return 0;
}

}  // namespace
}  // namespace tevjet

int main(int argc, char** argv) {
  return tevjet::run_with_arguments(tevjet::run_benchmark, argc, argv);
}
