// A set of parton densities. Every value is x f(x, Q^2), never f.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/particles.hpp"
#include "model/user_text.hpp"
#include "numerics/pack.hpp"

namespace tevjet {

/// x f of each parton, at `flavour_index`.
using Densities = std::array<Pack, 13>;

constexpr int flavour_index(int id) { return id == pdg::gluon ? 6 : id + 6; }

/// Interpolates all flavours of all loaded members. Immutable and shared between threads.
class DensityTable {
 public:
  virtual ~DensityTable() = default;
  /// Fills the first members.size() members. Lanes outside `wanted` may hold any x and Q^2, and
  /// come out as zero; the others have 0 < x <= 1. Returns how many wanted points lay outside the
  /// grid and were extrapolated.
  virtual int evaluate(const Pack& x, const Pack& q_squared, const Mask& wanted,
                       std::span<Densities> members) const = 0;
};

/// How a set's members give an uncertainty: LHAPDF's ErrorType and ErrorConfLevel.
struct PdfErrorRule {
  std::string type;
  double confidence_percent = 68.268949;
};

struct SetFacts {
  std::string name;
  std::string selection;                 ///< Such as "member 0" or "all 59 members".
  std::string folder = {};               ///< Empty for the built-in set.
  int particle = pdg::proton;            ///< What the set says that it describes.
  bool can_be_varied = false;            ///< It has error members, and no member was named.
  bool is_ode_without_flavours = false;  ///< Its alpha_s is solved for, with no NumFlavors given.
};

/// The chosen member of a set, or all its members in order. Immutable.
class PdfSet {
 public:
  virtual ~PdfSet() = default;

  virtual int members() const = 0;
  virtual const SetFacts& facts() const = 0;
  /// Such as "cteq61, member 0, built in"; for the log.
  std::string description() const;
  /// Whether the set's own description names the DIS scheme. The format has no key for it.
  virtual bool names_dis_scheme() const = 0;
  virtual PdfErrorRule error_rule() const = 0;
  /// The LHAPDF id of member 0, if the set has one.
  virtual std::optional<int> lhapdf_id() const = 0;

  /// If every call will come with the same Q^2, name it: that table is much faster.
  virtual std::shared_ptr<const DensityTable> table(
      std::optional<double> fixed_q_squared) const = 0;
  virtual Pack alphas(const Pack& q_squared, int member) const = 0;
  /// Whether all loaded members have the same alpha_s.
  virtual bool shares_alphas() const = 0;
};

/// Loads SET, SET/MEMBER, an LHAPDF id or a folder. A missing or malformed set is an InputError.
std::shared_ptr<const PdfSet> load_pdf_set(const UserText& name, bool all_members);

}  // namespace tevjet
