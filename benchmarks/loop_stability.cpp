// How many digits of the automatic one-loop term are right, at the points of a real run.
//
//   tevjet_benchmark_loop_stability CARD [POINTS]
//
// The card's run is adapted, and each point of its virtual part is then evaluated a second time:
// rotated, and with the integrals in higher precision. That changes every rounding error and the
// gluons' gauge, and owes nothing to the engine's own estimate. The difference of the finite parts
// is measured against the larger of the finite part and the double pole, or the single pole if all
// partons are massive, in the subprocess where it is worst.
#include <fmt/core.h>

#include <algorithm>

#include "amplitude/loop/automatic_loops.hpp"
#include "card/card.hpp"
#include "command_line.hpp"
#include "run/run.hpp"

namespace tevjet {
namespace {

constexpr int most_digits = 12;

struct DigitCounts {
  bool is_counting = false;
  std::uint64_t points = 0, rescued = 0, unstable = 0;
  std::array<std::uint64_t, most_digits + 1> by_digits = {};
};

/// For one thread only.
class AuditedLoops final : public LoopKernel {
 public:
  AuditedLoops(const Model& model, const std::vector<Subprocess>& wanted, DigitCounts& counts)
      : usual_(make_automatic_loops(FeynmanRules(model), wanted)),
        strict_(make_automatic_loops(FeynmanRules(model), wanted, 0)),
        legs_(wanted.front().legs()),
        counts_(counts) {}

  std::size_t workspace_size() const override { return usual_->workspace_size(); }
  double cost() const override { return usual_->cost(); }

  LoopAccuracy evaluate(const Momenta& p, const Pack& mu_squared, std::span<Pack> workspace,
                        std::span<Laurent> values) const override {
    const LoopAccuracy accuracy = usual_->evaluate(p, mu_squared, workspace, values);
    if (!counts_.is_counting) return accuracy;
    Momenta rotated = p;
    for (Momentum& k : std::span(rotated).first(legs_)) {
      k = {k.e, k.y, 0.6 * k.z + 0.8 * k.x, 0.6 * k.x - 0.8 * k.z};
    }
    std::vector<Laurent> again(values.size());
    strict_->evaluate(rotated, mu_squared, workspace, again);
    Pack worst = 0.0;
    for (std::size_t n = 0; n < values.size(); ++n) {
      const auto& [double_pole, single_pole, finite] = again[n];
      const Pack pole =
          select(abs(double_pole) > 1e-6 * abs(single_pole), double_pole, single_pole);
      const Pack error = abs(values[n].finite - finite) / max(abs(finite), abs(pole));
      worst = max(worst, select(is_finite(error), error, Pack(1.0)));
    }
    for (const double digits : to_array(clamp(-log10(worst), 0.0, most_digits))) {
      ++counts_.by_digits[static_cast<int>(digits)];
    }
    counts_.points += lanes;
    counts_.rescued += accuracy.rescued;
    counts_.unstable += accuracy.unstable;
    return accuracy;
  }

 private:
  std::unique_ptr<LoopKernel> usual_, strict_;
  int legs_;
  DigitCounts& counts_;
};

void measure(const std::string& card, std::uint64_t points) {
  Settings settings = read_card_file(card);
  settings.stop = {.points = 3'000'000};
  Plan plan(settings);
  if (!plan.loops) throw InputError("the card has no one-loop term");
  std::vector<Subprocess> subprocesses;
  subprocesses.reserve(plan.borns.size());
  for (const FlavourGroup& born : plan.borns) subprocesses.push_back(born.subprocess);
  DigitCounts counts;
  plan.loops = std::make_unique<AuditedLoops>(settings.model, subprocesses, counts);
  plan.counter_terms.clear();  // The real part would only take time.

  const Channels channels(plan);
  const RunOptions options;
  const RunningSums sums = Run(channels, settings.stop, options).adapt().sums;
  BlockSequence blocks(sums, settings.seed);
  Sampler sampler(channels);
  for (counts.is_counting = true; counts.points < points;) {
    const Block block = blocks.next();
    if (channels.part(block.name.channel) == Part::virtual_loop) sampler.evaluate(block);
  }

  fmt::print("{} points, {} rescued, {} reported as unstable\n", counts.points, counts.rescued,
             counts.unstable);
  std::uint64_t fewer = 0;
  for (int digits = 1; digits <= most_digits; ++digits) {
    fewer += counts.by_digits[digits - 1];
    fmt::print("under {:2} good digits: {}\n", digits, fewer);
  }
}

int run_benchmark(const std::vector<std::string>& words) {
  if (words.empty() || words.size() > 2)
    throw InputError("give a card, and perhaps a number of points");
  measure(words[0], words.size() == 2 ? std::stoull(words[1]) : 100'000);
  return 0;
}

}  // namespace
}  // namespace tevjet

int main(int argc, char** argv) {
  return tevjet::run_with_arguments(tevjet::run_benchmark, argc, argv);
}
