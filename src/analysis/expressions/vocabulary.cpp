#include "analysis/expressions/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/frames.hpp"
#include "analysis/shapes/event_shapes.hpp"

namespace tevjet::expressions {
namespace {

constexpr auto arithmetic_functions =
    std::to_array<std::pair<const char*, Op>>({{"abs", Op::absolute},
                                               {"sqrt", Op::square_root},
                                               {"log", Op::logarithm},
                                               {"ln", Op::logarithm},
                                               {"exp", Op::exponential},
                                               {"min", Op::minimum},
                                               {"max", Op::maximum}});
constexpr std::array functions_of_one = {"pt", "y", "eta", "phi", "m", "mt", "E"};
constexpr std::array functions_of_two = {"dR", "dphi", "dy"};
constexpr std::array dis_names = {"Q2", "Q", "xbj", "inelasticity"};

bool same_name(std::string_view a, std::string_view b) { return lower_case(a) == lower_case(b); }

bool is_among(const std::string& name, const auto& names) {
  return std::ranges::any_of(names, [&](const auto& other) { return same_name(name, other); });
}

bool is_object_function(const std::string& name) {
  return is_among(name, functions_of_one) || is_among(name, functions_of_two);
}

std::vector<std::string> function_names() {
  std::vector<std::string> names(functions_of_one.begin(), functions_of_one.end());
  names.insert(names.end(), functions_of_two.begin(), functions_of_two.end());
  for (const auto& [name, op] : arithmetic_functions) names.emplace_back(name);
  return names;
}

}  // namespace

std::optional<Op> arithmetic_function(const std::string& name) {
  for (const auto& [known, op] : arithmetic_functions) {
    if (same_name(name, known)) return op;
  }
  return std::nullopt;
}

Vocabulary::Vocabulary(const AnalysisSettings& settings, const EventLayout& layout,
                       const Parameters& parameters)
    : settings_(settings),
      layout_(layout),
      constants_(named_values(parameters)),
      objects_(layout, settings.jets.has_value(), program_),
      jet_count_(program_.input()) {
  constants_.emplace_back("pi", pi);
  constants_.emplace_back("sqrt_s", beam_sqrt_s(layout));
  check_user_observables();
}

void Vocabulary::check_user_observables() const {
  std::vector<std::string> taken = all_names();
  taken.resize(taken.size() - settings_.observables.size());
  taken.insert(taken.end(), {"and", "or", "not"});
  for (const UserObservable& observable : settings_.observables) {
    const UserText name{observable.name};
    const std::string prefix = "the observable '" + name.text + "' ";
    if (name.text.empty() || Scanner(name).take_word() != name.text) {
      name.reject(prefix + "needs a name of letters, digits and _ that starts with a letter");
    }
    if (is_among(name.text, taken)) name.reject(prefix + "has a name that is taken; rename it");
    if (!observable.function) name.reject(prefix + "has no function");
    taken.push_back(name.text);
  }
}

// The user's observables come last.
std::vector<std::string> Vocabulary::value_names() const {
  std::vector<std::string> names = {"njets", "HT"};
  names.insert(names.end(), dis_names.begin(), dis_names.end());
  for (const EventShape& shape : event_shapes()) names.emplace_back(shape.name);
  for (const auto& [name, value] : constants_) names.push_back(name);
  for (const UserObservable& observable : settings_.observables) names.push_back(observable.name);
  return names;
}

std::vector<std::string> Vocabulary::all_names() const {
  std::vector<std::string> names = function_names();
  for (const std::string& name : value_names()) names.push_back(name);
  return names;
}

Quantity Vocabulary::named(const std::string& name, const Scanner& scanner) {
  if (objects_.in_keep() && is_among(name, functions_of_one)) {
    return of_objects(name, {{"j"}}, scanner);
  }
  for (const auto& [known, value] : constants_) {
    if (same_name(name, known)) return {program_.constant(value)};
  }
  if (const auto value = event_quantity(name, scanner)) return {*value};
  if (is_object_function(name)) {
    scanner.reject(fmt::format("'{0}' needs its objects, as in {0}({1}){2}", name,
                               is_among(name, functions_of_two) ? "j1, j2" : "j1",
                               same_name(name, "y") ? "; the y of DIS is 'inelasticity'" : ""));
  }
  if (arithmetic_function(name)) {
    scanner.reject(fmt::format("'{0}' needs brackets, as in {0}(...)", name));
  }
  const bool is_jet = name.size() == 2 && same_name(name.substr(0, 1), "j");
  if (is_jet)
    scanner.reject(fmt::format("'{0}' is not a number; write pt({0}), y({0}), ...", name));
  scanner.reject("unknown name '" + name + "'; " +
                 did_you_mean(name, objects_.in_keep() ? all_names() : value_names()));
}

std::optional<Value> Vocabulary::event_quantity(const std::string& name, const Scanner& scanner) {
  if (same_name(name, "HT")) return external({External::Kind::scalar_pt_sum});
  if (same_name(name, "xbj")) uses_bjorken_x_ = true;
  if (is_among(name, dis_names)) return dis_variable(name, scanner);
  if (same_name(name, "njets")) {
    objects_.require_jets(name, scanner);
    uses_jets_ = true;
    return jet_count_;
  }
  for (int i = 0; i < std::ssize(event_shapes()); ++i) {
    if (same_name(name, event_shapes()[i].name)) return event_shape(i, scanner);
  }
  for (int i = 0; i < std::ssize(settings_.observables); ++i) {
    if (!same_name(name, settings_.observables[i].name)) continue;
    if (settings_.jets) {
      objects_.require_jets(name, scanner);
      uses_jets_ = true;
    }
    return external({External::Kind::user, i});
  }
  return std::nullopt;
}

Value Vocabulary::dis_variable(const std::string& name, const Scanner& scanner) {
  if (!scattered_lepton(layout_)) {
    scanner.reject(fmt::format("'{}' {}; use sqrt_s, HT or the mass m(...) of some particles", name,
                               why_not_dis(layout_)));
  }
  const Value q_squared = external({External::Kind::q_squared});
  if (same_name(name, "Q2")) return q_squared;
  if (same_name(name, "Q")) return program_.apply(Op::root, q_squared);
  const Value y = external({External::Kind::inelasticity});
  if (same_name(name, "inelasticity")) return y;
  const Value s = program_.constant(square(beam_sqrt_s(layout_)));
  return program_.apply(Op::ratio, q_squared, program_.apply(Op::multiply, y, s));
}

Value Vocabulary::event_shape(int index, const Scanner& scanner) {
  const std::string name = event_shapes()[index].name;
  if (is_hadron(layout_.beams[0])) {
    scanner.reject("'" + name + "' is an event shape for two lepton beams, and radiation along a " +
                   "hadron beam would make it unsafe; use jets instead");
  }
  if (settings_.frame == Frame::lab && layout_.energies[0] != layout_.energies[1]) {
    scanner.reject("'" + name + "' is defined in the centre-of-mass frame, and the beam energies " +
                   "differ; add 'frame: cm'");
  }
  return external({External::Kind::shape, index});
}

Value Vocabulary::external(const External& source) {
  const auto index = std::ranges::find(externals_, source) - externals_.begin();
  if (index == std::ssize(externals_)) externals_.push_back(source);
  return program_.external(static_cast<int>(index));
}

Value Vocabulary::has_jets(int needed) {
  if (needed == 0) return program_.constant(1);
  if (needed > objects_.most_jets()) return program_.constant(0);
  return program_.apply(Op::less_equal, program_.constant(needed), jet_count_);
}

void Vocabulary::require_object_function(const std::string& name, const Scanner& scanner) const {
  if (is_object_function(name)) return;
  if (is_among(name, value_names())) {
    scanner.reject("'" + name +
                   "' takes no arguments; leave out the brackets, or put * before them");
  }
  scanner.reject("unknown function '" + name + "'; " + did_you_mean(name, function_names()));
}

Quantity Vocabulary::of_objects(const std::string& function,
                                const std::vector<ObjectNames>& arguments, const Scanner& scanner) {
  Quantity result{};
  if (is_among(function, functions_of_one)) {
    ObjectNames names;
    for (const ObjectNames& more : arguments) names.insert(names.end(), more.begin(), more.end());
    const Object object = objects_.sum(names, scanner);
    result = {of_one(lower_case(function), object.p), object.jets_needed};
  } else {
    if (arguments.size() != 2) {
      scanner.reject(fmt::format("{0} takes two objects, as in {0}({1})", function,
                                 objects_.in_keep() ? "j, e-" : "j1, j2"));
    }
    const Object a = objects_.sum(arguments[0], scanner), b = objects_.sum(arguments[1], scanner);
    result = {of_two(lower_case(function), a.p, b.p), std::max(a.jets_needed, b.jets_needed)};
  }
  uses_jets_ = uses_jets_ || result.jets_needed > 0;
  return result;
}

Value Vocabulary::of_one(const std::string& function, const FourVector<Value>& p) {
  const auto apply = [&](Op op, auto... values) { return program_.apply(op, values...); };
  if (function == "e") return p.e;
  if (function == "phi") return apply(Op::angle, p.y, p.x);
  if (function == "y") return apply(Op::rapidity, apply(Op::ratio, p.z, p.e));
  const Value pt2 = apply(Op::sum_of_squares, p.x, p.y);
  if (function == "pt") return apply(Op::root, pt2);
  if (function == "eta") {
    return apply(Op::pseudorapidity, apply(Op::ratio, apply(Op::signed_square, p.z), pt2));
  }
  const Value mt2 = apply(Op::difference_of_squares, p.e, p.z);
  const Value squared = function == "mt" ? mt2 : apply(Op::subtract, mt2, pt2);
  return apply(Op::root, apply(Op::maximum, squared, program_.constant(0)));
}

Value Vocabulary::of_two(const std::string& function, const FourVector<Value>& a,
                         const FourVector<Value>& b) {
  const auto apply = [&](Op op, auto... values) { return program_.apply(op, values...); };
  const auto times = [&](Value u, Value v) { return apply(Op::multiply, u, v); };
  const Value dy = apply(Op::absolute, apply(Op::subtract, of_one("y", a), of_one("y", b)));
  if (function == "dy") return dy;
  const Value sine = apply(Op::absolute, apply(Op::subtract, times(a.x, b.y), times(a.y, b.x)));
  const Value dphi = apply(Op::angle, sine, apply(Op::add, times(a.x, b.x), times(a.y, b.y)));
  return function == "dphi" ? dphi : apply(Op::root, apply(Op::sum_of_squares, dy, dphi));
}

}  // namespace tevjet::expressions
