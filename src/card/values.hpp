// The typed values of a card. Each function rejects a node of another type, naming its key.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "card/tree.hpp"

namespace tevjet {

/// A block with a fixed set of keys. An unknown or repeated key is rejected.
class Fields {
 public:
  Fields(const CardNode& block, const std::vector<std::string>& keys);

  /// Null if the key is absent.
  const CardNode* find(const std::string& key) const;
  const CardNode& require(const std::string& key, const std::string& example) const;

 private:
  const CardNode& block_;
  std::map<std::string, const CardNode*> found_;
};

/// What a number measures, and so which units it may carry. Values come back in GeV, seconds or
/// as a plain fraction.
enum class Unit { none, energy, time, fraction };

double read_number(const CardNode& node, Unit unit = Unit::none);
/// A number above zero and at most `highest`.
double read_positive(const CardNode& node, double highest, Unit unit = Unit::none);
std::uint64_t read_whole_number(const CardNode& node, std::uint64_t lowest, std::uint64_t highest);
bool read_flag(const CardNode& node);
/// The position in `choices` of the node's keyword.
std::size_t read_choice(const CardNode& node, const std::vector<std::string>& choices);
/// An expression or a process, in ASCII symbols and on one line.
UserText read_formula(const CardNode& node);
/// One, or a list of them.
std::vector<UserText> read_formulas(const CardNode& node);
/// A name or a title, as typed but on one line.
UserText read_label(const UserText& text);
/// The items of a list, each under the list's key; one value counts as a list of one.
std::vector<CardNode> read_list(const CardNode& node);
const std::vector<CardNode>& read_block(const CardNode& node);
const UserText& read_scalar(const CardNode& node);

/// The keys under `parameters`; the last is the one matrix, `ckm`.
std::vector<std::string> parameter_keys();

/// Rejects the node with "'key': cause".
[[noreturn]] void reject_value(const CardNode& node, const std::string& cause);

}  // namespace tevjet
