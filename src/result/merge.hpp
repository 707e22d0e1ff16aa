// Combining independent runs of one set-up.
#pragma once

#include <string>
#include <vector>

#include "result/result.hpp"

namespace tevjet {

struct Job {
  std::string name;
  Result result;
};

/// How well one job agrees with the mean of the others, over all bins at the run's order. Bins
/// share events, so this is a guide: it has no exact chi^2 distribution.
struct Agreement {
  double chi2 = 0;
  std::size_t bins = 0;

  double per_bin() const { return bins == 0 ? 0 : chi2 / static_cast<double>(bins); }
};

struct MergedJobs {
  Result result;
  std::vector<Agreement> agreements;  ///< One a job.
  Agreement overall;
};

/// Averages each part with the jobs' numbers of points as weights. Inverse variances would bias
/// the mean: a job that missed a rare large weight has both a low value and a small error.
/// A repeated seed or a different set-up is an InputError.
MergedJobs merge(const std::vector<Job>& jobs);

/// The first key that keeps runs of these settings from being merged, and how; empty if none does.
std::string setup_difference(const Settings& a, const Settings& b);

}  // namespace tevjet
