#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace tevjet {

/// An InputError unless `write_file` could write there now. Changes nothing.
void require_writable(const std::string& path);

/// Replaces the file in one step. On failure it throws, and the earlier file is as it was.
void write_file(const std::string& path, std::string_view contents);

/// The same for contents that `produce` hands over piece by piece. It may throw too.
using AppendPiece = std::function<void(std::string_view)>;
void write_file_in_pieces(const std::string& path,
                          const std::function<void(const AppendPiece&)>& produce);

}  // namespace tevjet
