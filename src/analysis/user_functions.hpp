// Calls a user's C++ functions on a pack of events, one lane at a time.
#pragma once

#include "analysis/expressions/fill_plan.hpp"
#include "analysis/kinematics.hpp"

namespace tevjet {

struct EventPack {
  std::span<const int> ids;
  std::span<const Momentum> particles, jets;
  Pack jet_count;
  Mask wanted;
};

Pack call_observable(const UserObservable& observable, const EventPack& events);
/// Sets the registers of the loop's count and entries.
void call_list(const UserList& list, const EventPack& events, const expressions::FillLoop& loop,
               Pack* registers);

}  // namespace tevjet
