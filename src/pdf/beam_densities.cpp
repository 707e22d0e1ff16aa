#include "pdf/beam_densities.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "model/hadrons.hpp"
#include "pdf/isospin.hpp"

namespace tevjet {
namespace {

// Of measured_proton_share. Proton sets give 1 within a few percent, and He3 has 2/3.
constexpr double least_share_of_a_proton = 0.85, share_tolerance = 0.04;

// The central densities, as every member of the other beam's set meets them.
class UnvariedTable final : public DensityTable {
 public:
  explicit UnvariedTable(std::shared_ptr<const DensityTable> central)
      : central_(std::move(central)) {}

  int evaluate(const Pack& x, const Pack& q_squared, const Mask& wanted,
               std::span<Densities> members) const override {
    const int outside = central_->evaluate(x, q_squared, wanted, members.first(1));
    std::ranges::fill(members.subspan(1), members[0]);
    return outside;
  }

 private:
  std::shared_ptr<const DensityTable> central_;
};

bool is_proton(int hadron) { return unsigned_id(hadron) == pdg::proton; }

bool is_same_request(const PdfSet& a, const PdfSet& b) {
  return a.description() == b.description() && a.facts().can_be_varied == b.facts().can_be_varied;
}

bool has_proton_valence(const std::optional<double>& share) {
  return !share || *share > least_share_of_a_proton;
}

// What a set describes if that is not a proton; or empty.
std::string other_than_proton(const PdfSet& set) {
  const int stated = set.facts().particle;
  if (stated != pdg::proton) return particle_name(stated);
  const std::optional<double> share = measured_proton_share(set);
  return has_proton_valence(share)
             ? ""
             : fmt::format("a nucleus of {:.0f}% protons, by its valence quarks",
                           std::max(0.0, 100 * *share));
}

}  // namespace

BeamDensities::BeamDensities(std::span<const BeamSet> beams, bool all_members) {
  const bool is_one_name = beams.front().set.text == beams.back().set.text;
  beams_.reserve(beams.size());
  for (const BeamSet& beam : beams) {
    beams_.push_back({beam.hadron, is_one_name && !beams_.empty()
                                       ? beams_[0].set
                                       : load_pdf_set(beam.set, all_members && is_one_name)});
  }
  if (is_same_request(set(0), *beams_.back().set)) beams_.back().set = beams_[0].set;
  if (all_members && !is_one_name) load_members(beams);
  for (std::size_t n = 0; n < beams.size(); ++n) fit_set(beams_[n], beams[n].set);
  if (beams.size() == 2) check_protons(beams);
}

// Between two `p`, a nuclear set on one side says what is meant. Otherwise it is likely a slip.
void BeamDensities::check_protons(std::span<const BeamSet> requests) {
  for (const int n : {0, 1}) {
    if (!is_proton(beams_[n].hadron)) continue;
    const bool are_both_protons = is_proton(beams_[1 - n].hadron);
    if (are_both_protons && (n == 1 || beams_[0].set != beams_[1].set)) return;
    const std::string other = other_than_proton(set(n));
    if (other.empty()) continue;
    const std::string& name = set(n).facts().name;
    if (are_both_protons) {
      warnings_.push_back(fmt::format(
          "the PDF set {0} describes {1}, and both beams take it; for a proton on a nucleus give "
          "one set for each beam, as in 'pdf: [PROTON_SET, {0}]', and for two nuclei name them in "
          "'process', as in 'Pb208 Pb208'",
          name, other));
    } else {
      requests[n].set.reject(fmt::format(
          "the PDF set {} describes {}, and the beam is {}; give one set for each beam, in the "
          "order of 'process', as in 'pdf: [FIRST, SECOND]'",
          name, other, hadron_name(beams_[n].hadron)));
    }
  }
}

void BeamDensities::load_members(std::span<const BeamSet> requests) {
  const bool is_shared = beams_[0].set == beams_[1].set;
  if (!is_shared && set(0).facts().can_be_varied && set(1).facts().can_be_varied) {
    requests[1].set.reject(fmt::format(
        "both PDF sets have error members, and a run varies one set; hold the other at a member, "
        "as in 'pdf: [{0}/0, {1}]' or 'pdf: [{0}, {1}/0]'",
        set(0).facts().name, set(1).facts().name));
  }
  if (!is_shared && !set(0).facts().can_be_varied && !set(1).facts().can_be_varied) {
    requests[0].set.reject(
        "neither PDF set can be varied; name a set with error members, without '/MEMBER', or leave "
        "out 'pdf: members'");
  }
  varied_ = is_shared || set(0).facts().can_be_varied ? 0 : 1;
  beams_[varied_].set = load_pdf_set(requests[varied_].set, true);
  if (is_shared) beams_[1].set = beams_[0].set;
}

// `p` takes a proton's or a nucleus's set as it is. Other beams take their own set, or a proton's
// by isospin.
void BeamDensities::fit_set(Beam& beam, const UserText& request) {
  const int hadron = unsigned_id(beam.hadron), stated = beam.set->facts().particle;
  if (is_proton(hadron)) {
    if (stated != pdg::neutron) return;
    request.reject(fmt::format(
        "the PDF set {} describes a neutron; write its beam as 'n' in 'process'", request.text));
  }
  const std::optional<double> share = measured_proton_share(*beam.set);
  if (stated == hadron) {
    if (share && has_proton_valence(share)) {
      warnings_.push_back(fmt::format(
          "the PDF set {} says that it describes {}, and is taken as it is, but it has a proton's "
          "valence quarks; if it is a bound proton's, write 'Particle: 2212' in its .info file, so "
          "that the neutrons are added by isospin",
          request.text, hadron_name(hadron)));
    }
    return;
  }
  if (stated == pdg::proton) {
    beam.by_isospin = has_proton_valence(share);
    if (beam.by_isospin ||
        (share && std::abs(*share - nucleons_of(hadron).proton_share()) < share_tolerance))
      return;
  }
  request.reject(fmt::format(
      "the PDF set {} describes {}, and the beam is {}; give that beam its own set or a proton's, "
      "as in 'pdf: [FIRST, SECOND]', or name the set's own nucleus in 'process'",
      request.text, other_than_proton(*beam.set), hadron_name(beam.hadron)));
}

std::array<std::shared_ptr<const DensityTable>, 2> BeamDensities::tables(
    std::optional<double> fixed_q_squared) const {
  std::array<std::shared_ptr<const DensityTable>, 2> tables;
  for (int n = 0; n < beams(); ++n) {
    const bool is_shared = n == 1 && beams_[1].set == beams_[0].set;
    tables[n] = is_shared ? tables[0] : set(n).table(fixed_q_squared);
  }
  for (int n = 0; n < beams(); ++n) {
    if (beams_[n].by_isospin)
      tables[n] = average_nucleon(tables[n], nucleons_of(beams_[n].hadron).proton_share());
    if (set(n).members() < members()) tables[n] = std::make_shared<UnvariedTable>(tables[n]);
  }
  return tables;
}

std::string BeamDensities::description() const {
  const bool is_one_set = beams_[0].set == beams_.back().set;
  if (is_one_set && std::ranges::all_of(beams_, is_proton, &Beam::hadron))
    return set(0).description();
  std::string text, folders;
  for (const Beam& beam : beams_) {
    const SetFacts& facts = beam.set->facts();
    text += fmt::format("{}{}: {}, {}", text.empty() ? "" : "; ", hadron_name(beam.hadron),
                        facts.name, facts.selection);
    if (beam.by_isospin) text += ", by isospin";
    if (is_nucleus(beam.hadron) || is_nucleus(facts.particle))
      text += ", with energy and cross sections per nucleon";
    if (!facts.folder.empty() && !folders.ends_with(facts.folder))
      folders += (folders.empty() ? ", from " : " and ") + facts.folder;
  }
  return text + folders;
}

}  // namespace tevjet
