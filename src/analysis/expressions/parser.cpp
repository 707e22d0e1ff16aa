#include "analysis/expressions/parser.hpp"

#include <algorithm>
#include <variant>

#include "analysis/expressions/definitions.hpp"

namespace tevjet::expressions {
namespace {

using Term = std::variant<Quantity, Condition>;

struct Relation {
  std::string_view sign;
  Op op, opposite;
  bool is_reversed;  ///< a > b is b < a.
};

constexpr auto relations = std::to_array<Relation>({{"<=", Op::less_equal, Op::less, false},
                                                    {">=", Op::less_equal, Op::less, true},
                                                    {"<", Op::less, Op::less_equal, false},
                                                    {">", Op::less, Op::less_equal, true},
                                                    {"==", Op::equal, Op::unequal, false},
                                                    {"!=", Op::unequal, Op::equal, false},
                                                    {"=", Op::equal, Op::unequal, false}});

class Parser {
 public:
  Parser(const UserText& text, Vocabulary& vocabulary, int depth = 0)
      : scanner_(text),
        vocabulary_(vocabulary),
        program_(vocabulary.program()),
        scope_(vocabulary.objects().scope()),
        depth_(depth) {}

  Term whole() {
    const Term term = disjunction();
    if (scanner_.sees(")")) scanner_.reject("there is a ')' too many");
    if (scanner_.sees(",")) {
      scanner_.reject("a comma is out of place; join conditions with 'and', write decimals as 0.5");
    }
    if (!scanner_.at_end()) scanner_.expected("an operator, such as *, < or 'and',");
    return term;
  }

  Quantity quantity(const Term& term) const {
    if (const auto* result = std::get_if<Quantity>(&term)) return *result;
    scanner_.reject("a condition stands where a number is needed; conditions go in cuts or 'if'");
  }

  Condition condition(const Term& term) const {
    if (const auto* result = std::get_if<Condition>(&term)) return *result;
    scanner_.reject("a number stands where a condition is needed; compare it, as in 'pt(j1) > 30'");
  }

 private:
  int deeper() const {
    if (depth_ >= deepest_expression) {
      scanner_.reject("an expression may be nested " + std::to_string(deepest_expression) +
                      " deep at most");
    }
    return depth_ + 1;
  }

  Term nested(Term (Parser::*rule)()) {
    depth_ = deeper();
    const Term term = (this->*rule)();
    --depth_;
    return term;
  }

  Condition both(const Condition& a, const Condition& b) {
    return {program_.apply(Op::both, a.is_true, b.is_true),
            program_.apply(Op::either, a.is_false, b.is_false)};
  }

  static Condition negated(const Condition& a) { return {a.is_false, a.is_true}; }

  Term disjunction() {
    Term term = conjunction();
    while (scanner_.take_keyword("or") || scanner_.take("||")) {
      const Condition left = condition(term), right = condition(conjunction());
      term = negated(both(negated(left), negated(right)));
    }
    return term;
  }

  Term conjunction() {
    Term term = negation();
    while (scanner_.take_keyword("and") || scanner_.take("&&")) {
      const Condition left = condition(term), right = condition(negation());
      term = both(left, right);
    }
    return term;
  }

  Term negation() {
    if (!scanner_.take_keyword("not") && !scanner_.take("!")) return comparison();
    return negated(condition(nested(&Parser::negation)));
  }

  const Relation* take_relation() {
    for (const Relation& relation : relations) {
      if (scanner_.take(relation.sign)) return &relation;
    }
    return nullptr;
  }

  Condition compare(const Relation& relation, Quantity a, Quantity b) {
    if (relation.is_reversed) std::swap(a, b);
    const Value exists = vocabulary_.has_jets(std::max(a.jets_needed, b.jets_needed));
    return {program_.apply(Op::both, exists, program_.apply(relation.op, a.value, b.value)),
            program_.apply(Op::both, exists, program_.apply(relation.opposite, b.value, a.value))};
  }

