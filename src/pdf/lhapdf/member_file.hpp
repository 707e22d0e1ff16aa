// Reads one member of an LHAPDF6 set, in the format lhagrid1.
#pragma once

#include "pdf/lhapdf/metadata.hpp"
#include "pdf/member_grid.hpp"
#include "pdf/set_coupling.hpp"

namespace tevjet {

struct MemberFile {
  Metadata metadata;  ///< The set's, overlaid with the member's own.
  MemberGrid grid;
};

/// A malformed or truncated text is an InputError that gives `path` and the line.
MemberFile read_member(std::string_view text, const std::string& path, const Metadata& of_set);

/// The alpha_s that the settings describe.
std::shared_ptr<const SetCoupling> read_coupling(const Metadata& metadata);

}  // namespace tevjet
