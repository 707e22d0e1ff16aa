// Finds the mistakes in a user's amplitudes that would otherwise give a wrong number in silence.
#include <fmt/core.h>

#include <set>

#include "checks/probe.hpp"
#include "checks/subtraction_checks.hpp"
#include "classes/user_amplitudes.hpp"

namespace TeVJet {
namespace {

using tevjet::Correlator;
using tevjet::Pack;

// Two unit polarisations of a gluon, perpendicular to it and to each other.
std::array<tevjet::Momentum, 2> polarisations(const tevjet::Momentum& k) {
  const auto unit_cross = [&](const tevjet::Momentum& v) {
    const tevjet::Momentum n{0.0, k.y * v.z - k.z * v.y, k.z * v.x - k.x * v.z,
                             k.x * v.y - k.y * v.x};
    return (1.0 / sqrt(-mass_squared(n))) * n;
  };
  const tevjet::Momentum first = unit_cross({0.0, 0.6, 0.8, 0.0});
  return {first, unit_cross(first)};
}

// One hand-written Born at one pack of points.
class BornCheck {
 public:
  BornCheck(const UserAmplitudes& amplitudes, const tevjet::Subprocess& born,
            const tevjet::Momenta& p)
      : amplitudes_(amplitudes),
        born_(born),
        listing_(*amplitudes.catalogue.find(born)),
        p_(p),
        squared_(value(amplitudes, {born})) {}

  void run() const {
    if (!all(tevjet::is_finite(squared_))) fail("GetMSquared is not a finite number");
    if (const AutomaticLoop* loop = listing_.automatic_loop()) {
      if (!Catalogue::is_standard(born_)) fail("there is no automatic loop for these particles");
      require(value(*loop->built_in->amplitudes, {born_}), squared_,
              "the tree of the automatic loop, with the exchange given to UseAutomaticLoops,",
              "GetMSquared");
    }
    if (listing_.amplitude == nullptr || listing_.automatic_tree() != nullptr) return;
    require(value(amplitudes_, {born_, 0, 0}), squared_, "m_matrix times GetAmplitudeMatrixQuark",
            "GetMSquared");
    const std::vector<int> legs =
        amplitudes_.catalogue.engine_legs(listing_.amplitude->m_IDlist, born_);
    for (int own = 0; own < born_.legs(); ++own) {
      if (tevjet::is_coloured(born_.ids[legs[own]])) check_colour(legs, own);
      if (born_.ids[legs[own]] == tevjet::pdg::gluon) check_gluon(legs[own], own);
    }
  }

 private:
  Pack value(const tevjet::Amplitudes& source, const Correlator& correlator,
             const tevjet::Momentum& axis = {}) const {
    const auto kernel = source.trees({correlator});
    std::vector<Pack> workspace(kernel->workspace_size());
    Pack result = 0.0;
    kernel->evaluate(p_, axis, workspace, {&result, 1});
    return result;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    refuse("Calculation::Initialize", fmt::format("in '{}', {}", listing_.ids.name(), cause));
  }

  void require(const Pack& found, const Pack& expected, const std::string& what,
               const std::string& other, const char* cure = "") const {
    for (int n = 0; n < tevjet::lanes; ++n) {
      const double a = tevjet::lane(found, n), b = tevjet::lane(expected, n);
      if (std::abs(a - b) <= 1e-5 * std::abs(tevjet::lane(squared_, n))) continue;
      fail(fmt::format("{} is {:.6g} times {}{}", what, a / b, other, cure));
    }
  }

  // T_i . T_k = T_k . T_i, and its sum over k is -T_i^2.
  void check_colour(const std::vector<int>& legs, int i) const {
    Pack sum = 0.0;
    for (int k = 0; k < born_.legs(); ++k) {
      if (k == i || !tevjet::is_coloured(born_.ids[legs[k]])) continue;
      const Pack correlated = value(amplitudes_, {born_, legs[i], legs[k]});
      require(correlated, value(amplitudes_, {born_, legs[k], legs[i]}),
              fmt::format("GetColourMatrix({}, {})", i, k),
              fmt::format("GetColourMatrix({}, {})", k, i));
      sum += correlated;
    }
    require(sum, -amplitudes_.catalogue.parameters.casimir(born_.ids[legs[i]]) * squared_,
            fmt::format("the sum over k of GetColourMatrix({}, k)", i),
            "-T^2 m_matrix, which breaks colour conservation");
  }