  Term comparison() {
    Term left = sum();
    std::optional<Condition> chain;
    while (const Relation* relation = take_relation()) {
      const Term right = sum();
      const Condition link = compare(*relation, quantity(left), quantity(right));
      chain = chain ? both(*chain, link) : link;
      left = right;
    }
    return chain ? Term(*chain) : left;
  }

  Quantity checked(const Quantity& result) const {
    const auto number = program_.constant_value(result.value);
    if (number && !std::isfinite(*number) && result.jets_needed == 0) {
      scanner_.reject("a part of it is infinite or undefined for every event");
    }
    return result;
  }

  Quantity apply(Op op, const Term& term) {
    const Quantity a = quantity(term);
    return checked({program_.apply(op, a.value), a.jets_needed});
  }

  Quantity apply(Op op, const Term& left, const Term& right) {
    const Quantity a = quantity(left), b = quantity(right);
    if (op == Op::divide && b.jets_needed == 0 && program_.constant_value(b.value) == 0.0) {
      scanner_.reject("it divides by zero");
    }
    return checked({program_.apply(op, a.value, b.value), std::max(a.jets_needed, b.jets_needed)});
  }

  Term sum() {
    for (Term term = product();;) {
      if (scanner_.take("+")) {
        term = apply(Op::add, term, product());
      } else if (scanner_.take("-")) {
        term = apply(Op::subtract, term, product());
      } else {
        return term;
      }
    }
  }

  Term product() {
    for (Term term = signed_power();;) {
      if (scanner_.take("*")) {
        term = apply(Op::multiply, term, signed_power());
      } else if (scanner_.take("/")) {
        term = apply(Op::divide, term, signed_power());
      } else {
        return term;
      }
    }
  }

  Term signed_power() {
    if (scanner_.take("-")) return apply(Op::negate, nested(&Parser::signed_power));
    if (scanner_.take("+")) return quantity(nested(&Parser::signed_power));
    const Term base = primary();
    return scanner_.take("^") ? apply(Op::power, base, nested(&Parser::signed_power)) : base;
  }

  void close(const std::string& sign) {
    if (!scanner_.take(sign)) scanner_.expected("'" + sign + "'");
  }

  Term primary() {
    if (const auto number = scanner_.take_number()) return checked({program_.constant(*number)});
    if (scanner_.take("(")) {
      const Term term = nested(&Parser::disjunction);
      close(")");
      return term;
    }
    if (scanner_.take("|")) {
      const Term term = nested(&Parser::sum);
      close("|");
      return apply(Op::absolute, term);
    }
    const std::string name = scanner_.take_word();
    if (name.empty()) scanner_.expected("a number, a name or '('");
    if (!scanner_.take("(")) return named(name);
    if (const auto op = arithmetic_function(name)) return arithmetic_call(name, *op);
    if (lower_case(name) == "has_b") return b_tag();
    if (lower_case(name) == "lab") return in_laboratory();
    if (lower_case(name) == "sum" || lower_case(name) == "count")
      return over_jets(lower_case(name));
    vocabulary_.require_object_function(name, scanner_);
    return vocabulary_.of_objects(name, object_arguments(), scanner_);
  }

  // A parser of the definition that has this name, if there is one.
  std::optional<Parser> open_definition(const std::string& name) {
    const Definition* definition = find_definition(vocabulary_.settings().definitions, name);
    if (!definition) return std::nullopt;
    vocabulary_.count_rereading(definition->text.text.size(), scanner_);
    return Parser(definition->text, vocabulary_, deeper());
  }

  Term named(const std::string& name) {
    std::optional<Parser> definition = open_definition(name);
    if (!definition) return vocabulary_.named(name, scanner_);
    const bool outer = std::exchange(scope_.in_definition, true);
    const Term term = definition->whole();
    scope_.in_definition = outer;
    return term;
  }

