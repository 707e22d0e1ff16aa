#pragma once

#include <vector>

#include "io/card/tree.hpp"
#include "tevjet/tevjet.hpp"

namespace tevjet {

struct Setup::Data {
  CardNode card;
  std::vector<UserObservable> observables = {};
};

}  // namespace tevjet
