#include "analysis/expressions/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analysis/expressions/definitions.hpp"
#include "analysis/expressions/object_functions.hpp"
#include "analysis/frames.hpp"
#include "analysis/shapes/event_shapes.hpp"

namespace tevjet::expressions {
namespace {

constexpr auto arithmetic_functions =
    std::to_array<std::pair<const char*, Op>>({{"abs", Op::absolute},
                                               {"sqrt", Op::square_root},
                                               {"log", Op::logarithm},
                                               {"ln", Op::logarithm},
                                               {"log10", Op::common_logarithm},
                                               {"exp", Op::exponential},
                                               {"sin", Op::sine},
                                               {"cos", Op::cosine},
                                               {"tan", Op::tangent},
                                               {"asin", Op::arcsine},
                                               {"acos", Op::arccosine},
                                               {"atan", Op::arctangent},
                                               {"sinh", Op::hyperbolic_sine},
                                               {"cosh", Op::hyperbolic_cosine},
                                               {"tanh", Op::hyperbolic_tangent},
                                               {"atan2", Op::angle},
                                               {"min", Op::minimum},
                                               {"max", Op::maximum}});
constexpr std::array functions_of_expressions = {"sum", "count", "lab", "has_b"};
constexpr std::array dis_names = {"Q2", "Q", "xbj", "inelasticity", "W2"};
constexpr std::array logic_words = {"and", "or", "not"};

// With the constants, the names that a C++ observable cannot have. It hides any other name, so that
// a program keeps working when the vocabulary grows.
constexpr std::array reserved_names = {"abs",
                                       "sqrt",
                                       "log",
                                       "ln",
                                       "exp",
                                       "min",
                                       "max",
                                       "pt",
                                       "y",
                                       "eta",
                                       "phi",
                                       "m",
                                       "mt",
                                       "E",
                                       "dR",
                                       "dphi",
                                       "dy",
                                       "njets",
                                       "HT",
                                       "Q2",
                                       "Q",
                                       "xbj",
                                       "inelasticity",
                                       "thrust",
                                       "c_parameter",
                                       "d_parameter",
                                       "heavy_jet_mass",
                                       "total_broadening",
                                       "wide_broadening",
                                       "y23",
                                       "y34",
                                       "y45"};

// A thousand times the longest expression: only definitions that multiply each other get here.
constexpr std::size_t most_reread_bytes = 1000 * longest_expression;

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
  names.insert(names.end(), functions_of_expressions.begin(), functions_of_expressions.end());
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
                       NamedConstants parameters)
    : settings_(settings),
      layout_(layout),
      constants_(std::move(parameters)),
      objects_(layout, settings.jets, program_),
      jet_count_(program_.input()) {
  constants_.emplace_back("pi", pi);
  constants_.emplace_back("sqrt_s", beam_sqrt_s(layout));
  check_user_names();
  refuse_cycles(settings.definitions);
}

void Vocabulary::check_user_names() const {
  std::vector<std::string> taken(reserved_names.begin(), reserved_names.end());
  taken.insert(taken.end(), logic_words.begin(), logic_words.end());
  for (const auto& [name, value] : constants_) taken.push_back(name);
  const auto take = [&](const std::string& kind, const UserText& name, bool is_an_object) {
    const std::string prefix = "the " + kind + " '" + name.text + "' ";
    if (name.text.empty() || Scanner(name).take_word() != name.text) {
      name.reject(prefix + "needs a name of letters, digits and _ that starts with a letter");
    }
    if (is_an_object || is_among(name.text, taken))
      name.reject(prefix + "has a name that is taken (letter case does not count); rename it");
    taken.push_back(name.text);
  };
  for (const UserObservable& observable : settings_.observables) {
    take("observable", {observable.name}, false);
    if (!observable.function && !observable.batched)
      throw InputError("the observable '" + observable.name + "' has no function");
  }
  for (const UserList& list : settings_.lists) {
    take("observable", {list.name}, is_among(list.name, std::array{"j", "jet_pair", "pair"}));
  }
  std::vector<std::string> others = all_names();
  others.resize(others.size() - settings_.definitions.size());
  taken.insert(taken.end(), others.begin(), others.end());
  for (const Definition& definition : settings_.definitions)
    take("definition", definition.name, objects_.is_object_name(definition.name.text));
}

// The card's definitions come last.
std::vector<std::string> Vocabulary::value_names() const {
  std::vector<std::string> names = {"njets", "HT", "HTm"};
  names.insert(names.end(), dis_names.begin(), dis_names.end());
  for (const EventShape& shape : event_shapes()) names.emplace_back(shape.name);
  for (const auto& [name, value] : constants_) names.push_back(name);
  for (const UserObservable& observable : settings_.observables) names.push_back(observable.name);
  for (const UserList& list : settings_.lists) names.push_back(list.name);
  for (const Definition& definition : settings_.definitions) names.push_back(definition.name.text);
  return names;
}

std::vector<std::string> Vocabulary::all_names() const {
  std::vector<std::string> names = function_names();
  for (const std::string& name : value_names()) names.push_back(name);
  return names;
}

Quantity Vocabulary::named(const std::string& name, const Scanner& scanner) {
  if (const auto value = user_observable(name, scanner)) return {*value};
  if (objects_.in_keep() && is_among(name, functions_of_one)) {
    if (objects_.scope().in_definition && same_name(name, "mt")) {
      scanner.reject(
          "'keep' uses this definition, and there a bare 'mt' would not be the top "
          "quark's mass; write 'mt(j)' for the jet's, or the mass as a number");
    }
    return of_objects(name, {{"j"}}, scanner);
  }
  for (const auto& [known, value] : constants_) {
    if (same_name(name, known)) return {program_.constant(value)};
  }
  if (const auto value = event_quantity(name, scanner)) return {*value};
  if (is_object_function(name)) {
    scanner.reject(fmt::format("'{0}' needs its objects, as in {0}({1}){2}", name,
                               is_among(name, functions_of_two)       ? "j1, j2"
                               : objects_.scope().bound.contains("j") ? "j"
                                                                      : "j1",
                               same_name(name, "y") ? "; the y of DIS is 'inelasticity'" : ""));
  }
  if (arithmetic_function(name) || is_among(name, functions_of_expressions)) {
    scanner.reject(fmt::format("'{0}' needs brackets, as in {0}(...)", name));
  }
  if (objects_.is_object_name(name))
    scanner.reject(fmt::format("'{0}' is not a number; write pt({0}), y({0}), ...", name));
  scanner.reject("unknown name '" + name + "'; " +
                 did_you_mean(name, objects_.in_keep() ? all_names() : value_names()));
}

std::optional<Value> Vocabulary::event_quantity(const std::string& name, const Scanner& scanner) {
  const bool in_lab = objects_.scope().in_lab;
  if (same_name(name, "HT")) return external({External::Kind::scalar_pt_sum, 0, in_lab});
  if (same_name(name, "HTm")) return external({External::Kind::transverse_mass_sum, 0, in_lab});
  if (same_name(name, "xbj")) uses_bjorken_x_ = true;
  if (is_among(name, dis_names)) return dis_variable(name, scanner);
  if (same_name(name, "njets")) {
    use_jets(name, scanner);
    return jet_count_;
  }
  for (int i = 0; i < std::ssize(event_shapes()); ++i) {
    if (same_name(name, event_shapes()[i].name)) return event_shape(i, scanner);
  }
  return std::nullopt;
}

std::optional<Value> Vocabulary::user_observable(const std::string& name, const Scanner& scanner) {
  for (int i = 0; i < std::ssize(settings_.observables); ++i) {
    if (!same_name(name, settings_.observables[i].name)) continue;
    refuse_in_lab(name, scanner);
    if (settings_.jets) use_jets(name, scanner);
    return external({External::Kind::user, i});
  }
  for (int i = 0; i < std::ssize(settings_.lists); ++i) {
    if (!same_name(name, settings_.lists[i].name)) continue;
    refuse_in_lab(name, scanner);
    if (const auto& entry = objects_.scope().entry; entry && entry->list == i) return entry->value;
    scanner.reject(fmt::format(
        "'{0}' has several values in an event, so only a histogram with 'each: {0}' can use it",
        name));
  }
  return std::nullopt;
}

void Vocabulary::refuse_in_lab(const std::string& name, const Scanner& scanner) {
  if (objects_.scope().in_lab)
    scanner.reject("'" + name + "' is taken in the card's frame only; move it out of lab(...)");
}

void Vocabulary::use_jets(const std::string& name, const Scanner& scanner) {
  objects_.require_jets(name, scanner);
  uses_jets_ = true;
}

bool Vocabulary::take_jet_use() {
  const bool has_named_a_jet = objects_.take_jet_use();
  return std::exchange(uses_jets_, false) || has_named_a_jet;
}

void Vocabulary::count_rereading(std::size_t bytes, const Scanner& scanner) {
  reread_bytes_ += bytes;
  if (reread_bytes_ > most_reread_bytes)
    scanner.reject("written out, the card's definitions and sums are too long; nest fewer of them");
}

Value Vocabulary::dis_variable(const std::string& name, const Scanner& scanner) {
  if (!scattered_lepton(layout_)) {
    scanner.reject(fmt::format("'{}' {}; use sqrt_s, HT or the mass m(...) of some particles", name,
                               why_not_dis(layout_)));
  }
  if (same_name(name, "inelasticity")) return external({External::Kind::inelasticity});
  const Value q_squared = external({External::Kind::q_squared});
  if (same_name(name, "Q2")) return q_squared;
  if (same_name(name, "Q")) return program_.apply(Op::root, q_squared);
  const Value y = external({External::Kind::inelasticity});
  const Value s = program_.constant(square(beam_sqrt_s(layout_)));
  const Value twice_p_q = program_.apply(Op::multiply, y, s);
  return same_name(name, "W2") ? program_.apply(Op::subtract, twice_p_q, q_squared)
                               : program_.apply(Op::ratio, q_squared, twice_p_q);
}

Value Vocabulary::event_shape(int index, const Scanner& scanner) {
  const EventShape& shape = event_shapes()[index];
  refuse_in_lab(shape.name, scanner);
  if (const auto obstacle = obstacle_to(shape, settings_, layout_)) scanner.reject(*obstacle);
  if (shape.input == EventShape::Input::kept_jets) use_jets(shape.name, scanner);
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
  if (is_among(function, functions_of_one)) {
    ObjectNames names;
    for (const ObjectNames& more : arguments) names.insert(names.end(), more.begin(), more.end());
    const Object object = objects_.sum(names, scanner);
    uses_azimuth_ = uses_azimuth_ || depends_on_azimuth(lower_case(function));
    return {function_of_one(lower_case(function), object.p, program_), object.jets_needed};
  }
  if (arguments.size() != 2) {
    scanner.reject(fmt::format("{0} takes two objects, as in {0}({1})", function,
                               objects_.in_keep() ? "j, e-" : "j1, j2"));
  }
  const Object a = objects_.sum(arguments[0], scanner), b = objects_.sum(arguments[1], scanner);
  return {function_of_two(lower_case(function), a.p, b.p, program_),
          std::max(a.jets_needed, b.jets_needed)};
}

}  // namespace tevjet::expressions
