#include "pdf/lhapdf/member_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "pdf/knot_axis.hpp"
#include "pdf/number_reader.hpp"
#include "pdf/pdf_set.hpp"

namespace tevjet {
namespace {

constexpr std::string_view block_end = "---";

GridRules read_rules(const Metadata& metadata) {
  if (lower_case(metadata.text("Format", "lhagrid1")) != "lhagrid1") {
    metadata.reject("Format", "must be lhagrid1");
  }
  const double particle = metadata.number("Particle", pdg::proton);
  if (particle != pdg::proton && particle != pdg::neutron && particle < pdg::nuclei) {
    metadata.reject("Particle",
                    "must be 2212, 2112 or a nucleus; a p~ beam takes the proton's set");
  }
  const std::string inside = lower_case(metadata.text("Interpolator", "logcubic"));
  const bool is_linear = inside == "log" || inside == "loglinear";
  if (!is_linear && inside != "logcubic")
    metadata.reject("Interpolator", "must be logcubic or log");
  const std::string outside = lower_case(metadata.text("Extrapolator", "continuation"));
  if (outside != "continuation" && outside != "nearest" && outside != "error") {
    metadata.reject("Extrapolator", "must be continuation, nearest or error");
  }
  const std::string floor = lower_case(metadata.text("ForcePositive", "false"));
  return {is_linear, outside == "nearest",
          floor == "false"  ? 0
          : floor == "true" ? 1
                            : metadata.integer("ForcePositive", 0, 2)};
}

// Each subgrid has a line of x knots, one of Q knots, one of PDG ids, then a row of x f for each
// pair of knots, with Q running fastest, and last "---".
class SubgridReader {
 public:
  SubgridReader(LineReader& lines, std::size_t file_size) : lines_(lines), file_size_(file_size) {}

  MemberGrid read_all() {
    while (lines_.advance()) {
      read_x_knots();
      const std::size_t q_knots = read_q_knots();
      read_ids();
      read_rows(q_knots);
    }
    if (grid_.x.empty()) reject_truncated("the x knots");
    return std::move(grid_);
  }

 private:
  [[noreturn]] void reject_truncated(const std::string& what) const {
    lines_.reject("the file ends before " + what + "; it is truncated, so fetch the set again");
  }

  void read_x_knots() {
    const std::vector<double>& x = lines_.numbers();
    if (x.size() < 4 || !rises_clearly(x) || x.back() > 1 + 1e-6) {
      lines_.reject("expected four or more x knots that rise from above 0 to at most 1");
    }
    if (!grid_.x.empty() && x != grid_.x) lines_.reject("the x knots differ between subgrids");
    grid_.x = x;
  }

  std::size_t read_q_knots() {
    if (!lines_.advance()) reject_truncated("the Q knots");
    std::vector<double> q = lines_.numbers();
    for (double& knot : q) knot *= abs(knot);
    if (!grid_.q_squared.empty() && !q.empty()) {
      if (abs(q[0] / grid_.q_squared.back() - 1) > 1e-5) {
        lines_.reject("a subgrid must start at the Q where the one before it ends");
      }
      q[0] = grid_.q_squared.back();
    }
    if (q.size() < 2 || !rises_clearly(q)) {
      lines_.reject("expected two or more positive Q knots in rising order");
    }
    grid_.q_squared.insert(grid_.q_squared.end(), q.begin(), q.end());
    return q.size();
  }

  void read_ids() {
    if (!lines_.advance()) reject_truncated("the particle ids");
    std::vector<double> ids = lines_.numbers();
    std::ranges::replace(ids, 0.0, double{pdg::gluon});
    std::vector<double> sorted = ids;
    std::sort(sorted.begin(), sorted.end());
    if (std::ranges::any_of(ids, [](double id) { return id != std::floor(id) || abs(id) > 1e9; }) ||
        std::ranges::adjacent_find(sorted) != sorted.end()) {
      lines_.reject("expected the particle ids: whole numbers, each once");
    }
    if (!ids_.empty() && sorted != ids_) lines_.reject("the particles differ between subgrids");
    ids_ = sorted;
    partons_.clear();
    for (std::size_t column = 0; column < ids.size(); ++column) {
      const int id = static_cast<int>(ids[column]);
      if (is_coloured(id)) partons_.emplace_back(column, flavour_index(id));
    }
    if (partons_.empty()) lines_.reject("the particle ids include no quark or gluon");
  }

  void read_rows(std::size_t q_knots) {
    const std::size_t x_knots = grid_.x.size(), rows = x_knots * q_knots;
    const std::size_t first_q = grid_.q_squared.size() - q_knots;
    // The values of a file that is too short to hold them are not stored: it is refused below.
    const bool can_be_whole = rows <= file_size_ / ids_.size();
    for (const auto& [column, flavour] : partons_) {
      if (can_be_whole) grid_.xf[flavour].resize(grid_.q_squared.size() * x_knots);
    }
    for (std::size_t row = 0; row < rows; ++row) {
      const auto position = [&] { return fmt::format("row {} of {}", row + 1, rows); };
      if (!lines_.advance()) reject_truncated(position());
      if (lines_.line() == block_end) lines_.reject("the subgrid ends before " + position());
      const std::vector<double>& values = lines_.numbers();
      if (values.size() != ids_.size()) {
        lines_.reject(
            fmt::format("{} has {} values for {} particles; the file is damaged or truncated",
                        position(), values.size(), ids_.size()));
      }
      if (!can_be_whole) continue;
      const std::size_t at = (first_q + row % q_knots) * x_knots + row / q_knots;
      for (const auto& [column, flavour] : partons_) grid_.xf[flavour][at] = values[column];
    }
    if (!lines_.advance()) reject_truncated("the closing '---'");
    if (lines_.line() != block_end) {
      lines_.reject(fmt::format("expected '---' after the {} rows that the knots call for", rows));
    }
  }

  LineReader& lines_;
  std::size_t file_size_;
  MemberGrid grid_;
  std::vector<double> ids_;
  std::vector<std::pair<std::size_t, int>> partons_;  // A column and its flavour index.
};

// A file that is cut between two subgrids is well formed; only the set's QMax gives it away.
// QMax can be wrong too, so the grid must also end where a subgrid would: at a quark's threshold.
void check_reaches_q_max(const MemberFile& member, const LineReader& lines) {
  const double last = sqrt(member.grid.q_squared.back());
  const double promised = member.metadata.number("QMax", last);
  constexpr double highest_threshold = 200;
  if (last < promised / 10 && last < highest_threshold) {
    lines.reject(fmt::format(
        "the grid ends at Q = {:g} GeV, but QMax is {:g}; it is truncated, so fetch the set again",
        last, promised));
  }
}

}  // namespace

MemberFile read_member(std::string_view text, const std::string& path, const Metadata& of_set) {
  LineReader lines(text, path);
  do {
    if (!lines.advance()) lines.reject("no '---' ends the header; this is not an LHAPDF6 grid");
  } while (lines.line() != block_end);
  MemberFile member{of_set, {}};
  member.metadata.overlay(lines.preceding(), path);
  const GridRules rules = read_rules(member.metadata);
  member.grid = SubgridReader(lines, text.size()).read_all();
  member.grid.rules = rules;
  check_reaches_q_max(member, lines);
  return member;
}

}  // namespace tevjet
