// The parton densities of a run's hadron beams. Those of a nucleus are per nucleon.
#pragma once

#include <span>

#include "pdf/pdf_set.hpp"

namespace tevjet {

/// A hadron beam, and the set that the card names for it.
struct BeamSet {
  int hadron;
  UserText set;
};

/// Immutable. An antiproton or antineutron has the table of its particle.
class BeamDensities {
 public:
  /// With `all_members`, one set is varied: the only one that has error members and is not named
  /// as SET/MEMBER. It is varied in every beam that takes it. A set that does not fit its beam, or
  /// two sets that could be varied, are an InputError.
  BeamDensities(std::span<const BeamSet> beams, bool all_members);

  int beams() const { return static_cast<int>(beams_.size()); }
  /// The beam's set, as it was read.
  const PdfSet& set(int beam) const { return *beams_[beam].set; }
  /// Each hadron beam's densities, for all `members()`. The argument is that of PdfSet::table.
  std::array<std::shared_ptr<const DensityTable>, 2> tables(
      std::optional<double> fixed_q_squared) const;

  // These three are those of the set that is varied, or else of the first.
  int members() const { return set(varied_).members(); }
  PdfErrorRule error_rule() const { return set(varied_).error_rule(); }
  std::optional<int> lhapdf_id() const { return set(varied_).lhapdf_id(); }

  /// From the first beam's set.
  Pack alphas(const Pack& q_squared, int member) const {
    return set(0).alphas(q_squared, varied_ == 0 ? member : 0);
  }
  bool shares_alphas() const { return set(0).shares_alphas(); }

  /// One line, in which all that follows ", from " is the sets' folders.
  std::string description() const;
  /// Where a set may not be the one that was meant for its beam.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  struct Beam {
    int hadron;
    std::shared_ptr<const PdfSet> set;
    bool by_isospin = false;
  };
  void load_members(std::span<const BeamSet> requests);
  void fit_set(Beam& beam, const UserText& request);
  void check_protons(std::span<const BeamSet> requests);

  std::vector<Beam> beams_;
  int varied_ = 0;
  std::vector<std::string> warnings_;
};

}  // namespace tevjet