  void check_gluon(int leg, int own) const {
    const Amplitude& amplitude = *listing_.amplitude;
    if (amplitude.m_Nhel == 0 || amplitude.m_Nhel != amplitude.m_HelicityVec.size()) {
      fail(
          fmt::format("m_Nhel is {} and m_HelicityVec has {} entries; set both in "
                      "SetHelicityConfigs, and call it from the constructor",
                      amplitude.m_Nhel, amplitude.m_HelicityVec.size()));
    }
    Pack sum = 0.0;
    for (const tevjet::Momentum& axis : polarisations(p_[leg]))
      sum += value(amplitudes_, {born_, leg, leg, true}, axis);
    require(sum, squared_, fmt::format("the helicity sum of GetAmplitudeGluon for leg {}", own),
            "GetMSquared");
  }

  const UserAmplitudes& amplitudes_;
  const tevjet::Subprocess& born_;
  const Listing& listing_;
  const tevjet::Momenta& p_;
  Pack squared_;
};

// The Borns that a real subprocess could become, and that the process lacks.
std::string absent_borns(const Catalogue& catalogue, const tevjet::Subprocess& real) {
  const tevjet::ProcessLegs legs =
      catalogue.legs.with_jets(static_cast<int>(catalogue.legs.partons.size()) + 1);
  std::set<std::string> names;
  for (const tevjet::DipoleMap& map : dipole_maps(leg_kinds(legs, catalogue.parameters))) {
    for (tevjet::Dipole dipole : possible_dipoles(map, real, catalogue.parameters)) {
      tevjet::Subprocess& born = dipole.born.subprocess;
      if (catalogue.find(born) != nullptr) continue;
      if (Catalogue::is_standard(born) && !catalogue.built_in->amplitudes->alphas_power(born))
        continue;
      std::sort(born.ids.begin() + legs.first_parton(), born.ids.end());
      if (legs.beams_swapped) std::swap(born.ids[0], born.ids[1]);
      names.insert(born.name());
    }
  }
  std::string text;
  for (const std::string& name : names) text += (text.empty() ? "'" : " or '") + name + "'";
  return text;
}

// Hand-written code loses digits sooner than the recursion, so it stops short of the same depth.
void check_reals(const tevjet::Plan& plan, const Catalogue& catalogue) {
  constexpr double shallower = 100, tolerance = 0.01;
  for (const tevjet::Cancellation& limit : check_limits(plan, shallower)) {
    if (limit.residue < tolerance) continue;
    const tevjet::Subprocess& real =
        std::ranges::find(plan.reals, limit.subprocess, [](const tevjet::FlavourGroup& group) {
          return group.subprocess.name();
        })->subprocess;
    const std::string absent = absent_borns(catalogue, real);
    refuse("Calculation::Initialize",
           fmt::format(
               "the dipoles miss the real subprocess '{}' by {:.3g}% where {} (as in '{}'); {}",
               catalogue.find(real)->ids.name(), 100 * limit.residue, limit.what, limit.subprocess,
               absent.empty() ? "check that it and its Born are summed over spins and "
                                "colours, and use Tools::Alpha_s(2, RenScale)"
                              : "its Born " + absent + " is missing from MatrixBorn"));
  }
}

// A user's scale may be defined only within the cuts.
double typical_scale(tevjet::Probe& probe, const std::vector<tevjet::PhasePoint>& events,
                     const tevjet::Plan& plan) {
  for (const tevjet::PhasePoint& event : events) {
    const tevjet::Acceptance acceptance = probe.observe(event, plan.legs.size()).acceptance;
    if (any(acceptance.passed))
      return tevjet::lane(acceptance.mu_r, std::countr_zero(tevjet::bits(acceptance.passed)));
  }
  return plan.parameters().mz;
}

}  // namespace

void check_user_amplitudes(const tevjet::Plan& plan, UserAmplitudes& amplitudes) {
  tevjet::Probe probe(plan);
  const auto events =
      probe.events({.is_real = false, .events = 16, .least_hardness = 2e-3, .search = 4000});
  if (events.empty()) return;
  const double mu = typical_scale(probe, events, plan);
  const auto own_scale = std::exchange(amplitudes.scale, [mu](const Vectors&) { return mu; });
  for (const tevjet::FlavourGroup& born : plan.borns)
    BornCheck(amplitudes, born.subprocess, events.front().p).run();
  check_reals(plan, amplitudes.catalogue);
  amplitudes.scale = own_scale;
}

}  // namespace TeVJet
