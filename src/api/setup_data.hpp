#pragma once

#include <vector>

#include "analysis/analysis_settings.hpp"
#include "card/tree.hpp"
#include "tevjet/tevjet.hpp"

namespace tevjet {

struct Setup::Data {
  CardNode card;
  std::vector<UserObservable> observables = {};
  std::vector<UserList> lists = {};
};

}  // namespace tevjet
