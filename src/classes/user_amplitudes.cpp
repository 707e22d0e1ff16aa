#include "classes/user_amplitudes.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "numerics/constants.hpp"
#include "subtraction/insertion_operator.hpp"

namespace TeVJet {
namespace {

using tevjet::Correlator;
using tevjet::lanes;
using tevjet::Pack;
using tevjet::Subprocess;

constexpr double cost_of_a_call = 3000;

Vectors legs_in_lane(const tevjet::Momenta& p, int legs, int lane) {
  Vectors momenta(legs);
  for (int leg = 0; leg < legs; ++leg) momenta[leg] = to_clhep(tevjet::lane(p[leg], lane));
  return momenta;
}

Vectors picked(const Vectors& momenta, std::span<const int> legs) {
  Vectors chosen(legs.size());
  for (std::size_t n = 0; n < legs.size(); ++n) chosen[n] = momenta[legs[n]];
  return chosen;
}

void set_lane(Pack& pack, int lane, double value) {
  auto values = tevjet::to_array(pack);
  values[lane] = value;
  pack = Pack::load_unaligned(values.data());
}

// The items of a list that a built-in kernel evaluates; those alike in flavour share one value.
template <class Item>
struct AutomaticItems {
  struct Use {
    std::size_t item, value;
    double factor;
  };
  std::vector<Item> distinct;
  std::vector<Use> uses;

  void add(std::size_t item, const Item& renamed, double factor) {
    const std::size_t value = std::ranges::find(distinct, renamed) - distinct.begin();
    if (value == distinct.size()) distinct.push_back(renamed);
    uses.push_back({item, value, factor});
  }
};

// The correlators of one of a user's subprocesses.
class UserTree {
 public:
  UserTree(const Catalogue& catalogue, const Subprocess& subprocess)
      : listing_(*catalogue.find(subprocess)),
        legs_(catalogue.engine_legs(listing_.ids.ids, subprocess)),
        states_(initial_states(subprocess)) {
    if (listing_.amplitude != nullptr)
      amplitude_legs_ = catalogue.engine_legs(listing_.amplitude->m_IDlist, subprocess);
  }

  /// The same leg twice stands for the plain colour sum of the Amplitude.
  void add(std::size_t item, const Correlator& correlator) {
    if (correlator.emitter < 0) return squares_.push_back(item);
    const auto own = [&](int leg) {
      return static_cast<int>(std::ranges::find(amplitude_legs_, leg) - amplitude_legs_.begin());
    };
    const int emitter = own(correlator.emitter), spectator = own(correlator.spectator);
    const HepMatrix colour =
        emitter == spectator
            ? sized(listing_.amplitude->m_matrix, "m_matrix")
            : sized(listing_.amplitude->GetColourMatrix(emitter, spectator), "GetColourMatrix");
    correlations_[correlator.polarised ? emitter : -1].emplace_back(item, colour);
  }

  template <class Store>
  void evaluate(const Vectors& p, const HepLorentzVector& axis, double mu, Store&& store) const {
    if (!squares_.empty()) {
      const double value = listing_.squared->GetMSquared(
          p[legs_[0]], p[legs_[1]], picked(p, std::span(legs_).subspan(2)), mu);
      for (const std::size_t item : squares_) store(item, value / states_);
    }
    for (const auto& [gluon, colours] : correlations_) {
      const Vectors momenta = picked(p, amplitude_legs_);
      const HepMatrix q = gluon < 0
                              ? sized(listing_.amplitude->GetAmplitudeMatrixQuark(momenta, mu),
                                      "GetAmplitudeMatrixQuark")
                              : polarised(momenta, mu, gluon, axis);
      for (const auto& [item, colour] : colours) {
        double sum = 0;
        for (int a = 1; a <= q.num_row(); ++a) {
          for (int b = 1; b <= q.num_col(); ++b) sum += colour(a, b) * q(a, b);
        }
        store(item, sum / states_);
      }
    }
  }

 private:
  HepMatrix sized(const HepMatrix& matrix, const char* name) const {
    const auto size = static_cast<int>(listing_.amplitude->m_Ncolour);
    if (size == 0 || matrix.num_row() != size || matrix.num_col() != size) {
      refuse("Amplitude",
             fmt::format("{} of '{}' is {} by {}, and m_Ncolour is {}", name, listing_.ids.name(),
                         matrix.num_row(), matrix.num_col(), size));
    }
    return matrix;
  }

