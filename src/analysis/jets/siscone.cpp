// SISCone, through FastJet's plugin, with its default settings: every pass, no pT threshold, and
// the split-merge step ordered in the scalar sum of pT.
#include "analysis/jets/clustering.hpp"

#ifdef TEVJET_HAS_FASTJET
#include <algorithm>
#include <fastjet/ClusterSequence.hh>
#include <fastjet/SISConePlugin.hh>
#include <iostream>
#include <mutex>
#endif

namespace tevjet {

#ifdef TEVJET_HAS_FASTJET
namespace {

// SISCone keeps a random-number generator in global variables, so one thread uses it at a time.
std::mutex& siscone_lock() {
  static std::mutex lock;
  return lock;
}

class SisCone final : public Clustering {
 public:
  explicit SisCone(const JetSettings& settings)
      : plugin_(settings.radius, settings.overlap),
        definition_(&plugin_),
        cone_(settings.radius),
        double_cone_(2 * settings.radius, has_massless_inputs(settings)) {
    const std::scoped_lock guard(siscone_lock());
    // FastJet's authors require its banner and SISCone's; standard output is for results.
    fastjet::ClusterSequence::set_fastjet_banner_stream(&std::cerr);
    const fastjet::ClusterSequence prints_banners_once(std::vector{fastjet::PseudoJet(1, 0, 0, 1)},
                                                       definition_);
  }

  void cluster(JetSlots& slots, const Mask& wanted) const override {
    // Partons further apart than 2R share no cone.
    Mask has_neighbours = no_lane();
    for (int j = 1; j < slots.size; ++j) {
      for (int i = 0; i < j; ++i) {
        has_neighbours = has_neighbours | double_cone_.holds(slots.p[i], slots.p[j], wanted);
      }
    }
    if (bits(has_neighbours) == 0) return;
    if (slots.size == 2) return merge_if_stable(slots, has_neighbours);
    for (unsigned left = bits(has_neighbours); left != 0; left &= left - 1) {
      cluster_lane(slots, std::countr_zero(left));
    }
  }

  double cost(int partons) const override { return partons == 2 ? 400 : 10000.0 * lanes; }

 private:
  // Two partons are one jet if the cone around their sum holds both.
  void merge_if_stable(JetSlots& slots, const Mask& wanted) const {
    const Momentum sum = slots.p[0] + slots.p[1];
    const Pack furthest = max(delta_r_squared(sum, slots.p[0]), delta_r_squared(sum, slots.p[1]));
    slots.merge(0, 1, wanted & (furthest < Pack(cone_.radius_squared())));
  }

  void cluster_lane(JetSlots& slots, int index) const {
    std::vector<fastjet::PseudoJet> partons;
    for (int i = 0; i < slots.size; ++i) {
      const FourVector<double> p = lane(slots.p[i], index);
      const bool is_b = slots.tracks_b && (bits(slots.has_b[i]) >> index & 1) != 0;
      partons.emplace_back(p.x, p.y, p.z, p.e).set_user_index(is_b);
    }
    const std::scoped_lock guard(siscone_lock());
    const fastjet::ClusterSequence sequence(partons, definition_);
    const std::vector<fastjet::PseudoJet> jets = sequence.inclusive_jets();
    const Mask here = lane_numbers() == Pack(index);
    for (int i = 0; i < slots.size; ++i) {
      if (i < std::ssize(jets)) {
        const fastjet::PseudoJet& jet = jets[i];
        slots.p[i] = select(here, broadcast({jet.e(), jet.px(), jet.py(), jet.pz()}), slots.p[i]);
        if (!slots.tracks_b) continue;
        const bool has_b = std::ranges::any_of(jet.constituents(), &fastjet::PseudoJet::user_index);
        slots.has_b[i] = has_b ? slots.has_b[i] | here : slots.has_b[i] & ~here;
      } else {
        slots.exists[i] = slots.exists[i] & ~here;
      }
    }
  }

  fastjet::SISConePlugin plugin_;
  fastjet::JetDefinition definition_;
  Cone cone_, double_cone_;
};

}  // namespace
#endif

std::unique_ptr<Clustering> make_siscone(const JetSettings& settings) {
  const UserText place{"siscone", settings.origin};
  if (!(settings.radius < pi / 2)) place.reject("siscone needs a 'radius' below pi/2");
  if (!(settings.overlap > 0 && settings.overlap < 1)) {
    place.reject("siscone needs an 'overlap' between 0 and 1, such as 0.75");
  }
#ifdef TEVJET_HAS_FASTJET
  return std::make_unique<SisCone>(settings);
#else
  place.reject(
      "siscone needs FastJet, and this build has none; install it (on Debian: libfastjet-dev, "
      "libfastjetplugins-dev, libsiscone-dev, libsiscone-spherical-dev) and build again, or use "
      "antikt");
#endif
}

}  // namespace tevjet
