#include "analysis/expressions/constant_expression.hpp"

#include "analysis/expressions/parser.hpp"

namespace tevjet::expressions {

double evaluate_constant(const UserText& text) {
  Scanner scanner(text);
  for (const std::string& name : scanner.take_names()) {
    if (lower_case(name) == "pi" || arithmetic_function(name)) continue;
    scanner.reject("'" + name + "' cannot stand here; use numbers and pi, as in '2 * pi / 3'");
  }
  const AnalysisSettings no_analysis;
  const EventLayout no_event{};
  Vocabulary vocabulary(no_analysis, no_event, {});
  const auto number = vocabulary.program().constant_value(parse_quantity(text, vocabulary).value);
  if (!number) scanner.reject("it must be a constant");
  return *number;
}

}  // namespace tevjet::expressions
