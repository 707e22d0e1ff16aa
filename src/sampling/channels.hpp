#pragma once

#include <memory>
#include <vector>

#include "integrand/integrand.hpp"
#include "weights/luminosity_values.hpp"

namespace tevjet {

/// The channels of all parts, in one list. Immutable, and shared between threads.
struct Channels {
  explicit Channels(const Plan& plan);

  struct Channel {
    int integrand, number, dimensions;
  };
  const Plan& plan;
  std::vector<std::unique_ptr<Integrand>> integrands;
  DensityTables tables;
  std::vector<Channel> list;

  int size() const { return static_cast<int>(list.size()); }
  const Integrand& integrand(int channel) const { return *integrands[list[channel].integrand]; }
  Part part(int channel) const { return integrand(channel).part(); }
  int most_dimensions() const;
};

}  // namespace tevjet
