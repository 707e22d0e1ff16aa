#include "run/integrate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ctime>

#include "checks/safety.hpp"
#include "checks/setup_warnings.hpp"
#include "result/result_warnings.hpp"
#include "run/outcome.hpp"
#include "run/ranks/remote_samplers.hpp"
#include "run/run.hpp"
#include "run/run_state.hpp"

namespace tevjet {
namespace {

// Runs a plan, from a saved state if there is one, and saves its own states.
class ResumableRun {
 public:
  ResumableRun(const Plan& plan, const RunOptions& options, std::clock_t started)
      : channels_(plan), options_(options), started_(started) {
    if (!options.resume) return;
    require_continuable(*options.resume, channels_);
    state_ = *options.resume;
    earlier_cpu_seconds_ = state_.cpu_seconds;
  }

  Result finish() {
    Run run(channels_, channels_.plan.settings.stop, options_);
    const bool is_new = !state_.production;
    RunningSums& production = is_new ? state_.production.emplace(run.adapt()) : *state_.production;
    // Grids that a signal cut short serve for the result so far, but not for a longer run.
    const bool is_worth_saving = !is_new || !run.is_interrupted();
    const std::uint64_t points_before = production.points();
    run.produce(production, [&] {
      if (is_worth_saving) save(production);
    });
    if (is_worth_saving) {
      save(production);
    } else if (options_.save) {
      options_.save({});
    }
    Result result = production.has_estimate()
                        ? summarise(production, channels_)
                        : summarise(run.estimate_briefly(production), channels_);
    result.interrupted = run.is_interrupted();
    result.cpu_seconds = cpu_seconds();
    if (production.points() == points_before && !result.interrupted) {
      result.warnings.emplace_back(
          "the checkpoint already meets the stop rule, so no points were added; --points and "
          "--precision apply to the whole run");
    }
    return result;
  }

 private:
  double cpu_seconds() const {
    return earlier_cpu_seconds_ + static_cast<double>(std::clock() - started_) / CLOCKS_PER_SEC +
           (options_.remote ? options_.remote->cpu_seconds() : 0);
  }

  void save(const RunningSums& production) {
    if (!options_.save) return;
    if (state_.fingerprint.empty()) state_.fingerprint = fingerprint_of(production, channels_);
    state_.cpu_seconds = cpu_seconds();
    options_.save(state_);
  }

  Channels channels_;
  const RunOptions& options_;
  std::clock_t started_;
  double earlier_cpu_seconds_ = 0;
  RunState state_;
};

Normalization find_normalization(const Plan& plan, const UserText& process) {
  const std::optional<double> mu_r = plan.analysis->fixed_mu_r();
  if (!mu_r)
    process.reject(
        "coefficient functions need a fixed renormalization scale, such as 'scale: sqrt_s'");
  if (plan.pdf)
    process.reject("'normalize' is for lepton beams, whose total cross section needs no cuts");
  Settings settings = plan.settings;
  settings.process = process;
  settings.order = Order::lo;
  settings.analysis = {.renormalization_scale = plan.settings.analysis.renormalization_scale,
                       .histograms = {{{"total"}}}};
  settings.scale_variations.clear();
  settings.stop = {.points = 1 << 21};
  settings.seed = 1;  // Jobs that are to be merged share their sigma_0.
  const Plan total(settings);
  if (total.legs.beams != plan.legs.beams)
    process.reject("'normalize' must have the beams of 'process'");
  const Estimate sigma0 = ResumableRun(total, {}, 0).finish().histograms.front().bins.front().lo();
  if (!(sigma0.error < 1e-4 * sigma0.value)) {
    process.reject(fmt::format(
        "the total of '{}' does not converge without cuts; use a process such as 'e+ e- > j j'",
        process.text));
  }
  return {sigma0, lane(plan.alphas(square(*mu_r)), 0), plan.alphas_power - total.alphas_power};
}

}  // namespace

Result integrate(const Settings& settings, const RunOptions& options) {
  const std::clock_t cpu_at_start = std::clock();
  const Plan plan(settings);
  const std::vector<std::string> warnings = setup_warnings(plan);
  if (options.log) {
    for (const std::string& line : plan.describe()) options.log(line);
    for (const std::string& warning : warnings) options.log("Warning: " + warning);
  }
  const SafetyReport safety = check_safety(plan, Effort::quick);
  if (options.refuse_unsafe) safety.require_safe();
  std::optional<Normalization> normalization;
  if (settings.normalize) normalization = find_normalization(plan, *settings.normalize);
  Result result = ResumableRun(plan, options, cpu_at_start).finish();
  safety.remove_divergent(plan.slots, result);
  result.warnings.insert(result.warnings.begin(), warnings.begin(), warnings.end());
  result.warnings.insert(result.warnings.begin(), safety.faults.begin(), safety.faults.end());
  std::ranges::copy(result_warnings(result), std::back_inserter(result.warnings));
  result.setup = plan.describe();
  result.normalization = normalization;
  return result;
}

}  // namespace tevjet
