#include "checks/warnings/name_uses.hpp"

#include <algorithm>

#include "analysis/expressions/scanner.hpp"

namespace tevjet {
namespace {

class NameCollector {
 public:
  explicit NameCollector(const AnalysisSettings& analysis) : analysis_(analysis) {}

  void add(const UserText& expression, NameUse::Place place) {
    expression_ = &expression;
    place_ = place;
    open_.clear();
    scan(expression);
  }
  void add(const std::optional<UserText>& expression, NameUse::Place place) {
    if (expression) add(*expression, place);
  }

  std::vector<NameUse> uses;

 private:
  static constexpr int plain_bracket = -1;

  void scan(const UserText& text) {
    constexpr std::string_view signs = "+-*/^<>=!&|,";
    expressions::Scanner scanner(text);
    while (!scanner.at_end()) {
      if (scanner.take("(")) {
        open_.push_back(plain_bracket);
      } else if (scanner.take(")")) {
        if (!open_.empty()) open_.pop_back();
      } else if (!scanner.take_number() && !take_name(scanner) &&
                 std::ranges::none_of(signs, [&](const char& c) {
                   return scanner.take({&c, 1});
                 })) {
        return;
      }
    }
  }

  bool take_name(expressions::Scanner& scanner) {
    const bool is_object =
        !open_.empty() && open_.back() != plain_bracket &&
        (uses[open_.back()].depends_on_frame() || uses[open_.back()].is_any_of({"m", "has_b"}));
    const std::string typed = is_object ? scanner.take_object() : scanner.take_word();
    const std::string name = lower_case(typed);
    if (name.empty()) return false;
    const auto definition =
        std::ranges::find(analysis_.definitions, name,
                          [](const Definition& known) { return lower_case(known.name.text); });
    if (definition != analysis_.definitions.end()) {
      scan(definition->text);
    } else if (is_object) {
      uses[open_.back()].objects.push_back(name);
    } else {
      const auto is_lab = [&](int n) { return n != plain_bracket && uses[n].name == "lab"; };
      uses.push_back({name, typed, place_, expression_, std::ranges::any_of(open_, is_lab)});
      if (scanner.take("(")) {
        open_.push_back(static_cast<int>(uses.size()) - 1);
      } else if (place_ == NameUse::Place::keep && uses.back().depends_on_frame()) {
        uses.back().objects = {"j"};
      }
    }
    return true;
  }

  const AnalysisSettings& analysis_;
  const UserText* expression_ = nullptr;
  NameUse::Place place_ = {};
  std::vector<int> open_;  // For each open bracket, the use that it belongs to.
};

}  // namespace

bool NameUse::is_any_of(std::initializer_list<std::string_view> names) const {
  return std::ranges::find(names, name) != names.end();
}

bool NameUse::depends_on_frame() const {
  return is_any_of({"pt", "et", "e", "px", "py", "pz", "y", "eta", "theta", "phi", "mt", "dr",
                    "dphi", "dy", "angle", "transverse_mass"});
}

std::vector<NameUse> name_uses(const AnalysisSettings& analysis) {
  using Place = NameUse::Place;
  NameCollector collector(analysis);
  collector.add(analysis.renormalization_scale, Place::scale);
  collector.add(analysis.factorization_scale, Place::scale);
  if (analysis.jets) collector.add(analysis.jets->keep, Place::keep);
  for (const UserText& cut : analysis.cuts) collector.add(cut, Place::cut);
  for (const HistogramSettings& histogram : analysis.histograms) {
    for (const HistogramAxis& axis : histogram.shape.axes())
      collector.add(axis.of, Place::histogram);
    collector.add(histogram.condition, Place::histogram);
    collector.add(histogram.weight, Place::weight);
  }
  return std::move(collector.uses);
}

}  // namespace tevjet
