// The time to analyse an event and to look up densities. An item is one phase-space point.
#include <benchmark/benchmark.h>

#include <cstdlib>

#include "analysis/analysis.hpp"
#include "pdf/pdf_set.hpp"
#include "support/random_events.hpp"

namespace tevjet {
namespace {

constexpr int sample_packs = 512;

HistogramSettings histogram_of(const std::string& of, int bins, double low, double high) {
  std::vector<double> edges(bins + 1);
  for (int i = 0; i <= bins; ++i) edges[i] = low + (high - low) * i / bins;
  return {{of}, "", {{of}, edges}};
}

void time_analysis(benchmark::State& state, const AnalysisSettings& settings,
                   const EventLayout& layout, double sqrt_s) {
  const auto analysis = make_analysis(settings, layout, make_parameters({}));
  const int legs = layout.born_legs() + static_cast<int>(state.range(0));
  std::mt19937_64 engine(1);
  std::vector<Momenta> events(sample_packs / 8);
  for (Momenta& p : events)
    p = testing::random_event(engine, sqrt_s, std::vector<double>(legs - 2));
  std::vector<Pack> workspace(analysis->workspace_size());
  std::vector<Fill> entries(settings.histograms.size());
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const Momenta& p = events[next++ % (sample_packs / 8)];
    benchmark::DoNotOptimize(analysis->analyse(p, legs, every_lane(), workspace, entries));
  }
  state.SetItemsProcessed(state.iterations() * lanes);
  state.counters["cost"] = analysis->cost(legs);
}

// The argument is 0 for a Born event or a counter-event, and 1 for a real emission.
void analyse_thrust_and_c(benchmark::State& state) {
  const AnalysisSettings settings = {
      .histograms = {histogram_of("1 - thrust", 20, 0.02, 0.42),
                     histogram_of("c_parameter", 19, 0.05, 1),
                     {.name = {"mean"}, .weight = UserText{"1 - thrust"}}}};
  time_analysis(state, settings, {{-11, 11}, {45, 45}, {}, {pdg::jet, pdg::jet, pdg::jet}, true},
                90);
}
BENCHMARK(analyse_thrust_and_c)->Arg(0)->Arg(1);

void analyse_z_and_jet(benchmark::State& state) {
  const AnalysisSettings settings = {
      .jets = JetSettings{.radius = 0.4, .keep = UserText{"pt > 30 and abs(y) < 4.4"}},
      .cuts = {{"20 < m(e+, e-) < 300"},
               {"pt(e+) > 20 and abs(eta(e+)) < 2.5"},
               {"pt(e-) > 20 and abs(eta(e-)) < 2.5"},
               {"njets >= 1"}},
      .histograms = {
          {{"total"}}, histogram_of("pt(j1)", 5, 30, 500), histogram_of("y(j1)", 8, -4, 4)}};
  time_analysis(state, settings, {{2212, 2212}, {6500, 6500}, {-11, 11}, {pdg::jet}, true}, 300);
}
BENCHMARK(analyse_z_and_jet)->Arg(0)->Arg(1);

void analyse_dijets(benchmark::State& state) {
  const AnalysisSettings settings = {
      .jets = JetSettings{.radius = 0.4, .keep = UserText{"pt > 80 and abs(y) < 2.8"}},
      .renormalization_scale = {"HT / 2"},
      .factorization_scale = {"HT / 2"},
      .cuts = {{"njets >= 2"}, {"pt(j1) > 100"}},
      .histograms = {histogram_of("pt(j1)", 6, 100, 1000), histogram_of("pt(j2)", 7, 80, 1000),
                     histogram_of("m(j1, j2)", 5, 200, 2000)}};
  time_analysis(state, settings, {{2212, 2212}, {6500, 6500}, {}, {pdg::jet, pdg::jet}, true}, 600);
}
BENCHMARK(analyse_dijets)->Arg(0)->Arg(1);

// Set TEVJET_BENCHMARK_PDF to time all members of an installed set instead of the built-in one.
std::shared_ptr<const PdfSet> benchmark_set() {
  const char* name = std::getenv("TEVJET_BENCHMARK_PDF");
  return load_pdf_set({name == nullptr ? "cteq61" : name}, name != nullptr);
}

void load_densities(benchmark::State& state) {
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(benchmark_set());
}
BENCHMARK(load_densities)->Unit(benchmark::kMillisecond);

// Points of the LHC: 1e-3 < x < 0.6 and 30 GeV < Q < 500 GeV.
std::vector<std::array<Pack, 2>> density_points() {
  std::mt19937_64 engine(2);
  std::vector<std::array<Pack, 2>> points(sample_packs);
  for (auto& [x, q_squared] : points) {
    x = exp(testing::uniform(engine, log(1e-3), log(0.6)));
    q_squared = exp(2.0 * testing::uniform(engine, log(30.0), log(500.0)));
  }
  return points;
}

// The argument is 1 for a fixed scale.
void interpolate_densities(benchmark::State& state) {
  const auto set = benchmark_set();
  const auto table = set->table(state.range(0) == 1 ? std::optional(8315.0) : std::nullopt);
  const auto points = density_points();
  std::vector<Densities> members(set->members());
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state) {
    const auto& [x, q_squared] = points[next++ % sample_packs];
    benchmark::DoNotOptimize(table->evaluate(x, q_squared, every_lane(), members));
  }
  state.SetItemsProcessed(state.iterations() * lanes);
}
BENCHMARK(interpolate_densities)->Arg(0)->Arg(1);

void alphas_of_set(benchmark::State& state) {
  const auto set = benchmark_set();
  const auto points = density_points();
  std::size_t next = 0;
  for ([[maybe_unused]] auto iteration : state) {
    benchmark::DoNotOptimize(set->alphas(points[next++ % sample_packs][1], 0));
  }
  state.SetItemsProcessed(state.iterations() * lanes);
}
BENCHMARK(alphas_of_set);

}  // namespace
}  // namespace tevjet
