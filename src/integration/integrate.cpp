#include "integration/integrate.hpp"

#include <fmt/core.h>

#include <ctime>

#include "integration/checks/safety.hpp"
#include "integration/run.hpp"
#include "integration/summary.hpp"

namespace tevjet {
namespace {

Result run_plan(const Plan& plan, const RunOptions& options) {
  const Channels channels(plan);
  Run run(channels, options);
  Production production = run.adapt();
  run.produce(production);
  Result result = summarise(production, channels);
  result.interrupted = run.is_interrupted();
  return result;
}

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
  const Estimate sigma0 = run_plan(total, {}).histograms.front().bins.front().lo();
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
  if (options.log) {
    for (const std::string& line : plan.describe()) options.log(line);
  }
  const SafetyReport safety = check_safety(plan, Effort::quick);
  if (options.refuse_unsafe) safety.require_safe();
  std::optional<Normalization> normalization;
  if (settings.normalize) normalization = find_normalization(plan, *settings.normalize);
  Result result = run_plan(plan, options);
  safety.remove_divergent(plan.slots, result);
  result.warnings.insert(result.warnings.begin(), safety.faults.begin(), safety.faults.end());
  result.normalization = normalization;
  result.cpu_seconds = static_cast<double>(std::clock() - cpu_at_start) / CLOCKS_PER_SEC;
  return result;
}

}  // namespace tevjet
