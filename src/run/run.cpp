#include "run/run.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

namespace tevjet {

Run::Run(const Channels& channels, const StopRule& stop, const RunOptions& options)
    : channels_(channels),
      options_(options),
      stop_(stop),
      pool_(channels, options.threads, options.remote) {
  if (!stop_.precision && !stop_.seconds && !stop_.points) {
    throw InputError("the run has no stop rule; give a precision, seconds or points");
  }
}

double Run::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - options_.start).count();
}

void Run::report(Progress progress) {
  constexpr double interval = 0.1;
  progress.seconds = seconds();
  if (!options_.progress || progress.seconds < last_report_ + interval) return;
  last_report_ = progress.seconds;
  options_.progress(progress);
}

// The clock is read only under a limit on seconds, so that other runs can be repeated exactly.
double Run::expected_work(const Adaptation& adaptation, double started) const {
  double work = HUGE_VAL;
  if (stop_.points) work = adaptation.work_for_points(static_cast<double>(*stop_.points));
  if (stop_.precision && adaptation.has_found_events()) {
    work = std::min(
        work, std::max(adaptation.work_for_precision(*stop_.precision), 2 * adaptation.work()));
  }
  if (stop_.seconds) {
    const double now = seconds();
    work =
        std::min(work, adaptation.work() * std::max(0.0, *stop_.seconds - now) / (now - started));
  }
  return work;
}

RunningSums Run::adapt() {
  constexpr int least_rounds = 10;
  constexpr double usual_share = 0.15, share_of_a_short_run = 0.6;  // Of the production's work.
  constexpr std::uint64_t longest_search = 20'000'000;  // Points, for events that pass the cuts.
  constexpr std::uint64_t enough_per_channel = 3'000'000;
  Adaptation adaptation(channels_);
  const double started = seconds();
  double work = HUGE_VAL;
  const auto keep_going = [&] {
    report({.fraction = stop_.seconds ? seconds() / *stop_.seconds : 0,
            .points = adaptation.points()});
    return !is_out_of_time();
  };
  const auto is_worth_another_round = [&] {
    const double spent = adaptation.work() + adaptation.next_work();
    if (!adaptation.has_found_events()) return spent < work && adaptation.points() < longest_search;
    if (adaptation.points() > enough_per_channel * channels_.size()) return false;
    return spent < (adaptation.rounds() < least_rounds ? share_of_a_short_run : usual_share) * work;
  };
  do {
    adaptation.run_round(pool_, keep_going);
    work = expected_work(adaptation, started);
  } while (!is_out_of_time() && is_worth_another_round());
  return freeze(adaptation, std::isfinite(work) ? work : adaptation.work(), channels_.plan);
}

void Run::produce(RunningSums& production, const std::function<void()>& save) {
  const double started = seconds(), work_before = production.work;
  std::optional<double> error;
  double next_look = 0;  // The errors are worked out whenever the work has grown by 2%.
  const auto fraction_done = [&] {
    double fraction = 0;
    if (stop_.points) fraction = static_cast<double>(production.points()) / *stop_.points;
    if (stop_.precision && error) {
      // An early estimate of an error is often too low.
      const auto fewest =
          std::ranges::min_element(production.channels, {}, &RunningSums::ChannelSums::blocks)
              ->blocks;
      const double reached = *error > 0 ? square(*stop_.precision / *error) : HUGE_VAL;
      const bool settled = fewest >= 8 || production.work > 1e11;
      fraction = std::max(fraction, settled ? reached : std::min(reached, fewest / 8.0));
    }
    return fraction;
  };
  const auto is_finished = [&] {
    return is_interrupted() ||
           (production.has_estimate() && (fraction_done() >= 1 || is_out_of_time()));
  };
  if (production.has_estimate()) error = worst_relative_error(production, channels_);
  if (is_finished()) return;

  double last_saved = 0;
  BlockSequence sequence(production, channels_.plan.settings.seed);
  pool_.run([&] { return std::optional(sequence.next()); },
            [&](const Block& block, const BlockSums& sums) {
              production.add(block, sums, channels_.part(static_cast<int>(block.name.channel)));
              if (production.has_estimate() && production.work >= next_look) {
                error = worst_relative_error(production, channels_);
                next_look = 1.02 * production.work;
              }
              const double now = seconds(), fraction = fraction_done();
              const double speed = (production.work - work_before) / (now - started);
              double left = fraction > 0 ? production.work * (1 / fraction - 1) / speed : HUGE_VAL;
              if (stop_.seconds) left = std::min(left, *stop_.seconds - now);
              left = std::max(left, 0.0);
              report({false, now / (now + left), now,
                      std::isfinite(left) ? std::optional(left) : std::nullopt, error,
                      production.points()});
              if (save && now >= last_saved + channels_.plan.settings.checkpoint_seconds) {
                save();
                last_saved = seconds();
              }
              return !is_finished();
            });
}

RunningSums Run::estimate_briefly(const RunningSums& production) {
  RunningSums brief = production;
  brief.counts = {.adaptation = production.counts.adaptation};
  for (RunningSums::ChannelSums& channel : brief.channels) {
    channel.block_points = std::max<std::uint64_t>(
        std::bit_floor(channel.block_points / (4 * brief.channels.size())), Batch::size);
    channel.blocks = 0;
    for (auto* sums : {&channel.mean, &channel.squares, &channel.variation_means})
      std::ranges::fill(*sums, 0.0);
  }
  BlockSequence sequence(brief, channels_.plan.settings.seed);
  pool_.run([&] { return std::optional(sequence.next()); },
            [&](const Block& block, const BlockSums& sums) {
              brief.add(block, sums, channels_.part(static_cast<int>(block.name.channel)));
              return !brief.has_estimate();
            });
  return brief;
}

}  // namespace tevjet
