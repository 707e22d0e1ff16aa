// Tables of cards, each with the one warning that it must get, or none.
#pragma once

#include <gmock/gmock.h>

#include "checks/setup_warnings.hpp"
#include "engine/runs.hpp"

namespace tevjet {

struct WarnedCard {
  std::string keys;  ///< By default the run is at LO, with beams of 3500 GeV and the scale MZ.
  std::string warning = {};
};

inline void expect_warnings(const std::vector<WarnedCard>& cards) {
  for (const auto& [keys, warning] : cards) {
    std::string text = "{" + keys;
    for (const std::string line : {"beams: [3500, 3500]", "scale: MZ", "order: lo"}) {
      if (keys.find(line.substr(0, line.find(' '))) == std::string::npos) text += ", " + line;
    }
    const std::vector<std::string> found = setup_warnings(Plan(testing::card(text + "}", 1)));
    if (warning.empty()) {
      EXPECT_THAT(found, ::testing::IsEmpty()) << keys;
    } else {
      EXPECT_THAT(found, ::testing::ElementsAre(::testing::HasSubstr(warning))) << keys;
    }
  }
}

}  // namespace tevjet
