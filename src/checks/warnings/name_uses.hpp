// Which names a card's expressions use, and on which objects. They must have compiled.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/analysis_settings.hpp"

namespace tevjet {

struct NameUse {
  enum class Place { scale, cut, keep, histogram, weight };

  std::string name;  ///< In lower case, as are the objects.
  std::string typed;
  Place place;
  const UserText* expression;
  bool is_in_lab = false;  ///< Within `lab(...)`.
  std::vector<std::string> objects =
      {};  ///< Such as "e+" and "j1"; only a function of them has any.

  bool is_any_of(std::initializer_list<std::string_view> names) const;
  /// A function of objects whose value changes with the frame.
  bool depends_on_frame() const;
};

/// In the order of the card. The result points into `analysis`.
std::vector<NameUse> name_uses(const AnalysisSettings& analysis);

}  // namespace tevjet
