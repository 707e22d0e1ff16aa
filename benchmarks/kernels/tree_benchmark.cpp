// Time per point of tree amplitudes, helicities and colours summed, and the time to plan them.
//
// If TEVJET_TREE_PEERS names a JSON file in the format of `tevjet amplitude`, its processes are
// timed too, and each entry of their "peer_microseconds" gives a counter: that time over ours.
#include <benchmark/benchmark.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <map>
#include <nlohmann/json.hpp>
#include <set>

#include "amplitude/standard_amplitudes.hpp"
#include "process/process_string.hpp"
#include "support/random_events.hpp"

namespace tevjet {
namespace {

using PeerTimes = std::map<std::string, double>;

/// One representative of each flavour assignment of a process that has the given power of alpha_s.
std::vector<Subprocess> tree_representatives(const Amplitudes& amplitudes,
                                             const Subprocess& process, int power) {
  std::vector<Subprocess> assignments = {process};
  for (int leg = 0; leg < process.legs(); ++leg) {
    if (process.ids[leg] != pdg::jet && process.ids[leg] != pdg::proton) continue;
    std::vector<Subprocess> longer;
    for (Subprocess assignment : assignments) {
      for (int id = -pdg::bottom; id <= pdg::bottom; ++id) {
        assignment.ids[leg] = id == 0 ? pdg::gluon : id;
        const bool is_sorted = leg < 3 || process.ids[leg - 1] != pdg::jet ||
                               assignment.ids[leg - 1] <= assignment.ids[leg];
        if (is_sorted) longer.push_back(assignment);
      }
    }
    assignments = std::move(longer);
  }
  std::set<Subprocess> distinct;
  for (const Subprocess& assignment : assignments) {
    distinct.insert(amplitudes.representative(assignment).subprocess);
  }
  std::erase_if(distinct, [&](const Subprocess& s) { return amplitudes.alphas_power(s) != power; });
  return {distinct.begin(), distinct.end()};
}

void time_tree_kernel(benchmark::State& state, const Model& model,
                      const std::vector<Correlator>& wanted, const PeerTimes& peers = {}) {
  const auto kernel = make_standard_amplitudes(model)->trees(wanted);
  std::vector<double> masses;
  const std::vector<int>& ids = wanted.front().subprocess.ids;
  for (std::size_t leg = 2; leg < ids.size(); ++leg)
    masses.push_back(model.parameters.mass(ids[leg]));
  std::mt19937_64 engine(1);
  const Momenta p = testing::random_event(engine, 1000, masses);
  const Momentum axis = broadcast({0, 1, 0, 0});
  std::vector<Pack> workspace(kernel->workspace_size()), values(wanted.size());
  for ([[maybe_unused]] auto _ : state) {
    kernel->evaluate(p, axis, workspace, values);
    benchmark::DoNotOptimize(values.data());
  }
  using benchmark::Counter;
  state.counters["point"] = {lanes, Counter::kIsIterationInvariantRate | Counter::kInvert};
  state.counters["flop"] = kernel->cost();
  state.counters["flop_rate"] = {lanes * kernel->cost(), Counter::kIsIterationInvariantRate};
  state.counters["bytes"] = static_cast<double>(workspace.size() * sizeof(Pack));
  for (const auto& [name, microseconds] : peers) {
    state.counters[name] = {lanes * 1e-6 * microseconds, Counter::kIsIterationInvariantRate};
  }
}

void add_single_tree(const std::string& family, const std::string& process, bool heft,
                     const PeerTimes& peers = {}) {
  benchmark::RegisterBenchmark((family + process).c_str(), [=](benchmark::State& state) {
    time_tree_kernel(state, {.heft = heft}, {{parse_process({process})}}, peers);
  });
}

/// All subprocesses in one kernel, as a run has them: plain, or for the dipoles of a beam.
void add_tree_list(const std::string& process, int power, bool for_dipoles) {
  const auto list = [=] {
    std::vector<Correlator> wanted;
    for (const Subprocess& subprocess :
         tree_representatives(*make_standard_amplitudes({}), parse_process({process}), power)) {
      if (!for_dipoles) wanted.push_back({subprocess});
      if (for_dipoles) wanted.push_back({subprocess, 0, 1});
      if (for_dipoles && subprocess.ids[0] == pdg::gluon)
        wanted.push_back({subprocess, 0, 1, true});
    }
    return wanted;
  };
  const std::string name = (for_dipoles ? "dipole/" : "all/") + process;
  benchmark::RegisterBenchmark(("tree_" + name).c_str(), [=](benchmark::State& state) {
    time_tree_kernel(state, {}, list());
  });
  benchmark::RegisterBenchmark(("tree_plan_" + name).c_str(), [=](benchmark::State& state) {
    const auto amplitudes = make_standard_amplitudes({});
    const std::vector<Correlator> wanted = list();
    for ([[maybe_unused]] auto _ : state) benchmark::DoNotOptimize(amplitudes->trees(wanted));
    state.counters["correlators"] = static_cast<double>(wanted.size());
  })->Unit(benchmark::kMillisecond);
}

bool add_tree_benchmarks() {
  for (const char* process :
       {"e+ e- > u u~", "e+ e- > u u~ g", "e+ e- > u u~ g g", "e+ e- > u u~ g g g",
        "e+ e- > u u~ g g g g", "g g > g g", "g g > g g g", "g g > g g g g", "g g > g g g g g",
        "u d > u d g", "g g > t t~", "g g > t t~ g", "g g > t t~ g g", "u u~ > w+ w- g"}) {
    add_single_tree("tree/", process, false);
  }
  add_single_tree("tree/", "g g > h g g", true);
  add_tree_list("e+ e- > j j j j", 2, false);
  add_tree_list("p p > j j j", 3, false);
  add_tree_list("p p > e+ e- j j", 2, false);
  add_tree_list("p p > j j", 2, true);
  add_tree_list("p p > e+ e- j", 1, true);

  const char* peers = std::getenv("TEVJET_TREE_PEERS");
  if (peers == nullptr) return true;
  const auto file = nlohmann::json::parse(std::ifstream(peers));
  for (const auto& entry : file.at("processes")) {
    add_single_tree("tree_peer/", entry.at("process"), entry.value("model", "sm") == "heft",
                    entry.value("peer_microseconds", PeerTimes{}));
  }
  return true;
}

[[maybe_unused]] const bool tree_benchmarks_added = add_tree_benchmarks();

}  // namespace
}  // namespace tevjet
