#include "pdf/pdf_set.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/hadrons.hpp"
#include "pdf/evolution/cteq61.hpp"
#include "pdf/extrapolation.hpp"
#include "pdf/lhapdf/member_file.hpp"
#include "pdf/lhapdf/search_path.hpp"
#include "pdf/number_reader.hpp"
#include "pdf/uncertainty.hpp"

namespace tevjet {
namespace {

// Consecutive members with the same knots share one grid; in most sets that is all of them.
using Grids = std::shared_ptr<const std::vector<DensityGrid>>;

class GridTable final : public DensityTable {
 public:
  GridTable(Grids grids, std::optional<double> fixed_q_squared)
      : grids_(std::move(grids)), fixed_q_squared_(fixed_q_squared) {
    if (!fixed_q_squared) return;
    for (const DensityGrid& grid : *grids_) slices_.push_back(grid.slice(*fixed_q_squared));
  }

  int evaluate(const Pack& x, const Pack& q_squared, const Mask& wanted,
               std::span<Densities> members) const override {
    const Pack scale = fixed_q_squared_ ? Pack(*fixed_q_squared_) : q_squared;
    Mask any_outside = no_lane();
    for (std::size_t i = 0; i < grids_->size() && !members.empty(); ++i) {
      const DensityGrid& grid = (*grids_)[i];
      const auto out = members.first(std::min<std::size_t>(grid.members(), members.size()));
      members = members.subspan(out.size());
      if (fixed_q_squared_) {
        grid.interpolate(slices_[i], x, wanted, out);
      } else {
        grid.interpolate(x, scale, wanted, 0, out);
      }
      const Mask outside = wanted & ~(grid.x_axis().holds(x) & grid.q_axis().holds(scale));
      if (bits(outside) != 0) extrapolate(grid, x, scale, outside, out);
      grid.apply_floor(wanted, out);
      poison_undefined(outside & (isnan(x) | isnan(scale)), out);
      any_outside = any_outside | outside;
    }
    return count(any_outside);
  }

 private:
  // A point that is not a number must not pass for one on the edge of the grid.
  static void poison_undefined(const Mask& undefined, std::span<Densities> out) {
    if (bits(undefined) == 0) return;
    for (Densities& member : out) {
      for (Pack& xf : member) xf = select(undefined, Pack(std::nan("")), xf);
    }
  }

  Grids grids_;
  std::optional<double> fixed_q_squared_;
  std::vector<DensityGrid::Slice> slices_;
};

struct SetContents {
  SetFacts facts;
  bool names_dis_scheme = false;
  PdfErrorRule rule = {};
  std::optional<int> lhapdf_id = {};
  std::vector<MemberGrid> members = {};
  std::vector<std::shared_ptr<const SetCoupling>> couplings = {};
};

Grids pack_members(std::span<const MemberGrid> members) {
  auto grids = std::make_shared<std::vector<DensityGrid>>();
  while (!members.empty()) {
    std::size_t alike = 1;
    while (alike < members.size() && can_share_grid(members[0], members[alike])) ++alike;
    grids->emplace_back(members.first(alike));
    members = members.subspan(alike);
  }
  return grids;
}

class GridSet final : public PdfSet {
 public:
  explicit GridSet(SetContents contents)
      : contents_(std::move(contents)), grids_(pack_members(contents_.members)) {
    contents_.members.clear();
  }

  int members() const override { return static_cast<int>(contents_.couplings.size()); }
  const SetFacts& facts() const override { return contents_.facts; }
  bool names_dis_scheme() const override { return contents_.names_dis_scheme; }
  PdfErrorRule error_rule() const override { return contents_.rule; }
  std::optional<int> lhapdf_id() const override { return contents_.lhapdf_id; }

  std::shared_ptr<const DensityTable> table(std::optional<double> fixed_q_squared) const override {
    return std::make_shared<GridTable>(grids_, fixed_q_squared);
  }
  Pack alphas(const Pack& q_squared, int member) const override {
    return contents_.couplings[member]->alphas(q_squared);
  }
  bool shares_alphas() const override {
    return std::ranges::count(contents_.couplings, contents_.couplings[0]) == members();
  }

