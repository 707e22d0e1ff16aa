// ROOT files of TH1D histograms, written without ROOT.
#pragma once

#include <string>
#include <vector>

namespace tevjet {

struct RootHistogram {
  std::string name, title;
  std::vector<double> edges;
  /// One a bin; or two more, with the underflow first and the overflow last.
  std::vector<double> values, errors;
  std::string x_title = {}, y_title = {};
};

/// The bytes of an uncompressed file. Names become `portable_names`, since ROOT reads '/' and ';'
/// in a name as a folder and a cycle.
std::string root_file(const std::vector<RootHistogram>& histograms);

/// Each name with '_' for all but ASCII letters, digits and "_.+-". A name that would then repeat
/// another gets a number.
std::vector<std::string> portable_names(const std::vector<std::string>& names);

}  // namespace tevjet