  // Re (axis.A_a)(axis.A_b)*, summed over the other legs' helicities.
  HepMatrix polarised(const Vectors& momenta, double mu, int gluon,
                      const HepLorentzVector& axis) const {
    Amplitude& amplitude = *listing_.amplitude;
    const auto size = static_cast<int>(amplitude.m_Ncolour);
    HepMatrix q(size, size, 0);
    std::vector<std::complex<double>> projected(size);
    for (int helicities = 0; helicities < static_cast<int>(amplitude.m_Nhel); ++helicities) {
      for (int a = 0; a < size; ++a) {
        const auto current = amplitude.GetAmplitudeGluon(momenta, mu, gluon, a, helicities);
        projected[a] = {axis.dot(current.real()), axis.dot(current.imag())};
      }
      for (int a = 0; a < size; ++a) {
        for (int b = 0; b < size; ++b)
          q(a + 1, b + 1) += (projected[a] * conj(projected[b])).real();
      }
    }
    return q;
  }

  const Listing& listing_;
  std::vector<int> legs_, amplitude_legs_;
  double states_;
  std::vector<std::size_t> squares_;
  // By the Amplitude's polarised leg, or -1: the items and their colour matrices.
  std::map<int, std::vector<std::pair<std::size_t, HepMatrix>>> correlations_;
};

class UserTreeKernel final : public tevjet::TreeKernel {
 public:
  UserTreeKernel(const UserAmplitudes& source, const std::vector<Correlator>& wanted)
      : source_(source) {
    const Catalogue& catalogue = source.catalogue;
    const tevjet::Amplitudes& built_in = *catalogue.built_in->amplitudes;
    for (std::size_t item = 0; item < wanted.size(); ++item) {
      Correlator correlator = wanted[item];
      legs_ = correlator.subprocess.legs();
      power_ = catalogue.alphas_power(correlator.subprocess).value();
      const Listing& listing = *catalogue.find(correlator.subprocess);
      if (listing.automatic_tree() == nullptr) {
        users_.try_emplace(correlator.subprocess, catalogue, correlator.subprocess)
            .first->second.add(item, correlator);
        continue;
      }
      if (listing.automatic_tree()->built_in != catalogue.built_in)
        refuse("Process", "'" + listing.ids.name() + "' is another Process's automatic tree");
      const tevjet::Representative renamed = built_in.representative(correlator.subprocess);
      correlator.subprocess = renamed.subprocess;
      automatic_.add(item, correlator, renamed.factor);
    }
    if (!automatic_.distinct.empty()) kernel_ = built_in.trees(automatic_.distinct);
  }

  std::size_t workspace_size() const override {
    return kernel_ ? automatic_.distinct.size() + kernel_->workspace_size() : 0;
  }
  double cost() const override {
    return (kernel_ ? kernel_->cost() : 0) + cost_of_a_call * lanes * users_.size();
  }

  void evaluate(const tevjet::Momenta& p, const tevjet::Momentum& axis, std::span<Pack> workspace,
                std::span<Pack> values) const override {
    if (kernel_) {
      const std::size_t count = automatic_.distinct.size();
      kernel_->evaluate(p, axis, workspace.subspan(count), workspace.first(count));
      for (const auto& use : automatic_.uses) values[use.item] = use.factor * workspace[use.value];
    }
    for (int lane = 0; lane < lanes && !users_.empty(); ++lane) {
      const Vectors momenta = legs_in_lane(p, legs_, lane);
      const HepLorentzVector polarisation = to_clhep(tevjet::lane(axis, lane));
      const double mu = source_.scale(momenta);
      const double coupling = std::pow(Tools::getInstance()->Alpha_s(2, mu), power_);
      for (const auto& [subprocess, tree] : users_) {
        tree.evaluate(momenta, polarisation, mu, [&](std::size_t item, double value) {
          set_lane(values[item], lane, value / coupling);
        });
      }
    }
  }

 private:
  const UserAmplitudes& source_;
  int legs_ = 0, power_ = 0;
  std::map<Subprocess, UserTree> users_;
  AutomaticItems<Correlator> automatic_;
  std::unique_ptr<tevjet::TreeKernel> kernel_;
};

// A user gives only the finite part C of (mu^2 / Q^2)^eps (A / eps^2 + B / eps + C). The poles are
// minus those of the I operator, and with them the factor is expanded.
class UserLoopKernel final : public tevjet::LoopKernel {
 public:
  UserLoopKernel(const UserAmplitudes& source, const std::vector<Subprocess>& wanted)
      : source_(source), pairs_(std::vector<tevjet::FlavourGroup>()) {
    const BuiltIn* built_in = Automatic::of(source.process).loops.get();
    std::vector<tevjet::FlavourGroup> groups;
    for (std::size_t item = 0; item < wanted.size(); ++item) {
      const Listing& listing = *source.catalogue.find(wanted[item]);
      power_ = source.catalogue.alphas_power(wanted[item]).value();
      if (listing.automatic_loop() != nullptr &&
          listing.automatic_loop()->built_in.get() == built_in) {
        const tevjet::Representative renamed = built_in->amplitudes->representative(wanted[item]);
        automatic_.add(item, renamed.subprocess, renamed.factor);
        continue;
      }
      users_.push_back(
          {item, &listing, source.catalogue.engine_legs(listing.ids.ids, wanted[item])});
      groups.push_back({wanted[item], {}});
    }
    if (!automatic_.distinct.empty()) kernel_ = built_in->amplitudes->loops(automatic_.distinct);
    pairs_ = tevjet::ColourPairs(groups);
    trees_ = source.trees(pairs_.correlators);
  }