  Term b_tag() {
    const std::vector<ObjectNames> arguments = object_arguments();
    if (arguments.size() != 1 || arguments[0].size() != 1) scanner_.reject("has_b takes one jet");
    const auto [tag, jets_needed] = vocabulary_.objects().b_tag(arguments[0][0], scanner_);
    const Value exists = vocabulary_.has_jets(jets_needed);
    const Value is_clear = program_.apply(Op::equal, tag, program_.constant(0));
    const Value is_set = program_.apply(Op::unequal, tag, program_.constant(0));
    return Condition{program_.apply(Op::both, exists, is_set),
                     program_.apply(Op::both, exists, is_clear)};
  }

  Term in_laboratory() {
    const bool outer = std::exchange(scope_.in_lab, vocabulary_.settings().frame != Frame::lab);
    const Term term = nested(&Parser::disjunction);
    scope_.in_lab = outer;
    close(")");
    return term;
  }

  // The argument of sum or count is read once for each jet that an event can have.
  Term over_jets(const std::string& name) {
    vocabulary_.use_jets(name, scanner_);
    const Scope outer = scope_;
    const std::size_t start = scanner_.position();
    Quantity total{};
    for (int index = 0; index < std::max(vocabulary_.objects().most_jets(), 1); ++index) {
      scope_.bound["j"] = {BoundObject::Kind::jet, index};
      scanner_.return_to(start);
      const Term term = nested(&Parser::disjunction);
      vocabulary_.count_rereading(scanner_.position() - start, scanner_);
      const Quantity part = name == "count" ? Quantity{condition(term).is_true} : quantity(term);
      const Value value = program_.apply(Op::masked, vocabulary_.has_jets(index + 1), part.value);
      total = {index == 0 ? value : program_.apply(Op::add, total.value, value), part.jets_needed};
    }
    scope_ = outer;
    if (scanner_.sees(",")) scanner_.reject(name + " takes one expression, of the jet 'j'");
    close(")");
    return total;
  }

  Term arithmetic_call(const std::string& name, Op op) {
    Term term = nested(&Parser::disjunction);
    if (op == Op::minimum || op == Op::maximum) {
      if (!scanner_.sees(",")) scanner_.expected("',' and a second value for " + name);
      while (scanner_.take(",")) term = apply(op, term, nested(&Parser::disjunction));
    } else if (op == Op::angle) {
      close(",");
      term = apply(op, term, nested(&Parser::disjunction));
    } else {
      if (scanner_.sees(",")) scanner_.reject(name + " takes one value");
      term = apply(op, term);
    }
    close(")");
    return term;
  }

  void take_object(ObjectNames& names) {
    const std::string name = scanner_.take_object();
    if (name.empty()) scanner_.expected("a particle or jet, such as j1,");
    std::optional<Parser> definition = open_definition(name);
    if (!definition) return names.push_back(name);
    do {
      definition->take_object(names);
    } while (definition->scanner_.take("+") || !definition->scanner_.at_end());
  }

  // Commas part the arguments; within one, objects side by side or joined by + are added.
  std::vector<ObjectNames> object_arguments() {
    std::vector<ObjectNames> arguments(1);
    while (true) {
      take_object(arguments.back());
      if (scanner_.take(")")) return arguments;
      if (scanner_.take(",")) {
        arguments.emplace_back();
      } else if (!scanner_.take("+") && scanner_.at_end()) {
        scanner_.expected("')'");
      }
    }
  }

  Scanner scanner_;
  Vocabulary& vocabulary_;
  Program& program_;
  Scope& scope_;
  int depth_;
};

}  // namespace

Quantity parse_quantity(const UserText& text, Vocabulary& vocabulary) {
  Parser parser(text, vocabulary);
  return parser.quantity(parser.whole());
}

Condition parse_condition(const UserText& text, Vocabulary& vocabulary) {
  Parser parser(text, vocabulary);
  return parser.condition(parser.whole());
}

}  // namespace tevjet::expressions
