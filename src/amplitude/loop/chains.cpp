#include "amplitude/loop/chains.hpp"

#include <cmath>
#include <limits>

namespace tevjet::loop {
namespace {

using enum Action;

double cost_of(const std::vector<Link>& links) {
  int helicities = 1, rank = 0;
  for (const Link& link : links) helicities *= link.inner() * link.inner2();
  helicities /= links.front().inner();
  double cost = 0;
  for (const Link& link : links) {
    const Effect effect = effect_of(link.action);
    const int left = helicities / link.inner2() / (&link == &links.front() ? 1 : link.inner());
    cost +=
        integrals::monomial_count(rank) * (helicities * effect.cost_in + left * effect.cost_out);
    helicities = left;
    rank += effect.rank;
  }
  return cost * effect_of(links.front().action).components;
}

void append_trace(std::vector<Link>& links) {
  for (const auto& [plain, traced] : {std::pair{three_gluons, three_gluons_and_trace},
                                      std::pair{end_undotted, end_undotted_and_trace},
                                      std::pair{end_dotted, end_dotted_and_trace},
                                      std::pair{propagate_undotted, propagate_undotted_and_trace},
                                      std::pair{propagate_dotted, propagate_dotted_and_trace}}) {
    if (links.back().action != plain) continue;
    links.back().action = traced;
    return;
  }
  links.push_back({trace});
}

std::vector<Link> cheapest_cut(const std::vector<Link>& ring) {
  std::vector<Link> best, links;
  double least = std::numeric_limits<double>::infinity();
  for (auto start = ring.begin(); start != ring.end(); ++start) {
    if (start->field == nullptr) continue;
    links.assign(start, ring.end());
    links.insert(links.end(), ring.begin(), start);
    append_trace(links);
    if (const double cost = cost_of(links); cost < least) least = cost, best = links;
  }
  return best;
}

// Follows the Feynman rules of recursion/lorentz.cpp around the ring.
class ChainSearch {
 public:
  enum class Line { gluon, undotted, dotted };

  ChainSearch(const Parameters& parameters, const LoopDiagram& diagram)
      : parameters_(parameters), ring_(diagram.vertices) {}

  void start_from(Line line, double factor) {
    start_ = line;
    vertex(0, line, factor);
  }

  // A ghost has the momentum of the line after its vertex, and an antighost that of the line
  // before.
  void add_ghosts(double factor) {
    for (const std::size_t shift : {std::size_t{0}, ring_.size() - 1}) {
      std::vector<Link> links;
      for (std::size_t n = 0; n < ring_.size(); ++n) {
        const unsigned legs = ring_[(n + shift) % ring_.size()].later_legs;
        links.push_back({ghost, &ring_[n].subtree->boson, nullptr, legs});
      }
      chains.push_back({cheapest_cut(links), -factor * std::pow(0.5, ring_.size())});
    }
  }

  std::vector<Chain> chains;

 private:
  static Line flipped(Line line) { return line == Line::dotted ? Line::undotted : Line::dotted; }

  void vertex(std::size_t n, Line line, double factor) {
    if (n == ring_.size()) {
      if (line == start_) chains.push_back({cheapest_cut(links_), factor});
      return;
    }
    const Rule& rule = *ring_[n].rule;
    const Subtree& tree = *ring_[n].subtree;
    const auto add = [&](const Link& link, Line out, double c) {
      if (link.field->helicities.empty()) return;
      links_.push_back(link);
      propagator(n, out, c * rule.coupling * factor);
      links_.pop_back();
    };
    const bool dotted = line == Line::dotted;
    const double conjugation = rule.out < 0 ? -1 : 1;
    if (rule.lorentz == Lorentz::three_vectors) {
      const unsigned before = n == 0 ? 0 : ring_[n - 1].later_legs;
      add({three_gluons, &tree.boson, nullptr, before, ring_[n].later_legs}, line, -1);
    } else if (rule.lorentz == Lorentz::four_vectors) {
      add({four_gluons, &tree.boson, &ring_[n].second->boson}, line, 1);
    } else if (rule.lorentz == Lorentz::yukawa) {
      add({yukawa, &tree.boson}, line, 1);
    } else if (line == Line::gluon) {
      add({start_undotted, &tree.undotted}, Line::dotted, conjugation);
      add({start_dotted, &tree.dotted}, Line::undotted, conjugation);
    } else if (rule.out == pdg::gluon) {
      add(dotted ? Link{end_dotted, &tree.undotted} : Link{end_undotted, &tree.dotted}, Line::gluon,
          2);
    } else if (!rule.is_chiral() ||
               (rule.lorentz == Lorentz::left_current) == (dotted == (rule.out > 0))) {
      add({dotted ? slash_dotted : slash_undotted, &tree.boson}, flipped(line), conjugation);
    }
  }

  // 1 for a gluon, and -(k-slash + m) for a quark.
  void propagator(std::size_t n, Line line, double factor) {
    if (line == Line::gluon) return vertex(n + 1, line, factor);
    const Action action = line == Line::dotted ? propagate_dotted : propagate_undotted;
    links_.push_back({action, nullptr, nullptr, ring_[n].later_legs});
    vertex(n + 1, flipped(line), -factor);
    links_.pop_back();
    if (const double m = parameters_.mass(ring_[n].rule->out); m > 0) {
      vertex(n + 1, line, -m * factor);
    }
  }

  const Parameters& parameters_;
  const std::vector<LoopVertex>& ring_;
  Line start_ = Line::gluon;
  std::vector<Link> links_;
};

}  // namespace

Effect effect_of(Action action) {
  switch (action) {
    case slash_undotted:
    case slash_dotted:
      return {2, 0, 16, 8};
    case yukawa:
      return {2, 0, 8, 8};
    case start_undotted:
    case start_dotted:
      return {4, 0, 16, 8};
    case end_undotted:
    case end_dotted:
      return {2, 0, 16, 16};
    case four_gluons:
      return {4, 0, 100, 0};
    case three_gluons:
      return {4, 1, 64, 220};
    case three_gluons_and_trace:
      return {4, 1, 40, 16};
    case ghost:
      return {1, 1, 16, 32};
    case propagate_undotted:
    case propagate_dotted:
      return {2, 1, 0, 40};
    case end_undotted_and_trace:
    case end_dotted_and_trace:
      return {2, 0, 4, 2};
    case propagate_undotted_and_trace:
    case propagate_dotted_and_trace:
      return {2, 1, 0, 20};
    default:
      return {0, 0, 0, 4};
  }
}

std::vector<Chain> chains_of(const Parameters& parameters, const LoopDiagram& diagram) {
  using enum ChainSearch::Line;
  ChainSearch search(parameters, diagram);
  if (diagram.vertices.back().rule->out == pdg::gluon) {
    search.start_from(gluon, diagram.factor);
  } else {
    search.start_from(undotted, diagram.factor);
    search.start_from(dotted, diagram.factor);
  }
  const auto has_three_gluons = [](const LoopVertex& vertex) {
    return vertex.rule->lorentz == Lorentz::three_vectors;
  };
  if (std::ranges::all_of(diagram.vertices, has_three_gluons)) search.add_ghosts(diagram.factor);
  return std::move(search.chains);
}

}  // namespace tevjet::loop
