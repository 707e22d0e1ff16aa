// The particles and jets that expressions name, as registers of a program.
#pragma once

#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/expressions/program.hpp"
#include "analysis/expressions/scanner.hpp"
#include "numerics/four_vector.hpp"

namespace tevjet::expressions {

using ObjectNames = std::vector<std::string>;

/// A four-momentum that exists in events with at least `jets_needed` jets.
struct Object {
  FourVector<Value> p;
  int jets_needed = 0;
};

/// Four registers that the analysis must fill from the particle or jet of this index.
struct MomentumInput {
  int index;
  FourVector<Value> registers;
};

class Objects {
 public:
  Objects(const EventLayout& layout, bool has_jets, Program& program);

  /// The sum of the named objects.
  Object sum(const ObjectNames& names, const Scanner& scanner);
  /// Until it is reset, expressions are part of `keep`, and `j` is the jet in this slot.
  void set_candidate(std::optional<int> slot);
  bool in_keep() const { return candidate_.has_value(); }
  /// Rejects a name that needs the kept jets, if there are none to be had.
  void require_jets(const std::string& name, const Scanner& scanner) const;
  int most_jets() const;

  /// Indices count the final particles, the slots of the clustering, and the kept jets.
  const std::vector<MomentumInput>& particles() const { return particles_; }
  const std::vector<MomentumInput>& candidates() const { return candidates_; }
  const std::vector<MomentumInput>& jets() const { return jets_; }
  /// Sets of identical final particles, to be put in order of falling pT.
  const std::vector<std::vector<int>>& ordered_sets() const { return ordered_sets_; }

 private:
  Object find(const std::string& name, const Scanner& scanner);
  Object find_jet(const std::string& name, int rank, const Scanner& scanner);
  Object find_particle(int id, int rank, const Scanner& scanner);
  std::vector<int> positions(int id) const;
  std::vector<std::string> valid_names() const;
  [[noreturn]] void reject_unknown(const std::string& name, const Scanner& scanner) const;
  FourVector<Value> registers(std::vector<MomentumInput>& inputs, int index);

  const EventLayout& layout_;
  bool has_jets_;
  Program& program_;
  std::vector<int> final_ids_;
  std::optional<int> candidate_;
  std::vector<MomentumInput> particles_, candidates_, jets_;
  std::vector<std::vector<int>> ordered_sets_;
};

}  // namespace tevjet::expressions
