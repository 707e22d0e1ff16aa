#include "analysis/expressions/dis_sampling.hpp"

#include <algorithm>

#include "analysis/frames.hpp"

namespace tevjet::expressions {
namespace {

DisVariables variables_of_the_cuts(const Vocabulary& vocabulary) {
  if (vocabulary.has_used_bjorken_x()) return DisVariables::q_squared_and_x;
  const bool cuts_on_q_squared =
      std::ranges::count(vocabulary.externals(), External::Kind::q_squared, &External::kind) > 0;
  const AnalysisSettings& card = vocabulary.settings();
  return cuts_on_q_squared || card.cuts.empty() || card.frame == Frame::breit
             ? DisVariables::q_squared_and_y
             : DisVariables::pt_and_y;
}

// A positive factor times powers of Q^2, the inelasticity and the lepton's pT^2.
struct Monomial {
  double factor = 1;
  int q_squared = 0, y = 0, pt_squared = 0;

  Monomial inverse() const { return {1 / factor, -q_squared, -y, -pt_squared}; }
  Monomial operator*(const Monomial& b) const {
    return {factor * b.factor, q_squared + b.q_squared, y + b.y, pt_squared + b.pt_squared};
  }
  bool is_number() const { return q_squared == 0 && y == 0 && pt_squared == 0; }
};

class Bounds {
 public:
  Bounds(Vocabulary& vocabulary, std::vector<Value> cuts, std::optional<int> lepton_leg)
      : vocabulary_(vocabulary), lepton_leg_(lepton_leg) {
    while (!cuts.empty()) {
      const Program::Node node = vocabulary.program().node(cuts.back());
      cuts.pop_back();
      if (node.op == Op::both) cuts.insert(cuts.end(), {node.a, node.b});
      if (node.op != Op::less && node.op != Op::less_equal) continue;
      const auto a = as_monomial(node.a), b = as_monomial(node.b);
      if (a && b) below_one_.push_back(*a * b->inverse());
    }
  }

  DisSampling::Range range_of(const Monomial& variable) const {
    DisSampling::Range range;
    for (const Monomial& bounded : below_one_) {
      const Monomial high = variable * bounded.inverse(), low = variable * bounded;
      if (high.is_number()) range.high = std::min(range.high, high.factor);
      if (low.is_number()) range.low = std::max(range.low, low.factor);
    }
    return range;
  }

 private:
  bool is_lepton_pt_squared(const Program::Node& node) const {
    const Objects& objects = vocabulary_.objects();
    const auto is_lepton = [&](int position) { return 2 + position == lepton_leg_; };
    // If a decay gives its like, the lepton's place goes to whichever is the harder.
    for (const std::vector<int>& set : objects.ordered_sets()) {
      if (std::ranges::any_of(set, is_lepton)) return false;
    }
    return node.op == Op::sum_of_squares &&
           std::ranges::any_of(objects.particles(), [&](const MomentumInput& input) {
             return is_lepton(input.index) && node.a == input.registers.x &&
                    node.b == input.registers.y;
           });
  }

  // Comparisons leave Bjorken's x as two products, one within the other.
  std::optional<Monomial> as_monomial(Value value, int products = 2) const {
    const Program::Node node = vocabulary_.program().node(value);
    if (node.op == Op::constant && node.number > 0) return Monomial{node.number};
    if (is_lepton_pt_squared(node)) return Monomial{.pt_squared = 1};
    if (node.op == Op::external) {
      const External::Kind kind = vocabulary_.externals()[node.a].kind;
      if (kind == External::Kind::q_squared) return Monomial{.q_squared = 1};
      if (kind == External::Kind::inelasticity) return Monomial{.y = 1};
    }
    if (node.op != Op::multiply || products == 0) return {};
    const auto a = as_monomial(node.a, products - 1), b = as_monomial(node.b, products - 1);
    return a && b ? std::optional(*a * *b) : std::nullopt;
  }

  Vocabulary& vocabulary_;
  std::optional<int> lepton_leg_;
  std::vector<Monomial> below_one_;
};

}  // namespace

// The pT is taken only outside the Breit frame, and is then the same in every frame of the card.
DisSampling dis_sampling(Vocabulary& vocabulary, const std::vector<Value>& cuts,
                         const EventLayout& layout) {
  const DisVariables variables = variables_of_the_cuts(vocabulary);
  const Bounds bounds(vocabulary, cuts, scattered_lepton(layout));
  const Monomial q_squared{.q_squared = 1}, y{.y = 1}, pt_squared{.pt_squared = 1};
  const Monomial bjorken_x{1 / square(beam_sqrt_s(layout)), 1, -1};
  return {variables, bounds.range_of(variables == DisVariables::pt_and_y ? pt_squared : q_squared),
          bounds.range_of(variables == DisVariables::q_squared_and_x ? bjorken_x : y)};
}

}  // namespace tevjet::expressions
