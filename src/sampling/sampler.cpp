#include "sampling/sampler.hpp"

#include <algorithm>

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

void record_events(const Integrand& integrand, Batch& batch, int pack, int first_point,
                   EventWeights& weigher, std::vector<EventGroup>& events) {
  std::array<EventGroup, lanes> groups;
  for (int n = 0; n < integrand.shape().sub_events; ++n) {
    const Mask& passed = batch.acceptance(pack, n).passed;
    if (!any(passed)) continue;
    Momenta p, boosted;
    const int legs = integrand.sub_event_momenta(batch.points[pack], n, p);
    boost_along_z(p, legs, batch.points[pack].boost, boosted);
    for (unsigned rest = bits(passed); rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      WeightedEvent& event =
          groups[i].emplace_back(WeightedEvent{{}, {}, n > 0, first_point + pack * lanes + i});
      event.momenta.reserve(legs);
      for (int leg = 0; leg < legs; ++leg) event.momenta.push_back(lane(boosted[leg], i));
      for (const Pack& weight : weigher.weights(n)) event.weights.push_back(lane(weight, i));
    }
  }
  for (EventGroup& group : groups) {
    if (!group.empty()) events.push_back(std::move(group));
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
  batch.work += 80.0 * Batch::packs * grid.size();
}

// A point with any weight that is not a number is dropped whole, and counted.
void Sampler::drop_non_finite(PartMemory& memory, int pack, int sub_events, bool vary) {
  Batch& batch = memory.batch;
  Pack total = 0.0;
  for (int n = 0; n < sub_events; ++n) {
    if (!any(batch.acceptance(pack, n).passed)) continue;
    const std::span<Pack> weights = memory.weigher.weights(n);
    for (const Pack& weight : vary ? weights : weights.first(1)) total += weight;
    for (const Fill& entry : batch.fills(pack, n)) total += entry.factor;
  }
  // Beyond this, the square of a weight times a factor would overflow.
  const Mask finite = abs(total) < Pack(1e70);
  if (all(finite)) return;
  batch.counts.not_finite += count(!finite);
  for (int n = 0; n < sub_events; ++n) {
    for (Pack& weight : memory.weigher.weights(n)) weight = where(finite, weight);
    for (Fill& entry : batch.fills(pack, n)) entry.factor = where(finite, entry.factor);
  }
  for (Pack& weight : memory.weigher.partonic_channels()) weight = where(finite, weight);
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
      drop_non_finite(memory, pack, sub_events, vary);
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
