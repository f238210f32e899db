// First-order inference over projective or non-projective trees, for a sentence or a batch.
#pragma once
#include "decoders/eisner.hpp"
#include "decoders/matrix_tree.hpp"
#include "decoders/rules.hpp"
#include "decoders/spanning_tree.hpp"
#include "native/argmax.hpp"
#include "native/simd.hpp"

namespace depgen {

// heads[1..n] must be in range.
inline bool is_tree(const int* heads, int n) {
  if (std::count(heads + 1, heads + n + 1, 0) != 1) return false;
  std::vector<int> visitor(n + 1, 0);
  for (int start = 1; start <= n; start++) {
    int word = start;
    for (; word && !visitor[word]; word = heads[word]) visitor[word] = start;
    if (word && visitor[word] == start) return false;
  }
  return true;
}

inline bool has_crossing(const int* heads, int n) {
  for (int d = 1; d <= n; d++) {
    const int low = std::min(d, heads[d]), high = std::max(d, heads[d]);
    for (int inner = low + 1; inner < high; inner++)
      if (heads[inner] < low || heads[inner] > high) return true;
  }
  return false;
}

// Whether that arc would cross another, the root's included. heads[0] is that of word 1, or -1.
inline bool arc_crosses(const int* heads, int n, int word, int head) {
  const auto [low, high] = std::minmax(word, head);
  for (int other = 1; other <= n; other++)
    if (const int above = heads[other - 1];
        above >= 0 && other != word && other != head && above != word && above != head &&
        (low < other && other < high) != (low < above && above < high))
      return true;
  return false;
}

// Fills heads[1..n]. False if every tree needs an impossible arc.
inline bool best_tree(ArcScores scores, bool projective, int* heads) {
  if (!projective) return SpanningTree(scores).solve(heads);
  EisnerGrammar grammar(scores);
  const auto trees = best_trees(grammar, 1);
  if (!trees.empty()) std::copy(trees[0].heads.begin() + 1, trees[0].heads.end(), heads + 1);
  return !trees.empty();
}

// The k best spanning trees, by Lawler's (1972) partitioning: the trees that remain after one is
// taken are divided by the first word whose head differs from it.
inline std::vector<ScoredTree> best_spanning_trees(ArcScores scores, int k) {
  struct Subspace {
    ScoredTree best;
    int fixed;                   // words 1..fixed have the heads of `best`
    std::vector<size_t> banned;  // cells
    bool operator<(const Subspace& other) const { return best.score < other.best.score; }
  };
  std::vector<Subspace> queue;
  std::vector<double> matrix;
  const auto search = [&](Subspace space) {
    std::vector<int>& heads = space.best.heads;
    matrix.assign(scores.values, scores.values + scores.cells());
    for (size_t cell : space.banned) matrix[cell] = IMPOSSIBLE;
    for (int d = 1; d <= space.fixed; d++)
      for (int h = 0; h <= scores.n; h++)
        if (h != heads[d]) matrix[scores.index(d, h)] = IMPOSSIBLE;
    if (!best_tree({matrix.data(), scores.n}, false, heads.data())) return;
    space.best.score = 0;
    for (int d = 1; d <= scores.n; d++) space.best.score += scores(d, heads[d]);
    queue.push_back(std::move(space));
    std::push_heap(queue.begin(), queue.end());
  };
  search({{0, std::vector<int>(scores.n + 1, -1)}, 0, {}});
  std::vector<ScoredTree> trees;
  while (!queue.empty() && int(trees.size()) < k) {
    std::pop_heap(queue.begin(), queue.end());
    const Subspace taken = std::move(queue.back());
    queue.pop_back();
    trees.push_back(taken.best);
    for (int d = taken.fixed + 1; d <= scores.n && int(trees.size()) < k; d++) {
      Subspace rest{taken.best, d - 1, taken.banned};
      rest.banned.push_back(scores.index(d, taken.best.heads[d]));
      search(std::move(rest));
    }
  }
  return trees;
}

inline std::vector<ScoredTree> best_trees(ArcScores scores, bool projective, int k) {
  if (!projective) return best_spanning_trees(scores, k);
  EisnerGrammar grammar(scores);
  return best_trees(grammar, k);
}

inline std::vector<ScoredTree> best_trees(ArcScores scores, bool projective, int k,
                                          const Rules& rules) {
  return best_keeping(rules, scores, 0,
                      [=](ArcScores shifted) { return best_trees(shifted, projective, k); });
}

inline double tree_marginals(ArcScores scores, bool projective, double* marginals) {
  if (!projective) return matrix_tree(scores, marginals);
  EisnerGrammar grammar(scores);
  return inside_outside(grammar, marginals);
}

inline std::vector<double> tamed_matrix(const float* scores, int n) {
  std::vector<double> matrix(size_t(n + 1) * (n + 1));
  std::transform(scores, scores + matrix.size(), matrix.begin(), tamed);
  return matrix;
}

// In a batch, the sentences' matrices lie end to end. `heads` gets one entry per word.
inline void decode_batch(const float* scores, const int* lengths, int sentences, bool projective,
                         int* heads) {
  std::vector<int> tree;
  for (int s = 0; s < sentences; s++) {
    const int n = lengths[s];
    tree.assign(n + 1, 0);
    vectorized([&](auto) {
      for (int d = 1; d <= n; d++)
        tree[d] = argmax(scores + size_t(d) * (n + 1), n + 1, [=](int h) { return h != d; });
    });
    if (!is_tree(tree.data(), n) || (projective && has_crossing(tree.data(), n)))
      best_tree({tamed_matrix(scores, n).data(), n}, projective, tree.data());
    heads = std::copy(tree.begin() + 1, tree.end(), heads);
    scores += size_t(n + 1) * (n + 1);
  }
}

// Returns the sum of the sentences' log Z.
inline double marginals_batch(const float* scores, const int* lengths, int sentences,
                              bool projective, float* out) {
  double log_z = 0;
  for (int s = 0; s < sentences; s++) {
    const std::vector<double> matrix = tamed_matrix(scores, lengths[s]);
    std::vector<double> marginals(matrix.size(), 0);
    log_z += tree_marginals({matrix.data(), lengths[s]}, projective, marginals.data());
    out = std::copy(marginals.begin(), marginals.end(), out);
    scores += matrix.size();
  }
  return log_z;
}

// Each word's distribution over heads, taken on its own.
inline void head_softmax_batch(const float* scores, const int* lengths, int sentences, float* out) {
  vectorized([&](auto) {
    for (int s = 0; s < sentences; s++) {
      const size_t side = lengths[s] + 1, cells = side * side;
      // Whole matrices at a time where that is possible, since a row is short for a vector loop.
      for (size_t i = 0; i < cells; i++) out[i] = tamed(scores[i]);
      for (size_t d = 1; d < side; d++) {
        float* row = out + d * side;
        row[d] = -2e6f;
        const float peak = row[argmax(row, side, [](int) { return 1; })];
        for (size_t h = 0; h < side; h++) row[h] -= peak;
      }
      for (size_t i = side; i < cells; i++) out[i] = exp_nonpositive(out[i]);
      std::fill_n(out, side, 0.f);
      for (size_t d = 1; d < side; d++) {
        float* row = out + d * side;
        row[d] = 0;
        const float scale = 1 / std::reduce(row, row + side, 0.f);
        for (size_t h = 0; h < side; h++) row[h] *= scale;
      }
      scores += cells, out += cells;
    }
  });
}

}  // namespace depgen
