#include "analysis/shapes/event_shapes.hpp"

#include "analysis/shapes/broadening.hpp"
#include "analysis/shapes/heavy_jet_mass.hpp"
#include "analysis/shapes/jet_resolution.hpp"
#include "analysis/shapes/momentum_tensor.hpp"
#include "analysis/shapes/thrust.hpp"

namespace tevjet {

std::span<const EventShape> event_shapes() {
  static constexpr auto shapes =
      std::to_array<EventShape>({{"thrust", thrust, 10},
                                 {"c_parameter", c_parameter, 20},
                                 {"d_parameter", d_parameter, 20},
                                 {"heavy_jet_mass", heavy_jet_mass, 45},
                                 {"total_broadening", total_broadening, 60},
                                 {"wide_broadening", wide_broadening, 60},
                                 {"y23", jet_resolution<2>, 80},
                                 {"y34", jet_resolution<3>, 50},
                                 {"y45", jet_resolution<4>, 40}});
  return shapes;
}

}  // namespace tevjet
