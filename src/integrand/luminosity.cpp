#include "integrand/luminosity.hpp"

#include <algorithm>

#include "pdf/pdf_set.hpp"

namespace tevjet {
namespace {

bool are_equal(const Luminosity& a, const Luminosity& b) {
  const auto same_term = [](const Luminosity::Term& x, const Luminosity::Term& y) {
    return x.flavours == y.flavours && std::abs(x.factor - y.factor) <= 1e-14 * std::abs(x.factor);
  };
  return a.shifted_beam == b.shifted_beam && std::ranges::equal(a.terms, b.terms, same_term);
}

}  // namespace

Luminosity group_luminosity(const FlavourGroup& group, const ProcessLegs& legs) {
  Luminosity luminosity;
  for (const FlavourGroup::Member& member : group.members) {
    Luminosity::Term term{{0, 0}, member.factor};
    luminosity.partonic_channel = 0;
    for (int beam = 0; beam < legs.hadrons(); ++beam) {
      const int id = member.incoming[beam];
      term.flavours[beam] = flavour_index(legs.beams[beam] > 0 ? id : antiparticle(id));
      if (id == pdg::gluon) ++luminosity.partonic_channel;
    }
    const auto same =
        std::ranges::find(luminosity.terms, term.flavours, &Luminosity::Term::flavours);
    if (same == luminosity.terms.end()) {
      luminosity.terms.push_back(term);
    } else {
      same->factor += term.factor;
    }
  }
  return luminosity;
}

FlavourGroup with_other_parton(const FlavourGroup& group, int beam, int nf) {
  FlavourGroup changed{group.subprocess, {}};
  for (const FlavourGroup::Member& member : group.members) {
    const auto add = [&](int id) {
      changed.members.push_back(member);
      changed.members.back().incoming[beam] = id;
    };
    if (member.incoming[beam] != pdg::gluon) {
      add(pdg::gluon);
      continue;
    }
    for (int quark = 1; quark <= nf; ++quark) {
      add(quark);
      add(-quark);
    }
  }
  return changed;
}

DistinctLuminosities::DistinctLuminosities(const std::vector<Luminosity>& all) {
  for (int n = 0; n < std::ssize(all); ++n) {
    Luminosity unit = all[n];
    if (unit.terms.empty()) continue;
    std::ranges::sort(unit.terms, {}, &Luminosity::Term::flavours);
    const double factor = unit.terms.front().factor;
    for (Luminosity::Term& term : unit.terms) term.factor /= factor;

    auto place = std::ranges::find_if(list_, [&](const auto& l) { return are_equal(l, unit); });
    if (place == list_.end()) {
      place =
          std::ranges::upper_bound(list_, unit.partonic_channel, {}, &Luminosity::partonic_channel);
      uses_.emplace(uses_.begin() + (place - list_.begin()));
      place = list_.insert(place, unit);
    }
    uses_[place - list_.begin()].push_back({n, factor});
  }
}

int DistinctLuminosities::term_count() const {
  std::size_t count = 0;
  for (const Luminosity& luminosity : list_) count += luminosity.terms.size();
  return static_cast<int>(count);
}

void DistinctLuminosities::fold(std::span<const Pack> coefficients, std::span<Pack> folded) const {
  for (std::size_t n = 0; n < uses_.size(); ++n) {
    Pack sum = 0.0;
    for (const auto [coefficient, factor] : uses_[n]) sum += factor * coefficients[coefficient];
    folded[n] = sum;
  }
}

}  // namespace tevjet
