// What a run found. Cross sections are bin integrals in pb.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "setup/parts.hpp"
#include "setup/settings.hpp"

namespace tevjet {

struct Estimate {
  double value = 0, error = 0;
};

/// One quantity, part by part. The parts are statistically independent.
struct Prediction {
  std::array<Estimate, part_count> parts = {};
  /// Each part in each of the result's variations.
  std::vector<std::array<double, part_count>> variations = {};

  Estimate lo() const;
  Estimate nlo() const;
};

struct HistogramResult {
  std::string name;
  std::vector<double> edges;
  std::vector<Prediction> bins;
  /// Absent where the integral diverges.
  std::optional<Prediction> underflow, overflow;
};

/// The cross section within the cuts from one kind of initial state, such as "qg".
struct PartonicChannel {
  std::string name;
  Prediction total;
};

/// sigma / sigma_0 = (alpha_s / 2 pi)^power A + (alpha_s / 2 pi)^(power + 1) B
struct Normalization {
  Estimate sigma0;
  double alphas;
  int power;
};

struct PdfSummary {
  std::string description, error_type;
  double confidence_percent;
  std::optional<int> lhapdf_id;
};

struct Result {
  Settings settings;
  std::vector<HistogramResult> histograms = {};
  std::vector<Variation> variations = {};
  std::vector<PartonicChannel> channels = {};
  std::optional<Normalization> normalization = {};
  std::optional<PdfSummary> pdf = {};
  std::vector<std::uint64_t> seeds = {};
  PointCounts points = {};
  double cpu_seconds = 0;
  bool interrupted = false;
  std::vector<std::string> warnings = {};
  /// What ran, in words (Plan::describe). Files of release 1.0 have none.
  std::vector<std::string> setup = {};
  /// Of the program that integrated, in a result that was read from a file.
  std::optional<std::string> program_version = {};
};

}  // namespace tevjet
