#include "classes/callbacks.hpp"

#include <fmt/core.h>

#include <typeinfo>

#include "ProcEEto3jet.h"
#include "model/scattered_lepton.hpp"

namespace TeVJet {

using tevjet::Part;

Callbacks::Callbacks(Process& process, JetFunction& jet, const Catalogue& catalogue,
                     std::array<double, 2> energies)
    : phase_space(process.PhaseBorn),
      process_(process),
      jet_(jet),
      hadrons_(catalogue.legs.hadrons()) {
  const auto order_of = [&](const MatrixElementSquared& first) {
    return catalogue.engine_legs(first.m_IDlist, catalogue.in_engine_order({first.m_IDlist}));
  };
  orders_[0] = order_of(*process.MatrixBorn.front());
  if (catalogue.is_nlo) orders_[1] = order_of(*process.MatrixReal.front());
  const auto leptons =
      tevjet::scattered_lepton_legs(catalogue.legs.beams, catalogue.legs.identified);
  if (!leptons.empty()) lepton_leg_ = leptons.front();

  if (catalogue.legs.beams_swapped) std::swap(energies[0], energies[1]);
  const double sqrt_s = 2 * std::sqrt(energies[0] * energies[1]);
  cosh_ = (energies[0] + energies[1]) / sqrt_s;
  sinh_ = (energies[0] - energies[1]) / sqrt_s;
  // Any class derived from these may have scales of its own.
  if (typeid(process) == typeid(AutomaticProcess) || typeid(process) == typeid(ProcEEto3jet))
    fixed_scale_ = process.getRenScale({});
}

std::optional<double> Callbacks::fixed_mu_r() const {
  return fixed_scale_ ? std::optional(factors.mu_r * *fixed_scale_) : std::nullopt;
}

std::optional<double> Callbacks::fixed_mu_f() const {
  return fixed_scale_ ? std::optional(factors.mu_f * *fixed_scale_) : std::nullopt;
}

HepLorentzVector Callbacks::in_laboratory(const tevjet::FourVector<double>& p) const {
  return {p.x, p.y, cosh_ * p.z + sinh_ * p.e, cosh_ * p.e + sinh_ * p.z};
}

const std::vector<int>& Callbacks::order(std::size_t legs) const {
  return orders_[legs == orders_[0].size() ? 0 : 1];
}

Vectors Callbacks::in_user_order(const Vectors& momenta) const {
  Vectors ordered(momenta.size());
  for (std::size_t n = 0; const int leg : order(momenta.size())) ordered[n++] = momenta[leg];
  return ordered;
}

// An infrared-safe form of the pt of a two-body final state.
double Callbacks::generation_pt(const Vectors& momenta) const {
  if (lepton_leg_ >= 0) return momenta[lepton_leg_].perp();
  double sum = 0;
  for (std::size_t leg = 2; leg < momenta.size(); ++leg) sum += momenta[leg].perp();
  return sum / 2;
}

tevjet::ScaleFactors Callbacks::checked_scales(const Vectors& momenta) const {
  if (fixed_scale_) return {factors.mu_r * *fixed_scale_, factors.mu_f * *fixed_scale_};
  const auto checked = [](const char* method, double scale) {
    if (scale > 0 && std::isfinite(scale)) return scale;
    refuse(method, fmt::format("the scale is {} at a point that KeepPhasePoint keeps", scale));
  };
  return {factors.mu_r * checked("Process::getRenScale", process_.getRenScale(momenta)),
          hadrons_ > 0
              ? factors.mu_f * checked("Process::getFacScale", process_.getFacScale(momenta))
              : 1};
}

double Callbacks::scale_of(const Vectors& momenta) const {
  const double scale = factors.mu_r * process_.getRenScale(in_user_order(momenta));
  return scale > 0 && std::isfinite(scale) ? scale : EngineParameters().mz;
}

// The one entry is what the sampling adapts to: the cross section, tilted by SetPtpow.
tevjet::Acceptance Callbacks::analyse(const tevjet::Momenta& p, int legs,
                                      const tevjet::Mask& wanted,
                                      std::span<tevjet::Pack> /*workspace*/,
                                      std::span<tevjet::Fill> fills) const {
  using tevjet::Pack;
  if (fixed_scale_ && hadrons_ == 0) {
    fills[0] = {1.0, tevjet::where(wanted, 1.0)};
    return {wanted, factors.mu_r * *fixed_scale_, factors.mu_f * *fixed_scale_};
  }
  std::array<double, tevjet::lanes> tilt{}, mu_r{}, mu_f{};
  Vectors momenta(legs);
  for (unsigned rest = tevjet::bits(wanted); rest != 0; rest &= rest - 1) {
    const int lane = std::countr_zero(rest);
    for (int leg = 0; leg < legs; ++leg) momenta[leg] = in_laboratory(tevjet::lane(p[leg], lane));
    const double pt = hadrons_ > 0 ? generation_pt(momenta) : 0;
    if (pt < phase_space->GetPtmin()) continue;
    const Vectors ordered = in_user_order(momenta);
    if (!jet_.KeepPhasePoint({ordered.begin() + 2, ordered.end()})) continue;
    const tevjet::ScaleFactors scales = checked_scales(ordered);
    mu_r[lane] = scales.mu_r;
    mu_f[lane] = scales.mu_f;
    tilt[lane] = std::pow(1 + pt, phase_space->GetPtpow() - PhaseSpace::NaturalPtpow);
  }
  fills[0] = {1.0, Pack::load_unaligned(tilt.data())};
  return {fills[0].factor > 0.0, Pack::load_unaligned(mu_r.data()),
          Pack::load_unaligned(mu_f.data())};
}

void Callbacks::report(Part part, std::span<const tevjet::WeightedEvent> events,
                       double factor) const {
  constexpr std::array types = {"born", "virtual", "convolution", "real"};
  const bool ends_with_terminate = part == Part::real || part == Part::collinear;
  const CallScope scope({.unterminated_point = ends_with_terminate ? 0 : ++points_reported_});
  for (const tevjet::WeightedEvent& event : events) {
    const std::vector<int>& legs = order(event.momenta.size());
    Vectors finals(legs.size() - 2);
    for (std::size_t n = 2; n < legs.size(); ++n)
      finals[n - 2] = in_laboratory(event.momenta[legs[n]]);
    const char* type = event.is_counter_event ? "subtraction" : types[static_cast<int>(part)];
    if (!jet_.KeepPhasePoint(finals)) continue;
    // The engine shifts the densities' argument instead of the momenta, so the paper's two points
    // of a convolution coincide. The first gets the weight of both.
    if (part == Part::collinear) {
      jet_.PlotStuff(factor * event.weights[0], finals, type);
      if (jet_.KeepPhasePoint(finals)) jet_.PlotStuff(0, std::move(finals), type);
    } else {
      jet_.PlotStuff(factor * event.weights[0], std::move(finals), type);
    }
  }
  if (!ends_with_terminate) return;
  current_call.is_terminate = true;
  jet_.Terminate();
}

}  // namespace TeVJet
