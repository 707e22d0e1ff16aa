#include "sampling/sampler.hpp"

#include <algorithm>

#include "integrand/work_estimates.hpp"
#include "weights/event_record.hpp"

namespace tevjet {
namespace {

void add_scores(const Pack& scores, std::span<const Pack> coordinates,
                std::vector<AdaptiveAxis::Scores>& axes) {
  const unsigned scoring = bits(scores > 0.0);
  const auto values = to_array(scores), roots = to_array(sqrt(scores));
  for (std::size_t axis = 0; axis < axes.size(); ++axis) {
    const auto samples = to_array(coordinates[axis]);
    for (unsigned rest = scoring; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest), step = AdaptiveAxis::step_of(samples[i]);
      axes[axis].sum[step] += values[i];
      axes[axis].sum_of_roots[step] += roots[i];
    }
  }
}

}  // namespace

Channels::Channels(const Plan& planned)
    : plan(planned), integrands(make_integrands(plan)), tables(plan) {
  for (int n = 0; n < std::ssize(integrands); ++n) {
    for (int number = 0; number < integrands[n]->channels(); ++number) {
      list.push_back({n, number, integrands[n]->dimensions(number)});
    }
  }
}

Sampler::Sampler(const Channels& channels)
    : channels_(channels),
      sobol_(std::ranges::max(channels.list, {}, &Channels::Channel::dimensions).dimensions),
      sums_(channels.plan.slots, static_cast<int>(channels.plan.variations.size())) {
  for (const auto& integrand : channels.integrands) {
    parts_.push_back(std::make_unique<PartMemory>(PartMemory{
        Batch(integrand->shape()), EventWeights(channels.plan, channels.tables, *integrand)}));
  }
}

void Sampler::draw(const AdaptiveGrid& grid, std::uint32_t run, Batch& batch) {
  jacobians_.fill(1);
  std::array<double, Batch::size> values;
  for (int axis = 0; axis < std::ssize(grid); ++axis) {
    sobol_.coordinates(axis, run, values);
    grid[axis].map(values, jacobians_);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      batch.coordinates[pack][axis] = Pack::load_unaligned(&values[pack * lanes]);
    }
  }
  batch.work += work_of::coordinate * Batch::packs * grid.size();
}

BlockSums Sampler::evaluate(const Block& block) {
  const Channels::Channel& channel = channels_.list[block.name.channel];
  const Integrand& integrand = *channels_.integrands[channel.integrand];
  PartMemory& memory = *parts_[channel.integrand];
  Batch& batch = memory.batch;
  const int sub_events = integrand.shape().sub_events;
  const bool adapting = !block.importance.empty(),
             vary = !adapting && !channels_.plan.variations.empty();

  BlockSums result;
  if (adapting) result.scores.resize(channel.dimensions);
  batch.counts = {};
  batch.work = 0;
  sobol_.scramble(block.name);
  for (std::uint32_t run = 0; run < block.points / Batch::size; ++run) {
    draw(*block.grid, run, batch);
    integrand.evaluate(channel.number, batch);
    for (int pack = 0; pack < Batch::packs; ++pack) {
      batch.points[pack].weight *= Pack::load_unaligned(&jacobians_[pack * lanes]);
      memory.weigher.weigh(batch, pack, vary);
      if (block.record_events)
        record_events(integrand, batch, pack, static_cast<int>(run) * Batch::size, memory.weigher,
                      result.events);
      if (adapting) {
        add_scores(sums_.add_and_score(batch, pack, sub_events, memory.weigher, block.importance,
                                       block.cap),
                   batch.coordinates[pack], result.scores);
      } else {
        sums_.add(batch, pack, sub_events, memory.weigher);
      }
    }
  }
  result.sums = sums_.take_sums();
  if (adapting) result.squares = sums_.take_squares();
  if (vary) result.variations = sums_.take_variations();
  result.counts = batch.counts;
  result.work = batch.work;
  return result;
}

}  // namespace tevjet
