#include "analysis/expressions/definitions.hpp"

#include <algorithm>
#include <set>

#include "analysis/expressions/scanner.hpp"

namespace tevjet::expressions {
namespace {

// A search in depth. `path` ends with the definition whose text is to be followed.
void follow_uses(const std::vector<Definition>& definitions, std::vector<const Definition*>& path,
                 std::set<const Definition*>& cleared) {
  if (cleared.contains(path.back())) return;
  for (const std::string& word : Scanner(path.back()->text).take_names()) {
    const Definition* used = find_definition(definitions, word);
    if (!used) continue;
    if (auto step = std::ranges::find(path, used); step != path.end()) {
      std::string circle;
      for (; step != path.end(); ++step) circle += (*step)->name.text + " -> ";
      used->name.reject("the definition '" + used->name.text + "' uses itself (" + circle +
                        used->name.text + "); write one of these without the other");
    }
    path.push_back(used);
    follow_uses(definitions, path, cleared);
    path.pop_back();
  }
  cleared.insert(path.back());
}

}  // namespace

const Definition* find_definition(const std::vector<Definition>& definitions,
                                  const std::string& name) {
  const std::string wanted = lower_case(name);
  const auto found = std::ranges::find_if(definitions, [&](const Definition& definition) {
    return definition.name.text.size() == name.size() && lower_case(definition.name.text) == wanted;
  });
  return found == definitions.end() ? nullptr : &*found;
}

void refuse_cycles(const std::vector<Definition>& definitions) {
  std::set<const Definition*> cleared;
  for (const Definition& definition : definitions) {
    std::vector<const Definition*> path = {&definition};
    follow_uses(definitions, path, cleared);
  }
}

}  // namespace tevjet::expressions
