// What a run found. Cross sections are bin integrals in pb.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "integration/settings.hpp"

namespace tevjet {

/// LO is the first and NLO the sum of all four. The virtual part includes the I operator, the
/// collinear part is P + K, and the real part has its dipoles subtracted.
enum class Part { born, virtual_loop, collinear, real };
inline constexpr int part_count = 4;
inline constexpr std::array<const char*, part_count> part_names = {"born", "virtual", "collinear",
                                                                   "real"};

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

/// Other scales or another member of the PDF set, from the same points.
struct Variation {
  std::string name;  ///< Such as "MUR0.5_MUF2" or "MEMBER7".
  ScaleFactors scales = {};
  std::optional<int> member = {};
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

struct PointCounts {
  std::array<std::uint64_t, part_count> used = {};
  std::uint64_t adaptation = 0;
  std::uint64_t below_technical_cut = 0, not_finite = 0, outside_pdf_grid = 0;
  std::uint64_t loops_rescued = 0, loops_unstable = 0;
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
  /// Of the program that integrated, in a result that was read from a file.
  std::optional<std::string> program_version = {};
};

}  // namespace tevjet
