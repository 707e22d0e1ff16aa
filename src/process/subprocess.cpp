#include "process/subprocess.hpp"

#include <algorithm>

#include "model/particles.hpp"

namespace tevjet {

std::string Subprocess::name() const {
  std::string text;
  for (int leg = 0; leg < legs(); ++leg) {
    text += leg == 0 ? "" : leg == 2 ? " > " : " ";
    text += particle_name(ids[leg]);
  }
  return text;
}

double Subprocess::symmetry_factor() const {
  double factor = 1;
  for (auto leg = ids.begin() + 2; leg != ids.end(); ++leg) {
    factor *= static_cast<double>(std::count(ids.begin() + 2, leg + 1, *leg));
  }
  return factor;
}

}  // namespace tevjet
