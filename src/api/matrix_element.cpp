#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "amplitude/standard_amplitudes.hpp"
#include "api/setup_data.hpp"
#include "card/card.hpp"
#include "process/process_string.hpp"

namespace tevjet {
namespace {

Model model_of(const CardNode& card) {
  CardNode reduced = parse_yaml("{process: e+ e- > j j, beams: [1, 1]}", "MatrixElement");
  for (const CardNode& item : card.items) {
    const std::string key = folded(item.key.text);
    if (key == "model" || key == "exchange" || key == "exchange_channel" || key == "parameters")
      reduced.items.push_back(item);
  }
  return read_card(reduced).model;
}

}  // namespace

// Kernels are planned when they are first needed.
struct MatrixElement::Kernels {
  Kernels(const std::string& text, const Model& chosen)
      : name{text, "MatrixElement '" + text + "'"},
        model(chosen),
        subprocess(parse_process(name)),
        amplitudes(make_standard_amplitudes(model, LoopUse::single_points)) {
    if (std::ranges::any_of(subprocess.ids, [](int id) { return is_hadron(id) || id == pdg::jet; }))
      name.reject("name each flavour instead of 'p' and 'j'");
    const std::optional<int> power = amplitudes->alphas_power(subprocess);
    if (!power) name.reject("there is no tree diagram; check the flavours, 'exchange' and 'model'");
    norm = std::pow(model.parameters.alphas, *power) / subprocess.symmetry_factor();
  }

  Momenta checked(const PointMomenta& momenta) const {
    constexpr double tolerance = 1e-8;
    if (std::ssize(momenta) != subprocess.legs())
      name.reject(fmt::format("give {} momenta, not {}", subprocess.legs(), momenta.size()));
    Momenta packed{};
    FourVector<double> excess{};
    for (int leg = 0; leg < subprocess.legs(); ++leg) {
      const auto [e, x, y, z] = momenta[leg];
      const FourVector<double> p{e, x, y, z};
      const double mass = model.parameters.mass(subprocess.ids[leg]);
      if (!(e > 0 && abs(mass_squared(p) - mass * mass) <= tolerance * e * e)) {
        name.reject(fmt::format("leg {} has E = {} and p^2 = {}; it needs E > 0 and p^2 = {}", leg,
                                e, mass_squared(p), mass * mass));
      }
      packed[leg] = broadcast(p);
      excess += leg < 2 ? p : -p;
    }
    if (abs(excess.e) + abs(excess.x) + abs(excess.y) + abs(excess.z) >
        tolerance * (momenta[0][0] + momenta[1][0]))
      name.reject("momentum is not conserved; the two incoming legs come first");
    return packed;
  }

  /// At alpha_s = 1 and without the symmetry factor, as the loops are.
  double tree(const Momenta& p, int i, int j) {
    std::unique_lock lock(planning);
    std::unique_ptr<TreeKernel>& kernel = trees[{i, j}];
    if (!kernel) kernel = amplitudes->trees({{subprocess, i, j}});
    lock.unlock();
    std::vector<Pack> workspace(kernel->workspace_size());
    Pack value;
    kernel->evaluate(p, {}, workspace, {&value, 1});
    return lane(value, 0);
  }

  Laurent loop(const Momenta& p, double mu) {
    std::unique_lock lock(planning);
    if (!loops) loops = amplitudes->loops({subprocess});
    lock.unlock();
    std::vector<Pack> workspace(loops->workspace_size());
    Laurent term;
    if (loops->evaluate(p, mu * mu, workspace, {&term, 1}).unstable > 0)
      name.reject("the one-loop term cannot be computed accurately here; move the point");
    return term;
  }

  UserText name;
  Model model;
  Subprocess subprocess;
  std::unique_ptr<Amplitudes> amplitudes;
  double norm;
  std::mutex planning;
  std::map<std::pair<int, int>, std::unique_ptr<TreeKernel>> trees;
  std::unique_ptr<LoopKernel> loops;
};

MatrixElement::MatrixElement(const std::string& subprocess, const Setup& setup)
    : kernels_(std::make_shared<Kernels>(subprocess, model_of(setup.data_->card))) {}

double MatrixElement::born(const PointMomenta& momenta) const {
  return kernels_->norm * kernels_->tree(kernels_->checked(momenta), -1, -1);
}

double MatrixElement::colour_correlated(const PointMomenta& momenta, int i, int j) const {
  const Subprocess& subprocess = kernels_->subprocess;
  if (std::min(i, j) < 0 || std::max(i, j) >= subprocess.legs())
    kernels_->name.reject(fmt::format("the legs are 0 to {}", subprocess.legs() - 1));
  const Momenta p = kernels_->checked(momenta);
  if (!is_coloured(subprocess.ids[i]) || !is_coloured(subprocess.ids[j])) return 0;
  return kernels_->norm * kernels_->tree(p, std::min(i, j), std::max(i, j));
}

OneLoop MatrixElement::one_loop(const PointMomenta& momenta, double mu) const {
  if (!(mu > 0)) kernels_->name.reject("give a positive scale");
  const Momenta p = kernels_->checked(momenta);
  const Laurent term = kernels_->loop(p, mu);
  const double tree = kernels_->tree(p, -1, -1);
  return {lane(term.double_pole, 0) / tree, lane(term.single_pole, 0) / tree,
          lane(term.finite, 0) / tree};
}

}  // namespace tevjet
