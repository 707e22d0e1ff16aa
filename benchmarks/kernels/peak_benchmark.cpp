// The core's peak floating-point rate at this build's vector width, to hold the kernels against.
#include <benchmark/benchmark.h>

#include <array>

#include "numerics/pack.hpp"

namespace tevjet {
namespace {

// Enough independent chains of multiply-adds to hide their latency, and few enough for registers.
void peak(benchmark::State& state) {
  constexpr int chains = 12, steps = 1000;
  std::array<Pack, chains> start;
  start.fill(1.0);
  for ([[maybe_unused]] auto _ : state) {
    benchmark::DoNotOptimize(start.data());
    std::array<Pack, chains> sums = start;
    for (int step = 0; step < steps; ++step) {
      for (Pack& sum : sums) sum = xsimd::fma(sum, Pack(0.5), Pack(0.25));
    }
    start = sums;
  }
  state.counters["flop_rate"] = {2 * lanes * chains * steps,
                                 benchmark::Counter::kIsIterationInvariantRate};
}
BENCHMARK(peak);

}  // namespace
}  // namespace tevjet
