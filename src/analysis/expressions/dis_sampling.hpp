// What a card's cuts say about the scattered lepton of DIS.
#pragma once

#include "analysis/expressions/vocabulary.hpp"

namespace tevjet::expressions {

/// To be called when only the `cuts` have been read. Each is a truth value that every event needs.
DisSampling dis_sampling(Vocabulary& vocabulary, const std::vector<Value>& cuts,
                         const EventLayout& layout);

}  // namespace tevjet::expressions
