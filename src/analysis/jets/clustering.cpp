#include "analysis/jets/clustering.hpp"

#include "analysis/frames.hpp"
#include "analysis/jets/angular_sequence.hpp"

namespace tevjet {
namespace {

// Durham or JADE: the closest pair merges until every y_ij is at least ycut.
class AngularClustering final : public Clustering {
 public:
  AngularClustering(const JetSettings& settings, double s)
      : algorithm_(settings.algorithm),
        d_cut_(settings.ycut * s),
        is_massless_(has_massless_inputs(settings)) {}

  void cluster(JetSlots& slots, const Mask& wanted) const override {
    AngularSequence sequence(slots, algorithm_, is_massless_);
    for (int merges = 1; merges < slots.size; ++merges) {
      const Mask merging = wanted & (sequence.find_closest() < Pack(d_cut_));
      if (bits(merging) == 0) return;
      sequence.merge_closest(merging);
    }
  }

  double cost(int partons) const override { return 60.0 * partons + 20.0 * square(partons); }

 private:
  JetAlgorithm algorithm_;
  double d_cut_;
  bool is_massless_;
};

// The Cambridge algorithm of LEP (Dokshitzer, Leder, Moretti and Webber, hep-ph/9707323). The pair
// at the smallest angle merges if its Durham y_ij is below ycut. If not, the softer of the two is a
// jet, and takes no further part.
class EeCambridgeClustering final : public Clustering {
 public:
  EeCambridgeClustering(const JetSettings& settings, double s)
      : d_cut_(settings.ycut * s), is_massless_(has_massless_inputs(settings)) {}

  void cluster(JetSlots& slots, const Mask& wanted) const override {
    AngularSequence sequence(slots, JetAlgorithm::ee_cambridge, is_massless_);
    for (int step = 1; step < slots.size; ++step) {
      const Pack angular_distance = sequence.find_closest();
      const auto [e_i, e_j] = sequence.closest_energies();
      const Mask merging = square(min(e_i, e_j)) * angular_distance < Pack(d_cut_);
      sequence.freeze_one_of_closest(e_i < e_j, !merging);
      if (bits(wanted & merging) != 0) sequence.merge_closest(wanted & merging);
    }
  }

  double cost(int partons) const override {
    return 60.0 * partons + 6.0 * partons * square(partons);
  }

 private:
  double d_cut_;
  bool is_massless_;
};

// The inclusive, longitudinally invariant algorithms, as FastJet defines them:
//   d_ij = min(d_i, d_j) dR_ij^2 / R^2,   d_i = pT_i^(2p),
// with p = 1 for kt, 0 for Cambridge/Aachen and -1 for anti-kt. If the smallest of all is a d_ij
// the pair merges; if it is a d_i, that is a jet. Only pairs with dR < R can ever merge.
class LongitudinalClustering final : public Clustering {
 public:
  explicit LongitudinalClustering(const JetSettings& settings)
      : algorithm_(settings.algorithm), cone_(settings.radius, has_massless_inputs(settings)) {}

  void cluster(JetSlots& slots, const Mask& wanted) const override {
    if (slots.size == 2) return slots.merge(0, 1, cone_.holds(slots.p[0], slots.p[1], wanted));
    if (!merge_lone_pair(slots, wanted)) merge_in_sequence(slots, wanted);
  }

  double cost(int partons) const override { return partons == 2 ? 60 : 50.0 * square(partons); }

 private:
  // Most events have at most one close pair, whose sum is far from all else; then the order of the
  // steps cannot matter. Returns false, with the slots unchanged, if a lane is not of this kind.
  bool merge_lone_pair(JetSlots& slots, const Mask& wanted) const {
    Mask has_pair = no_lane();
    Pack first = 0.0, second = 0.0;
    Momentum a = slots.p[0], b = slots.p[0];
    for (int j = 1; j < slots.size; ++j) {
      for (int i = 0; i < j; ++i) {
        const Mask is_close = cone_.holds(slots.p[i], slots.p[j], wanted);
        if (bits(is_close & has_pair) != 0) return false;
        has_pair = has_pair | is_close;
        first = select(is_close, Pack(i), first);
        second = select(is_close, Pack(j), second);
        a = select(is_close, slots.p[i], a);
        b = select(is_close, slots.p[j], b);
      }
    }
    if (bits(has_pair) == 0) return true;
    const Momentum sum = slots.recombined(a, b, has_pair);
    for (int k = 0; k < slots.size; ++k) {
      const Mask is_other = has_pair & ~((first == Pack(k)) | (second == Pack(k)));
      if (bits(is_other & cone_.may_hold(sum, slots.p[k])) != 0) return false;
    }
    slots.replace_pair(first, second, sum, has_pair);
    return true;
  }

