// Finds sets where LHAPDF would.
#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "model/user_text.hpp"

namespace tevjet {

/// A set and one of its members.
struct SetLocation {
  std::string name;
  int member = 0;
  bool names_member = false;  ///< The request was SET/MEMBER.
  /// The folders that may hold its files, the first one winning. None for the built-in set.
  std::vector<std::filesystem::path> folders = {};
  std::optional<std::filesystem::path> configuration = {};  ///< lhapdf.conf

  /// The file NAME + suffix, if there is one.
  std::optional<std::filesystem::path> file(const std::string& suffix) const;
};

/// For SET, SET/MEMBER, an LHAPDF id, FOLDER or FOLDER/MEMBER. If there is no such set, the
/// InputError lists the folders searched and says how to get it.
SetLocation locate_set(const UserText& request);

}  // namespace tevjet
