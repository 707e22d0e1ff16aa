// What the names in an expression mean, for one process and one card.
#pragma once

#include <utility>

#include "analysis/expressions/objects.hpp"

namespace tevjet::expressions {

/// A number that exists in events with at least `jets_needed` jets.
struct Quantity {
  Value value;
  int jets_needed = 0;
};

/// A quantity of the whole event that the analysis computes for the program (Op::external).
struct External {
  enum class Kind { scalar_pt_sum, q_squared, inelasticity, shape, user };
  Kind kind;
  int index = 0;  ///< In `event_shapes`, or among the user's observables.

  friend bool operator==(const External&, const External&) = default;
};

/// The operation of abs, sqrt, log, exp, min or max.
std::optional<Op> arithmetic_function(const std::string& name);

/// Names match in any letter case. A name that makes no sense here is rejected through `scanner`.
class Vocabulary {
 public:
  Vocabulary(const AnalysisSettings& settings, const EventLayout& layout,
             const Parameters& parameters);

  Quantity named(const std::string& name, const Scanner& scanner);
  void require_object_function(const std::string& name, const Scanner& scanner) const;
  Quantity of_objects(const std::string& function, const std::vector<ObjectNames>& arguments,
                      const Scanner& scanner);
  /// Whether the event has at least this many jets.
  Value has_jets(int needed);

  Program& program() { return program_; }
  Objects& objects() { return objects_; }
  const std::vector<External>& externals() const { return externals_; }
  /// The register that the analysis must fill with the number of kept jets.
  Value jet_count() const { return jet_count_; }
  /// Whether the kept jets were asked for since the last call.
  bool take_jet_use() { return std::exchange(uses_jets_, false); }
  bool has_used_bjorken_x() const { return uses_bjorken_x_; }

 private:
  std::optional<Value> event_quantity(const std::string& name, const Scanner& scanner);
  Value dis_variable(const std::string& name, const Scanner& scanner);
  Value event_shape(int index, const Scanner& scanner);
  Value of_one(const std::string& function, const FourVector<Value>& p);
  Value of_two(const std::string& function, const FourVector<Value>& a, const FourVector<Value>& b);
  Value external(const External& source);
  std::vector<std::string> value_names() const;
  std::vector<std::string> all_names() const;
  void check_user_observables() const;

  const AnalysisSettings& settings_;
  const EventLayout& layout_;
  std::vector<std::pair<std::string, double>> constants_;
  Program program_;
  Objects objects_;
  Value jet_count_;
  std::vector<External> externals_;
  bool uses_jets_ = false, uses_bjorken_x_ = false;
};

}  // namespace tevjet::expressions
