// Short seeded runs, and comparisons within their errors.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <string>

#include "card/card.hpp"
#include "result/summary.hpp"
#include "run/integrate.hpp"

namespace tevjet::testing {

inline Settings card(const std::string& text, std::uint64_t points) {
  Settings settings = read_card(parse_yaml(text, "test"));
  settings.stop = {.points = points};
  return settings;
}

inline Result run(const Settings& settings, int threads = 1) {
  return integrate(settings, {.threads = threads});
}

inline const Prediction& first_bin(const Result& result, int histogram = 0) {
  return result.histograms.at(histogram).bins.at(0);
}

/// A run whose first bin has at most this relative error. One large weight can spoil the error of a
/// short run on any seed and vector width, so it gets up to nine times its points.
inline Result run_within(Settings settings, double precision) {
  for (int attempt = 1;; ++attempt) {
    Result result = run(settings);
    const Estimate found = first_bin(result).nlo();
    if (attempt == 3 || found.error < precision * std::abs(found.value)) return result;
    *settings.stop.points *= 3;
  }
}

/// The two agree within four errors, and those are below `precision` of the value, so that the
/// agreement means something. `allowance` is the relative size of a known systematic difference.
inline ::testing::AssertionResult agree(Estimate a, Estimate b, double precision,
                                        double allowance = 0) {
  const double error = std::hypot(a.error, b.error, 1e-10 * b.value);
  const bool holds = std::abs(a.value - b.value) < 4 * error + allowance * std::abs(b.value) &&
                     error < precision * std::abs(b.value);
  return (holds ? ::testing::AssertionSuccess() : ::testing::AssertionFailure())
         << a.value << " +- " << a.error << " against " << b.value << " +- " << b.error;
}

inline Estimate scaled(Estimate a, double factor) {
  return {a.value * factor, a.error * std::abs(factor)};
}

}  // namespace tevjet::testing
