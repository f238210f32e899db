// Constraints on a tree, and exact decoding under them for any model that scores arcs.
#pragma once
#include "decoders/chart.hpp"

namespace depgen {

// All but `slack` of the words first..last have their head among first_head..last_head.
// A fixed arc has no slack. A span that is one subtree has its own words as heads and a slack of
// 1, which every tree uses up.
struct Rule {
  int first, last, first_head, last_head, slack;
  bool allows(int head) const { return first_head <= head && head <= last_head; }
};
using Rules = std::vector<Rule>;

inline bool keeps(const Rules& rules, const std::vector<int>& heads) {
  return std::all_of(rules.begin(), rules.end(), [&](const Rule& rule) {
    const auto outside = [&](int head) { return !rule.allows(head); };
    return std::count_if(&heads[rule.first], &heads[rule.last] + 1, outside) <= rule.slack;
  });
}

// decode(scores) gives the best trees. Each arc that a rule does not allow is made to cost more
// than any tree can win back, so the trees that keep the rules come first and in their own order.
// margin: a bound on what the other parts of the model add for each word.
template <class Decode>
std::vector<ScoredTree> best_keeping(const Rules& rules, ArcScores scores, double margin,
                                     Decode decode) {
  std::vector<double> shifted(scores.values, scores.values + scores.cells());
  double largest = 0;
  for (double score : shifted)
    if (score > IMPOSSIBLE) largest = std::max(largest, std::abs(score));
  const double penalty = 2 * (largest + margin) * scores.n + 1;
  int slack = 0;
  for (const Rule& rule : rules) {
    slack += rule.slack;
    for (int d = rule.first; d <= rule.last; d++)
      for (int h = 0; h <= scores.n; h++) shifted[scores.index(d, h)] -= penalty * !rule.allows(h);
  }
  std::vector<ScoredTree> kept;
  for (ScoredTree& tree : decode(ArcScores{shifted.data(), scores.n}))
    if (keeps(rules, tree.heads)) kept.push_back({tree.score + slack * penalty, tree.heads});
  return kept;
}

}  // namespace depgen
