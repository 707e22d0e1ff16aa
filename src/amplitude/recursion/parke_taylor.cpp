#include "amplitude/recursion/parke_taylor.hpp"

#include <algorithm>

namespace tevjet::inline recursion {
namespace {

constexpr int pair_number(int i, int j) { return i > j ? i * (i - 1) / 2 + j : pair_number(j, i); }

/// strings / chain
BracketProduct colour_denominator(const ColourFlow& flow, const std::vector<int>& ids) {
  BracketProduct product;
  for (int leg = 0; leg < std::ssize(ids); ++leg) {
    if (flow.next(leg) == ColourFlow::none) continue;
    product.times(leg, flow.next(leg), -1);
    if (ids[leg] == pdg::gluon) continue;
    int end = leg;
    while (flow.next(end) != ColourFlow::none) end = flow.next(end);
    product.times(leg, end, 1);
  }
  return product;
}

/// An undotted fermion has the helicity of a gluon in state 1.
bool has_undotted_helicity(int id, int state) {
  if (is_neutrino(id)) return id < 0;
  return state == (is_fermion(id) ? 0 : 1);
}

}  // namespace

BracketProduct& BracketProduct::times(int i, int j, int power) {
  std::int16_t& present = powers_[pair_number(i, j)];
  present = static_cast<std::int16_t>(present + power);
  return *this;
}

BracketProduct BracketProduct::operator*(BracketProduct other) const {
  std::ranges::transform(powers_, other.powers_, other.powers_.begin(), std::plus<std::int16_t>());
  return other;
}

BracketProduct BracketProduct::take_common(std::vector<BracketProduct>& products) {
  BracketProduct common = products.front();
  for (std::size_t n = 0; n < common.powers_.size(); ++n) {
    const auto agrees = [&](const BracketProduct& x) { return x.powers_[n] == common.powers_[n]; };
    if (!std::ranges::all_of(products, agrees)) {
      common.powers_[n] = 0;
      continue;
    }
    for (BracketProduct& product : products) product.powers_[n] = 0;
  }
  return common;
}

Value BracketProduct::record(Kinematics& kinematics) const {
  Tape& tape = kinematics.tape();
  const auto times = [&](const Value& a, const Value& b) {
    return !a ? b : !b ? a : tape.apply(Op::complex_product, a, b);
  };
  // The denominator is a product of its own, since all helicities share it.
  Value numerator, denominator;
  for (int i = 1; i < max_legs; ++i) {
    for (int j = 0; j < i; ++j) {
      const int power = powers_[pair_number(i, j)];
      if (power == 0) continue;
      Value base = kinematics.bracket(i, j), result;
      if (power < 0) base = tape.apply(Op::complex_inverse, base);
      for (int left = std::abs(power); left != 0; left /= 2) {
        if (left % 2 == 1) result = times(result, base);
        if (left > 1) base = times(base, base);
      }
      Value& side = power > 0 ? numerator : denominator;
      side = times(side, result);
    }
  }
  return numerator || denominator ? times(numerator, denominator) : kinematics.scalar().boson;
}

ParkeTaylor::ParkeTaylor(Kinematics& kinematics, const Parameters& parameters,
                         const std::vector<int>& ids, const std::vector<ColourFlow>& flows)
    : kinematics_(kinematics), ids_(ids), nc_(parameters.nc) {
  int quarks = 0;
  for (int leg = 0; leg < std::ssize(ids); ++leg) {
    if (is_lepton(ids[leg])) {
      leptons_.push_back(leg);
    } else if (ids[leg] == pdg::higgs && higgs_mass_ == 0) {
      higgs_mass_ = parameters.mh;
    } else if (!parameters.is_light_parton(ids[leg])) {
      return;
    }
    quarks += is_quark(ids[leg]);
  }
  if (quarks + leptons_.size() > 4 || leptons_.size() > 2 || flows.empty()) return;
  const int quark_lines = quarks / 2;
  norm_ = std::pow(2, 0.5 * (std::ssize(ids) - 2)) * std::pow(parameters.tr, quark_lines - 1);
  if (higgs_mass_ > 0) norm_ /= std::sqrt(8.0);
  for (const ColourFlow& flow : flows) by_flow_.push_back(colour_denominator(flow, ids));
  common_ = BracketProduct::take_common(by_flow_);
  for (const BracketProduct& product : by_flow_)
    recorded_by_flow_.push_back(product.record(kinematics));
}

/// One for each way to pair the fermions; none unless exactly two legs have the given helicity.
std::vector<ParkeTaylor::Form> ParkeTaylor::numerators(const std::vector<int>& states,
                                                       bool dotted) const {
  std::vector<int> a, b;
  for (int leg = 0; leg < std::ssize(ids_); ++leg) {
    if (ids_[leg] == pdg::higgs) continue;
    if (has_undotted_helicity(ids_[leg], states[leg]) != dotted) {
      a.insert(is_fermion(ids_[leg]) ? a.begin() : a.end(), leg);
    } else if (is_fermion(ids_[leg])) {
      b.push_back(leg);
    }
  }
  if (a.empty() && b.empty() && higgs_mass_ > 0) return {{{}, std::pow(higgs_mass_, 4)}};
  if (a.size() != 2 || b.size() > 2) return {};
  if (b.empty()) return {{BracketProduct().times(a[0], a[1], 4)}};
  if (b.size() == 1) {
    return {{BracketProduct().times(a[0], a[1], 3).times(b[0], a[1], 1).times(a[0], b[0], -2)}};
  }
  std::vector<Form> forms;
  for (const int k : {0, 1}) {
    if (is_lepton(ids_[a[0]]) != is_lepton(ids_[b[k]])) continue;
    BracketProduct& form = forms.emplace_back().brackets;
    form.times(a[0], a[1], 2).times(a[0], b[k], -1).times(a[1], b[1 - k], -1);
    // The boson's denominator is not part of the amplitude: s / <l l'> = [l l'] is left for later.
    if (!leptons_.empty()) form.times(leptons_[0], leptons_[1], 1);
  }
  return forms;
}

/// The constants with which the forms add up to the target. A gluon between two quark lines may
/// bring a factor 1 / Nc.
std::optional<std::array<double, 2>> ParkeTaylor::fit(
    std::complex<double> target, const std::array<std::complex<double>, 2>& forms) const {
  const std::array constants = {0.0, norm_, -norm_, norm_ / nc_, -norm_ / nc_};
  for (const double second : constants) {
    for (const double first : constants) {
      const double error = std::norm(first * forms[0] + second * forms[1] - target);
      if (error <= 1e-20 * std::norm(target)) return std::array{first, second};
    }
  }
  return std::nullopt;
}

std::optional<HelicityAmplitude> ParkeTaylor::rewrite(const AmplitudePart& amplitude,
                                                      const std::vector<Form>& forms,
                                                      bool conjugate) {
  Tape& tape = kinematics_.tape();
  const auto oriented = [&](const Value& x) {
    return conjugate ? tape.apply(Op::conjugate, x) : x;
  };
  std::array<Value, 2> common;
  for (std::size_t n = 0; n < forms.size(); ++n) {
    common[n] = forms[n].constant * (forms[n].brackets * common_).record(kinematics_);
    if (leptons_.empty()) continue;
    const Value square_bracket =
        tape.apply(Op::conjugate, kinematics_.bracket(leptons_[0], leptons_[1]));
    common[n] = tape.apply(Op::complex_product, common[n], square_bracket);
  }
  // In QCD all helicities share what depends on the flow. With leptons, flavours share the whole.
  HelicityAmplitude parts(forms.size(), {amplitude.factor, {}});
  for (std::size_t k = 0; k < by_flow_.size(); ++k) {
    const std::complex<double> target = tape.generic_value(amplitude.by_flow[k]);
    const std::complex<double> rest = tape.generic_value(recorded_by_flow_[k]);
    const auto constants =
        fit(conjugate ? std::conj(target) : target,
            {rest * tape.generic_value(common[0]), rest * tape.generic_value(common[1])});
    if (!constants) return std::nullopt;
    for (std::size_t n = 0; n < forms.size(); ++n) {
      Value value = recorded_by_flow_[k];
      if (!leptons_.empty()) {
        value =
            by_flow_.size() == 1 ? common[n] : tape.apply(Op::complex_product, common[n], value);
      }
      parts[n].by_flow.push_back(oriented((*constants)[n] * value));
    }
  }
  for (std::size_t n = 0; n < forms.size() && leptons_.empty(); ++n) {
    parts[n].factor = amplitude.factor.c * oriented(common[n]);
  }
  return parts;
}

std::optional<HelicityAmplitude> ParkeTaylor::rewrite(const AmplitudePart& amplitude,
                                                      const std::vector<int>& states) {
  const bool has_constant_factor = amplitude.factor.node == kinematics_.scalar().boson.node;
  if (norm_ == 0 || (leptons_.empty() && !has_constant_factor)) return std::nullopt;
  for (const bool dotted : {false, true}) {
    const std::vector<Form> forms = numerators(states, dotted);
    if (forms.empty()) continue;
    if (auto parts = rewrite(amplitude, forms, dotted)) return parts;
  }
  return std::nullopt;
}

}  // namespace tevjet::inline recursion
