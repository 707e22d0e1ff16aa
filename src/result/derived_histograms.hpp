#pragma once

#include "result/result.hpp"

namespace tevjet {

/// Works the card's derived histograms out from the filled ones, whose bins have been flagged, in
/// place of any that the result had. LO, NLO and each variation is the formula of the same quantity
/// in its inputs. Errors are propagated to first order, with all covariances. Where the formula
/// divides by zero the value is zero, and if that is at the run's order the bin is flagged as
/// empty.
void derive_histograms(Result& result);

}  // namespace tevjet