  std::size_t workspace_size() const override {
    return std::max(kernel_ ? kernel_->workspace_size() : 0, trees_->workspace_size());
  }
  double cost() const override {
    return (kernel_ ? kernel_->cost() : 0) + trees_->cost() +
           cost_of_a_call * lanes * users_.size();
  }

  tevjet::LoopAccuracy evaluate(const tevjet::Momenta& p, const Pack& mu_squared,
                                std::span<Pack> workspace,
                                std::span<tevjet::Laurent> values) const override {
    std::vector<tevjet::Laurent> terms(std::max(automatic_.distinct.size(), users_.size()));
    tevjet::LoopAccuracy accuracy;
    if (kernel_) {
      accuracy = kernel_->evaluate(p, mu_squared, workspace,
                                   std::span(terms).first(automatic_.distinct.size()));
    }
    for (const auto& [item, value, factor] : automatic_.uses) {
      values[item] = {factor * terms[value].double_pole, factor * terms[value].single_pole,
                      factor * terms[value].finite};
    }
    if (users_.empty()) return accuracy;

    std::vector<Pack> correlators(pairs_.correlators.size());
    trees_->evaluate(p, {}, workspace, correlators);
    insertion_operator(pairs_, source_.catalogue.parameters, 1, p, mu_squared, correlators,
                       std::span(terms).first(users_.size()));
    for (std::size_t n = 0; n < users_.size(); ++n) {
      tevjet::Laurent& term = values[users_[n].item];
      term = {-terms[n].double_pole, -terms[n].single_pole, 0.0};
      Pack l = 0.0;
      for (int lane = 0; lane < lanes; ++lane) call(users_[n], p, mu_squared, lane, term.finite, l);
      term.finite += l * term.single_pole - 0.5 * l * l * term.double_pole;
    }
    return accuracy;
  }

 private:
  struct UserLoop {
    std::size_t item;
    const Listing* listing;
    std::vector<int> legs;
  };

  // Sets one lane of C, at alpha_s = 1, and of l = ln(mu^2 / Q^2).
  void call(const UserLoop& user, const tevjet::Momenta& p, const Pack& mu_squared, int lane,
            Pack& c, Pack& l) const {
    const Subprocess& ids = user.listing->ids;
    const Vectors k = picked(legs_in_lane(p, ids.legs(), lane), user.legs);
    const double mu = std::sqrt(tevjet::lane(mu_squared, lane)), q = source_.process.getRefScale(k);
    if (!(q > 0)) refuse("Process::getRefScale", fmt::format("'{}' gets {}", ids.name(), q));
    const double value = user.listing->loop->GetLoop(k[0], k[1], {k.begin() + 2, k.end()}, mu);
    const double couplings = std::pow(Tools::getInstance()->Alpha_s(2, mu), power_ + 1);
    set_lane(c, lane, 2 * tevjet::pi * value / (couplings * initial_states(ids)));
    set_lane(l, lane, 2 * std::log(mu / q));
  }

  const UserAmplitudes& source_;
  int power_ = 0;
  std::vector<UserLoop> users_;
  AutomaticItems<Subprocess> automatic_;
  std::unique_ptr<tevjet::LoopKernel> kernel_;
  tevjet::ColourPairs pairs_;
  std::unique_ptr<tevjet::TreeKernel> trees_;
};

}  // namespace

// The Standard Model's lines are a guess at a user's own, and so count only for the Borns'
// sampling.
std::vector<tevjet::Propagator> UserAmplitudes::propagators(const Subprocess& subprocess) const {
  if (!catalogue.find(subprocess)->is_born || !Catalogue::is_standard(subprocess)) return {};
  return catalogue.built_in->amplitudes->propagators(subprocess);
}

std::unique_ptr<tevjet::TreeKernel> UserAmplitudes::trees(
    const std::vector<Correlator>& wanted) const {
  return std::make_unique<UserTreeKernel>(*this, wanted);
}

std::unique_ptr<tevjet::LoopKernel> UserAmplitudes::loops(
    const std::vector<Subprocess>& wanted) const {
  return std::make_unique<UserLoopKernel>(*this, wanted);
}

}  // namespace TeVJet
