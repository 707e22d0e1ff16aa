// What the plots of a histogram show, and how they are labelled.
#pragma once

#include "exports/plot.hpp"

namespace tevjet {

/// Such as "p p → e⁺ e⁻ j, √s = 13 TeV".
std::string typeset_collision(const Settings& settings);

/// Along the last axis, with one spectrum for each bin of the others. It takes several plots if
/// there are many.
std::vector<Plot> distribution_plots(const Result& result, const HistogramResult& histogram);
/// The same for A (LO) or B (NLO). Needs `has_coefficients`.
std::vector<Plot> coefficient_plots(const Result& result, const HistogramResult& histogram,
                                    Order order);

}  // namespace tevjet
