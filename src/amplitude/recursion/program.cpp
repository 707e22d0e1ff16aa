#include "amplitude/recursion/program.hpp"

#include <algorithm>
#include <map>

#include "amplitude/tuning.hpp"

namespace tevjet::inline recursion {
namespace {

using amplitude_tuning::reordering_window;

/// The terms of one node that have the same operation.
struct Piece {
  Shape shape;
  int node;
  std::span<const Term> terms;
  int scale;
};

template <class Function>
void for_each_operand(const Piece& piece, Function&& use) {
  for (const Term& term : piece.terms) use(term.a), use(term.b);
  use(piece.scale);
}

std::vector<bool> needed_nodes(std::span<const Node> nodes, std::span<const Term> terms,
                               std::span<const Value> outputs) {
  std::vector<bool> needed(nodes.size());
  for (const Value& output : outputs) needed[output.node] = true;
  for (auto n = std::ssize(nodes) - 1; n >= 0; --n) {
    if (!needed[n]) continue;
    needed[nodes[n].scale] = true;
    for (const Term& term : terms.subspan(nodes[n].first_term, nodes[n].terms)) {
      needed[term.a] = needed[term.b] = true;
    }
  }
  return needed;
}

void append_pieces(std::span<const Node> nodes, int n, std::span<const Term> terms,
                   std::vector<Piece>& pieces) {
  for (std::size_t first = 0, end = 0; first < terms.size(); first = end) {
    const Term& term = terms[first];
    while (end < terms.size() && terms[end].op == term.op) ++end;
    const int scale = end == terms.size() ? nodes[n].scale : unity.node;
    const bool is_overlap = term.op == Op::overlap_re || term.op == Op::overlap_im;
    using enum Shape::Start;
    const Shape shape = {term.op,
                         first > 0     ? previous
                         : term.c == 1 ? unit
                                       : zero,
                         scale != unity.node, static_cast<std::uint32_t>(end - first),
                         is_overlap ? nodes[term.a].size / 2 : 0};
    pieces.push_back({shape, n, terms.subspan(first, end - first), scale});
  }
}

/// The pieces of one shape.
struct Queue {
  Shape shape;
  std::vector<int> ready;
  int left = 0;
};

/// Reorders pieces into runs. The next run is of the shape that is nearest to being ready as a
/// whole. `last_piece` is scratch space for every node, and holds -1 before and after.
void group_by_shape(std::span<Piece> pieces, std::vector<int>& last_piece) {
  std::vector<Queue> queues;
  std::vector<int> queue_of(pieces.size()), awaited(pieces.size()), first_user(pieces.size(), -1);
  std::vector<std::pair<int, int>> users;  // Linked lists: a piece, and the next entry.
  for (int n = 0; n < std::ssize(pieces); ++n) {
    const auto wait_for = [&](int node) {
      if (last_piece[node] < 0) return;
      users.emplace_back(n, std::exchange(first_user[last_piece[node]], users.size()));
      ++awaited[n];
    };
    for_each_operand(pieces[n], wait_for);
    wait_for(pieces[n].node);
    last_piece[pieces[n].node] = n;
    queue_of[n] = std::ranges::find(queues, pieces[n].shape, &Queue::shape) - queues.begin();
    if (queue_of[n] == std::ssize(queues)) queues.push_back({pieces[n].shape, {}});
    ++queues[queue_of[n]].left;
    if (awaited[n] == 0) queues[queue_of[n]].ready.push_back(n);
  }
  const auto readiness = [](const Queue& queue) {
    return queue.ready.empty() ? 0 : static_cast<double>(queue.ready.size()) / queue.left;
  };
  std::vector<Piece> sorted;
  sorted.reserve(pieces.size());
  while (sorted.size() < pieces.size()) {
    Queue& queue = *std::ranges::max_element(queues, {}, readiness);
    for (std::size_t k = 0; k < queue.ready.size(); ++k, --queue.left) {
      sorted.push_back(pieces[queue.ready[k]]);
      for (int entry = first_user[queue.ready[k]]; entry >= 0; entry = users[entry].second) {
        const int user = users[entry].first;
        if (--awaited[user] == 0) queues[queue_of[user]].ready.push_back(user);
      }
    }
    queue.ready.clear();
  }
  for (const Piece& piece : pieces) last_piece[piece.node] = -1;
  std::ranges::copy(sorted, pieces.begin());
}

/// Hands out places in a workspace; the one freed last is the likeliest to be in the cache.
class Places {
 public:
  std::uint32_t take(std::uint32_t size) {
    auto& free = free_[size];
    if (free.empty()) return (end_ += size) - size;
    const std::uint32_t place = free.back();
    free.pop_back();
    return place;
  }
  void give_back(std::uint32_t place, std::uint32_t size) { free_[size].push_back(place); }
  std::uint32_t end() const { return end_; }

 private:
  std::map<std::uint32_t, std::vector<std::uint32_t>> free_;
  std::uint32_t end_ = 0;
};

Program assemble(std::span<const Node> nodes, std::span<const Piece> pieces,
                 std::span<const Value> outputs) {
  std::vector<int> uses(nodes.size());
  std::size_t steps = 0;
  for (const Value& output : outputs) ++uses[output.node];
  for (const Piece& piece : pieces) {
    for_each_operand(piece, [&](int node) { ++uses[node]; });
    steps += piece.terms.size();
  }
  Places places;
  std::vector<std::uint32_t> place(nodes.size());
  for (std::size_t n = 0; n < nodes.size() && nodes[n].terms == 0; ++n) {
    place[n] = places.take(nodes[n].size);
  }
  Program program;
  program.steps.reserve(steps);
  constexpr std::uint32_t bytes = sizeof(Pack);
  for (const Piece& piece : pieces) {
    if (piece.shape.start != Shape::Start::previous) {
      place[piece.node] = places.take(nodes[piece.node].size);
    }
    if (program.runs.empty() || program.runs.back().shape != piece.shape) {
      program.runs.push_back({piece.shape, 0});
    }
    ++program.runs.back().sums;
    for (std::uint32_t out = place[piece.node]; const Term& term : piece.terms) {
      program.steps.push_back({bytes * place[term.a], bytes * place[term.b], bytes * out,
                               bytes * place[piece.scale], term.c});
      if (term.op == Op::gather) out += 2;
    }
    for_each_operand(piece, [&](int node) {
      if (--uses[node] == 0) places.give_back(place[node], nodes[node].size);
    });
  }
  for (const Value& output : outputs) program.outputs.push_back({output.c, place[output.node]});
  program.workspace_size = places.end();
  return program;
}

}  // namespace

Program make_program(std::span<const Node> nodes, std::span<const Term> terms,
                     std::span<const Value> outputs) {
  const std::vector<bool> needed = needed_nodes(nodes, terms, outputs);
  std::vector<Piece> pieces;
  for (int n = 0; n < std::ssize(nodes); ++n) {
    if (needed[n])
      append_pieces(nodes, n, terms.subspan(nodes[n].first_term, nodes[n].terms), pieces);
  }
  std::vector<int> last_piece(nodes.size(), -1);
  const std::size_t windows = pieces.size() / reordering_window + 1;
  for (std::size_t n = 0; n < windows; ++n) {
    const std::size_t first = n * pieces.size() / windows, end = (n + 1) * pieces.size() / windows;
    group_by_shape(std::span(pieces).subspan(first, end - first), last_piece);
  }
  return assemble(nodes, pieces, outputs);
}

}  // namespace tevjet::inline recursion
