#include "pdf/isospin.hpp"

namespace tevjet {
namespace {

class AverageNucleon final : public DensityTable {
 public:
  AverageNucleon(std::shared_ptr<const DensityTable> proton, double proton_share)
      : proton_(std::move(proton)), z_(proton_share) {}

  int evaluate(const Pack& x, const Pack& q_squared, const Mask& wanted,
               std::span<Densities> members) const override {
    const int outside = proton_->evaluate(x, q_squared, wanted, members);
    for (Densities& xf : members) {
      for (const int sign : {1, -1}) {
        const Pack u = xf[flavour_index(sign * pdg::up)], d = xf[flavour_index(sign * pdg::down)];
        xf[flavour_index(sign * pdg::up)] = z_ * u + (1 - z_) * d;
        xf[flavour_index(sign * pdg::down)] = z_ * d + (1 - z_) * u;
      }
    }
    return outside;
  }

 private:
  std::shared_ptr<const DensityTable> proton_;
  double z_;
};

}  // namespace

std::shared_ptr<const DensityTable> average_nucleon(std::shared_ptr<const DensityTable> proton,
                                                    double proton_share) {
  return std::make_shared<AverageNucleon>(std::move(proton), proton_share);
}

// The midpoint rule in ln x. What it misses at small x largely cancels in the ratio.
std::optional<double> measured_proton_share(const PdfSet& set) {
  constexpr double q = 10, lowest_x = 1e-4;
  constexpr int points = 64;
  const auto table = set.table(std::nullopt);
  double up = 0, down = 0;
  for (int n = 0; n < points; ++n) {
    Densities xf;
    table->evaluate(std::pow(lowest_x, (n + 0.5) / points), q * q, every_lane(), {&xf, 1});
    up += lane(xf[flavour_index(pdg::up)] - xf[flavour_index(-pdg::up)], 0);
    down += lane(xf[flavour_index(pdg::down)] - xf[flavour_index(-pdg::down)], 0);
  }
  if (!(up > 0 && down > 0)) return {};
  return (2 * up - down) / (up + down);
}

}  // namespace tevjet