 private:
  SetContents contents_;
  Grids grids_;
};

SetContents built_in_contents(const UserText& request, int member, bool all_members) {
  if (member != 0 || all_members) {
    request.reject(fmt::format(
        "the built-in {0} has only its central member; for the others run 'lhapdf install {0}', or "
        "name another installed set",
        built_in_set_name));
  }
  SetContents contents{{std::string(built_in_set_name), "member 0, built in"}};
  contents.couplings.push_back(cteq61_coupling());
  contents.members.push_back(cteq61_grid(*contents.couplings[0]));
  return contents;
}

void read_members(const UserText& request, const SetLocation& set, const Metadata& info, int last,
                  SetContents& contents) {
  Metadata previous;
  for (int member = set.member; member <= last; ++member) {
    const std::string suffix = fmt::format("_{:04}.dat", member);
    const auto path = set.file(suffix);
    if (!path) {
      request.reject(
          fmt::format("member {0} of the PDF set {1} is missing: there is no {1}{2} beside "
                      "{3}; install the whole set",
                      member, set.name, suffix, set.file(".info").value_or("").string()));
    }
    MemberFile file = read_member(read_whole_file(*path), *path, info);
    const bool is_same = member > set.member && file.metadata.has_same_coupling(previous);
    contents.couplings.push_back(is_same ? contents.couplings.back()
                                         : read_coupling(file.metadata));
    contents.facts.is_ode_without_flavours =
        lower_case(file.metadata.text("AlphaS_Type", "")) == "ode" &&
        !file.metadata.has("AlphaS_NumFlavors") && !file.metadata.has("NumFlavors");
    contents.members.push_back(std::move(file.grid));
    previous = std::move(file.metadata);
  }
}

void check_gives_uncertainty(const UserText& request, const SetLocation& set,
                             const PdfErrorRule& rule, int members) {
  if (set.member != 0) {
    request.reject("a PDF uncertainty is taken around member 0; write 'pdf: " + set.name + "'");
  }
  if (members == 1) {
    request.reject("the PDF set " + set.name + " has one member, so it gives no uncertainty; " +
                   "name a set with error members, or leave out 'pdf: members'");
  }
  try {
    pdf_uncertainty(rule, std::vector<double>(members));
  } catch (const InputError& error) {
    request.reject(error.what());
  }
}

// "DIS" alone may also name the data of a fit.
bool mentions_dis_scheme(const std::string& description) {
  const std::string text = lower_case(description);
  return std::ranges::any_of(
      std::array{"dis scheme", "dis-scheme", "dis factori"},
      [&](const char* words) { return text.find(words) != std::string::npos; });
}

// A proton or a neutron may be spelled as a nucleus.
int stated_particle(const Metadata& info) {
  constexpr double last_nucleus = 1.1e9;
  const int particle =
      static_cast<int>(std::clamp(info.number("Particle", pdg::proton), 0.0, last_nucleus));
  return is_nucleus(particle) ? hadron_of(nucleons_of(particle)) : particle;
}

SetContents installed_contents(const UserText& request, const SetLocation& set, bool all_members) {
  Metadata info;
  if (set.configuration) info.overlay(read_whole_file(*set.configuration), *set.configuration);
  const std::filesystem::path info_path = set.file(".info").value_or(set.folders[0]);
  info.overlay(read_whole_file(info_path), info_path);

  constexpr int most_members = 10000;  // A member's number has four digits.
  const int members = info.integer("NumMembers", 1, most_members);
  if (set.member >= members) {
    request.reject(fmt::format("the PDF set {} has no member {}; its last is {}", set.name,
                               set.member, members - 1));
  }
  const std::string which =
      all_members ? fmt::format("all {} members", members) : fmt::format("member {}", set.member);
  SetContents contents{{set.name, which, info_path.parent_path().string(), stated_particle(info),
                        members > 1 && set.member == 0 && !set.names_member}};
  contents.names_dis_scheme = mentions_dis_scheme(info.text("SetDesc", ""));
  contents.rule = {info.text("ErrorType", ""),
                   info.number("ErrorConfLevel", PdfErrorRule().confidence_percent)};
  std::vector<double> id;  // A set without one often has a placeholder instead.
  if (read_numbers(info.text("SetIndex", ""), id).empty() && id.size() == 1 && id[0] > 0 &&
      id[0] < 1e9) {
    contents.lhapdf_id = static_cast<int>(id[0]);
  }
  if (all_members) check_gives_uncertainty(request, set, contents.rule, members);
  read_members(request, set, info, all_members ? members - 1 : set.member, contents);
  return contents;
}

}  // namespace

std::string PdfSet::description() const {
  const SetFacts& set = facts();
  return set.name + ", " + set.selection + (set.folder.empty() ? "" : ", from " + set.folder);
}

std::shared_ptr<const PdfSet> load_pdf_set(const UserText& name, bool all_members) {
  const SetLocation set = locate_set(name);
  return std::make_shared<GridSet>(set.folders.empty()
                                       ? built_in_contents(name, set.member, all_members)
                                       : installed_contents(name, set, all_members));
}

}  // namespace tevjet
