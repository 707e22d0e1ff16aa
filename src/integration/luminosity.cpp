#include "integration/luminosity.hpp"

#include <algorithm>

#include "pdf/pdf_set.hpp"

namespace tevjet {

std::vector<std::string> partonic_channel_names(int hadrons) {
  if (hadrons == 2) return {"qq", "qg", "gg"};
  if (hadrons == 1) return {"q", "g"};
  return {};
}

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

}  // namespace tevjet