  struct Coordinates {
    Pack y, phi, d;
  };

  Coordinates coordinates(const Momentum& p) const {
    const Pack d = algorithm_ == JetAlgorithm::kt       ? pt_squared(p)
                   : algorithm_ == JetAlgorithm::antikt ? 1.0 / pt_squared(p)
                                                        : Pack(1.0);
    return {rapidity(p), polar_angle(p.y, p.x), d};
  }

  struct ClosestPair {
    Pack d = HUGE_VAL, first = 0.0, second = 0.0;
  };

  ClosestPair closest_pair(int size, const PerParticle<Coordinates>& at,
                           const PerParticle<Mask>& is_open) const {
    ClosestPair best;
    for (int j = 1; j < size; ++j) {
      for (int i = 0; i < j; ++i) {
        const Pack dphi = pi - abs(pi - abs(at[i].phi - at[j].phi));
        const Pack ratio =
            (square(at[i].y - at[j].y) + square(dphi)) * (1 / cone_.radius_squared());
        const Pack d = min(at[i].d, at[j].d) * ratio;
        const Mask is_closer = is_open[i] & is_open[j] & (ratio < Pack(1.0)) & (d < best.d);
        best.d = select(is_closer, d, best.d);
        best.first = select(is_closer, Pack(i), best.first);
        best.second = select(is_closer, Pack(j), best.second);
      }
    }
    return best;
  }

  void merge_in_sequence(JetSlots& slots, const Mask& wanted) const {
    PerParticle<Coordinates> at;
    PerParticle<Mask> is_open;  // Neither merged away nor yet a jet.
    for (int i = 0; i < slots.size; ++i) {
      at[i] = coordinates(slots.p[i]);
      is_open[i] = wanted;
    }
    for (int merges = 1; merges < slots.size; ++merges) {
      const ClosestPair pair = closest_pair(slots.size, at, is_open);
      const Mask merging = is_finite(pair.d);
      if (bits(merging) == 0) return;
      const Coordinates merged = coordinates(slots.merge(pair.first, pair.second, merging));
      for (int i = 0; i < slots.size; ++i) {
        // Whatever has d_i below the pair's distance became a jet before this merging.
        is_open[i] = is_open[i] & slots.exists[i] & (at[i].d >= pair.d);
        const Mask is_sum = merging & (pair.first == Pack(i));
        at[i] = {select(is_sum, merged.y, at[i].y), select(is_sum, merged.phi, at[i].phi),
                 select(is_sum, merged.d, at[i].d)};
      }
    }
  }

  JetAlgorithm algorithm_;
  Cone cone_;
};

}  // namespace

std::unique_ptr<Clustering> make_clustering(const JetSettings& settings,
                                            const EventLayout& layout) {
  const UserText place{"jets", settings.origin};
  if (settings.recombination != Recombination::four_momentum &&
      (settings.takes_ycut() || settings.algorithm == JetAlgorithm::siscone)) {
    place.reject(
        "Et and pt recombination are for kt, antikt and cambridge; remove 'recombination'");
  }
  if (settings.takes_ycut()) {
    if (is_hadron(layout.beams[0])) {
      place.reject(
          "durham, jade and ee_cambridge are for two lepton beams; with a hadron beam use kt, "
          "antikt, cambridge "
          "or siscone, and a radius");
    }
    if (!(settings.ycut > 0 && settings.ycut <= 1)) {
      place.reject("this jet algorithm needs a 'ycut' above 0 and at most 1, such as 0.01");
    }
    const double s = square(beam_sqrt_s(layout));
    if (settings.algorithm == JetAlgorithm::ee_cambridge)
      return std::make_unique<EeCambridgeClustering>(settings, s);
    return std::make_unique<AngularClustering>(settings, s);
  }
  constexpr double largest_radius = 10;
  if (!(settings.radius > 0 && settings.radius <= largest_radius)) {
    place.reject("this jet algorithm needs a 'radius' above 0 and at most 10, such as 0.4");
  }
  if (settings.algorithm == JetAlgorithm::siscone) return make_siscone(settings);
  return std::make_unique<LongitudinalClustering>(settings);
}

}  // namespace tevjet
