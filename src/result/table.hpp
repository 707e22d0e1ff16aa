// A result as tables for people: the terminal and the HTML report show the same ones.
#pragma once

#include <string>
#include <vector>

#include "result/result.hpp"

namespace tevjet {

/// Rows of cells; the first row holds the headings.
using Table = std::vector<std::vector<std::string>>;

/// Such as "e+ e- > j j j at NLO, sqrt(s) = 91.188 GeV".
std::string headline(const Result& result);
/// The histogram's title, or else its name, with its expressions.
std::string caption(const HistogramSettings& histogram);

Table histogram_table(const Result& result, const HistogramResult& histogram);
/// A line for each kind of mark in the histogram's table.
std::vector<std::string> flag_notes(const HistogramResult& histogram);
/// Needs `has_coefficients`.
Table coefficient_table(const Result& result, const HistogramResult& histogram);
Table channel_table(const Result& result);
/// Sentences on the scales, the densities and the normalization.
std::vector<std::string> setup_lines(const Result& result);
/// Sentences on points, CPU time and what was discarded.
std::vector<std::string> statistics_lines(const Result& result);

/// In aligned columns.
std::string to_text(const Table& table);
/// All that `tevjet run` prints to standard output.
std::string to_text(const Result& result);

}  // namespace tevjet
