// Threads that evaluate blocks. Sums come back in the order in which the blocks were made, so no
// result depends on the number of threads.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "integration/sampler.hpp"

namespace tevjet {

class SamplerPool {
 public:
  SamplerPool(const Channels& channels, int threads);

  /// Evaluates the blocks that `next` makes until it has none left or `receive` returns false.
  /// `receive` is called from this thread. `next` runs ahead of it, on one thread at a time.
  void run(const std::function<std::optional<Block>()>& next,
           const std::function<bool(const Block&, const BlockSums&)>& receive);

  int threads() const { return static_cast<int>(samplers_.size()); }

 private:
  std::vector<std::unique_ptr<Sampler>> samplers_;
};

}  // namespace tevjet
