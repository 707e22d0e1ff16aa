#include "pdf/evolution/evolution.hpp"

#include <algorithm>

#include "numerics/constants.hpp"
#include "pdf/evolution/convolution.hpp"
#include "pdf/pdf_set.hpp"

namespace tevjet {
namespace {

// The densities on one grid of equal steps in y = ln(1/x). They depend only on larger x, so a short
// and fine grid can be evolved by itself.
class EvolvingGrid {
 public:
  EvolvingGrid(double step, int nodes, const std::function<InputDensities(double)>& input)
      : step_(step), nodes_(nodes), state_(static_cast<std::size_t>(components) * nodes) {
    for (int i = 1; i < nodes; ++i) {
      const InputDensities f = input(exp(-i * step));
      part(state_, gluon)[i] = f.gluon;
      part(state_, pdg::down)[i] = f.d_valence + 2 * f.d_bar;
      part(state_, pdg::up)[i] = f.u_valence + 2 * f.u_bar;
      part(state_, pdg::strange)[i] = 2 * f.strange;
      part(state_, valence + pdg::down)[i] = f.d_valence;
      part(state_, valence + pdg::up)[i] = f.u_valence;
    }
  }

  void set_flavours(int nf) {
    nf_ = nf;
    weights_ = convolution_weights(step_, nodes_, nf);
  }

  // One Runge-Kutta step in ln Q^2, given alpha_s/(2 pi) at its start, middle and end.
  void advance(double step, const std::array<double, 3>& a) {
    const State k1 = derivative(state_, a[0]);
    const State k2 = derivative(moved(k1, step / 2), a[1]);
    const State k3 = derivative(moved(k2, step / 2), a[1]);
    const State k4 = derivative(moved(k3, step), a[2]);
    for (std::size_t i = 0; i < state_.size(); ++i) {
      state_[i] += step / 6 * (k1[i] + 2 * k2[i] + 2 * k3[i] + k4[i]);
    }
  }

  bool reaches(double y) const { return y / step_ + interpolation_nodes < nodes_; }

  // Appends x f at y to each flavour.
  void append_densities(double y, MemberGrid& grid) const {
    const int first = std::max(static_cast<int>(y / step_) + 1 - interpolation_nodes / 2, 0);
    const auto shares = lagrange_weights(y / step_ - first);
    const auto value = [&](int component) {
      double sum = 0;
      for (int j = 0; j < interpolation_nodes; ++j) {
        sum += shares[j] * state_[component * nodes_ + first + j];
      }
      return sum;
    };
    grid.xf[flavour_index(pdg::gluon)].push_back(value(gluon));
    for (int id = pdg::down; id <= pdg::bottom; ++id) {
      const double plus = value(id), minus = id <= pdg::up ? value(valence + id) : 0;
      grid.xf[flavour_index(id)].push_back((plus + minus) / 2);
      grid.xf[flavour_index(-id)].push_back((plus - minus) / 2);
    }
  }

 private:
  // The gluon; q + qbar at the quark's id; and q - qbar of d and u at `valence` + id.
  using State = std::vector<double>;
  static constexpr int gluon = 0, valence = pdg::bottom, components = valence + pdg::up + 1;

  template <class Vector>
  auto part(Vector& state, int component) const -> decltype(std::span(state)) {
    return std::span(state).subspan(component * nodes_, nodes_);
  }

  State moved(const State& slope, double step) const {
    State result = state_;
    for (std::size_t i = 0; i < result.size(); ++i) result[i] += step * slope[i];
    return result;
  }

