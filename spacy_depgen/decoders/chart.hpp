// The one chart for projective parsing, generic over a grammar and a semiring.
//
// A grammar numbers its items and says how each is built:
//   int words(), size(), goal()
//   const std::vector<int>& order()    items, each after those it is built from
//   void edges(int item, F visit)      visit(Edge) for every way to build the item
// Each tree must have exactly one derivation.
#pragma once
#include <algorithm>
#include <cmath>
#include <vector>

#include "decoders/arc_scores.hpp"

namespace depgen {

constexpr int EMPTY_ITEM = 0;  // derives nothing, at no cost

struct Edge {
  int left, right;
  double score = 0;
  int dependent = 0, head = 0;  // the arc that this step adds, if dependent > 0
};

struct ScoredTree {
  double score;
  std::vector<int> heads;  // heads[0] is -1
};

struct MaxSemiring {
  using Value = double;
  Value zero() const { return IMPOSSIBLE; }
  Value one() const { return 0; }
  void add(Value& sum, Value left, Value right, const Edge& edge) const {
    sum = std::max(sum, left + right + edge.score);
  }
  void close(Value&) const {}
};

struct LogSemiring {
  using Value = double;
  double mass = 0;  // of the open item, relative to its best edge so far
  Value zero() const { return IMPOSSIBLE; }
  Value one() const { return 0; }
  void add(Value& peak, Value left, Value right, const Edge& edge) {
    const double score = left + right + edge.score;
    if (score > peak) {
      mass = mass * std::exp(peak - score) + 1;
      peak = score;
    } else if (score > peak - 40) {
      mass += std::exp(score - peak);
    }
  }
  void close(Value& peak) {
    if (mass > 0) peak += std::log(mass);
    mass = 0;
  }
};

struct TopKSemiring {
  struct Derivation {
    double score;
    Edge edge;
    int left_rank, right_rank;
  };
  using Value = std::vector<Derivation>;  // a heap while open, best first once closed
  size_t k;
  static bool better(const Derivation& a, const Derivation& b) { return a.score > b.score; }
  Value zero() const { return {}; }
  Value one() const { return {{0, {EMPTY_ITEM, EMPTY_ITEM}, 0, 0}}; }
  void add(Value& best, const Value& left, const Value& right, const Edge& edge) const {
    for (size_t i = 0; i < left.size(); i++)
      for (size_t j = 0; j < right.size() && (i + 1) * (j + 1) <= k; j++) {
        const double score = left[i].score + right[j].score + edge.score;
        if (score == IMPOSSIBLE || (best.size() == k && score <= best[0].score)) break;
        if (best.size() == k) {
          std::pop_heap(best.begin(), best.end(), better);
          best.pop_back();
        }
        best.push_back({score, edge, int(i), int(j)});
        std::push_heap(best.begin(), best.end(), better);
      }
  }
  void close(Value& best) const { std::sort_heap(best.begin(), best.end(), better); }
};

template <class Grammar, class Semiring>
std::vector<typename Semiring::Value> fill_chart(Grammar& grammar, Semiring semiring) {
  std::vector<typename Semiring::Value> chart(grammar.size(), semiring.zero());
  chart[EMPTY_ITEM] = semiring.one();
  for (int item : grammar.order()) {
    auto sum = semiring.zero();
    grammar.edges(item, [&](const Edge& edge) {
      semiring.add(sum, chart[edge.left], chart[edge.right], edge);
    });
    semiring.close(sum);
    chart[item] = std::move(sum);
  }
  return chart;
}

// Follows choose(item, rank), which gives a TopKSemiring::Derivation, down from the goal.
template <class Grammar, class Choose>
std::vector<int> read_heads(Grammar& grammar, int rank, Choose choose) {
  std::vector<int> heads(grammar.words() + 1, -1);
  std::vector<std::pair<int, int>> pending{{grammar.goal(), rank}};
  while (!pending.empty()) {
    const auto [item, item_rank] = pending.back();
    pending.pop_back();
    if (item == EMPTY_ITEM) continue;
    const TopKSemiring::Derivation step = choose(item, item_rank);
    if (step.edge.dependent) heads[step.edge.dependent] = step.edge.head;
    pending.push_back({step.edge.left, step.left_rank});
    pending.push_back({step.edge.right, step.right_rank});
  }
  return heads;
}

// The k best trees, best first; fewer when fewer exist.
template <class Grammar>
std::vector<ScoredTree> best_trees(Grammar& grammar, int k) {
  std::vector<ScoredTree> trees;
  if (k > 1) {
    const auto chart = fill_chart(grammar, TopKSemiring{size_t(k)});
    const auto stored = [&](int item, int rank) { return chart[item][rank]; };
    for (const auto& top : chart[grammar.goal()])
      trees.push_back({top.score, read_heads(grammar, trees.size(), stored)});
    return trees;
  }
  const auto chart = fill_chart(grammar, MaxSemiring());
  // Searching the few items of the best tree again is cheaper than a back pointer in every cell.
  const auto search = [&](int item, int) {
    TopKSemiring::Derivation best{IMPOSSIBLE, {EMPTY_ITEM, EMPTY_ITEM}, 0, 0};
    grammar.edges(item, [&](const Edge& edge) {
      const double score = chart[edge.left] + chart[edge.right] + edge.score;
      if (score > best.score) best = {score, edge, 0, 0};
    });
    return best;
  };
  if (chart[grammar.goal()] > IMPOSSIBLE)
    trees.push_back({chart[grammar.goal()], read_heads(grammar, 0, search)});
  return trees;
}

// Returns log Z, and adds each arc's probability to marginals[dependent][head] unless it is null.
template <class Grammar>
double inside_outside(Grammar& grammar, double* marginals) {
  const auto inside = fill_chart(grammar, LogSemiring());
  const double log_z = inside[grammar.goal()];
  if (!marginals || log_z == IMPOSSIBLE) return log_z;
  // Outside scores are kept as each item's probability, which can neither overflow nor cancel.
  std::vector<double> mass(grammar.size(), 0);
  mass[grammar.goal()] = 1;
  const size_t stride = grammar.words() + 1;
  for (auto item = grammar.order().rbegin(); item != grammar.order().rend(); ++item) {
    if (mass[*item] < 1e-18) continue;
    grammar.edges(*item, [&](const Edge& edge) {
      const double gap = inside[edge.left] + inside[edge.right] + edge.score - inside[*item];
      if (!(gap > -40)) return;
      const double share = mass[*item] * std::exp(gap);
      mass[edge.left] += share;
      mass[edge.right] += share;
      if (edge.dependent) marginals[edge.dependent * stride + edge.head] += share;
    });
  }
  return log_z;
}

}  // namespace depgen
