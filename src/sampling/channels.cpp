#include "sampling/channels.hpp"

#include <algorithm>

namespace tevjet {

Channels::Channels(const Plan& planned)
    : plan(planned), integrands(make_integrands(plan)), tables(plan) {
  for (int n = 0; n < std::ssize(integrands); ++n) {
    for (int number = 0; number < integrands[n]->channels(); ++number) {
      list.push_back({n, number, integrands[n]->dimensions(number)});
    }
  }
}

int Channels::most_dimensions() const {
  return std::ranges::max(list, {}, &Channel::dimensions).dimensions;
}

}  // namespace tevjet