  State derivative(const State& state, double a) const {
    std::array<std::vector<double>, splitting::kernels> p;
    for (int k = 0; k < splitting::kernels; ++k) {
      p[k].resize(nodes_);
      for (int j = 0; j < nodes_; ++j) p[k][j] = a * (weights_[j][0][k] + a * weights_[j][1][k]);
    }
    std::vector<double> singlet(nodes_), shared(nodes_);
    for (int id = 1; id <= nf_; ++id) {
      for (int i = 0; i < nodes_; ++i) singlet[i] += part(state, id)[i];
    }
    add_convolution(p[splitting::pure_singlet], singlet, shared);
    add_convolution(p[splitting::qg], part(state, gluon), shared);

    State slope(state.size());
    add_convolution(p[splitting::gq], singlet, part(slope, gluon));
    add_convolution(p[splitting::gg], part(state, gluon), part(slope, gluon));
    for (int id = 1; id <= nf_; ++id) {
      for (int i = 0; i < nodes_; ++i) part(slope, id)[i] = shared[i] / nf_;
      add_convolution(p[splitting::plus], part(state, id), part(slope, id));
    }
    for (const int id : {pdg::down, pdg::up}) {
      add_convolution(p[splitting::minus], part(state, valence + id), part(slope, valence + id));
    }
    return slope;
  }

  double step_;
  int nodes_, nf_ = 0;
  State state_;
  std::vector<KernelValues> weights_;
};

// Equal steps in ln(1/x) + 9 (1 - x): ten times as dense at large x, where the densities fall fast.
std::vector<double> evolved_x_knots() {
  constexpr double smallest_x = 1e-8, stretch = 9;
  constexpr int intervals = 200;
  const auto stretched = [](double y) { return y - stretch * std::expm1(-y); };
  std::vector<double> knots(intervals + 1);
  double y = 0;
  for (int i = 0; i <= intervals; ++i) {
    const double target = stretched(-log(smallest_x)) * i / intervals;
    for (int iteration = 0; iteration < 6; ++iteration) {
      y += (target - stretched(y)) / (1 + stretch * exp(-y));
    }
    knots[intervals - i] = exp(-y);
  }
  knots.front() = smallest_x;
  return knots;
}

// Equal steps in ln ln(Q/Lambda), in which the densities change evenly.
std::vector<double> evolved_q_squared_knots(double low, double high, int intervals) {
  constexpr double lambda = 0.25;
  const double growth = log(high / lambda) / log(low / lambda);
  std::vector<double> knots = {low * low};
  for (int i = 1; i < intervals; ++i) {
    knots.push_back(square(lambda * std::pow(low / lambda, std::pow(growth, 1.0 * i / intervals))));
  }
  knots.push_back(high * high);
  return knots;
}

}  // namespace

MemberGrid evolve(const std::function<InputDensities(double)>& input, const SetCoupling& coupling,
                  double charm_mass, double bottom_mass) {
  std::array<EvolvingGrid, 3> finest_first = {
      {{0.1 / 16, 96, input}, {0.1 / 4, 96, input}, {0.1, 192, input}}};
  MemberGrid result;
  result.x = evolved_x_knots();
  const auto a = [&](double q_squared) { return lane(coupling.alphas(q_squared), 0) / (2 * pi); };
  const auto evolve_through = [&](const std::vector<double>& knots, int nf) {
    for (EvolvingGrid& grid : finest_first) grid.set_flavours(nf);
    double from = knots.front();
    for (const double to : knots) {
      for (EvolvingGrid& grid : finest_first) {
        if (to > from) grid.advance(log(to / from), {a(from), a(sqrt(from * to)), a(to)});
      }
      from = to;
      result.q_squared.push_back(to);
      for (const double x : result.x) {
        const double y = -log(x);
        const auto reaches = [&](const EvolvingGrid& grid) { return grid.reaches(y); };
        std::ranges::find_if(finest_first, reaches)->append_densities(y, result);
      }
    }
  };
  constexpr double highest_q = 1e5;
  evolve_through(evolved_q_squared_knots(charm_mass, bottom_mass, 16), 4);
  evolve_through(evolved_q_squared_knots(bottom_mass, highest_q, 40), 5);
  return result;
}

}  // namespace tevjet
