#pragma once

#include "analysis/histogram_shape.hpp"
#include "card/values.hpp"

namespace tevjet {

/// The axes that a histogram's `of`, with its `edges` or `bins`, describe. `name` is its key.
HistogramShape read_histogram_shape(const Fields& histogram, const UserText& name);

}  // namespace tevjet
