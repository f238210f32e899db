// The maximum spanning tree with one root, in O(n^2): Chu-Liu/Edmonds on a dense matrix, growing
// one path at a time as in Tarjan (1977).
#pragma once
#include <numeric>
#include <vector>

#include "decoders/arc_scores.hpp"

namespace depgen {

class SpanningTree {
 public:
  explicit SpanningTree(ArcScores scores)
      : n_(scores.n),
        gain_(scores.values, scores.values + scores.cells()),
        arc_(scores.cells()),
        group_(n_ + 1),
        state_(n_ + 1, UNSEEN),
        taken_gain_(n_ + 1),
        entry_(n_ + 1),
        enclosing_(n_ + 1) {
    std::iota(arc_.begin(), arc_.end(), 0);
    std::iota(group_.begin(), group_.end(), 0);
  }

  // Fills heads[1..n]. False if no tree with one root avoids the impossible arcs.
  bool solve(int* heads) {
    int roots = 0;
    for (int start = 1; start <= n_; start++) {
      if (state_[start] != UNSEEN) continue;
      std::vector<int> path{start};
      while (true) {
        const int slot = path.back(), source = best_source(slot);
        state_[slot] = ON_PATH;
        taken_gain_[slot] = gain_[at(slot, source)];
        entry_[group_[slot]] = arc_[at(slot, source)];
        if (taken_gain_[slot] == IMPOSSIBLE || (source == 0 && ++roots > 1)) return false;
        if (source == 0 || state_[source] == ATTACHED) break;
        if (state_[source] == ON_PATH) contract(path, source);
        else path.push_back(source);
      }
      for (int slot : path) state_[slot] = ATTACHED;
    }
    expand(heads);
    return true;
  }

 private:
  enum State { UNSEEN, ON_PATH, ATTACHED, MERGED };
  size_t at(int slot, int source) const { return size_t(slot) * (n_ + 1) + source; }

  // The root is the last resort. That amounts to an infinite penalty on its arcs, under which
  // the best tree has as few of them as possible.
  int best_source(int slot) const {
    int best = 0;
    double best_gain = IMPOSSIBLE;
    for (int source = 1; source <= n_; source++)
      if (source != slot && state_[source] != MERGED && gain_[at(slot, source)] > best_gain)
        best_gain = gain_[at(slot, best = source)];
    return best;
  }

  void keep_better(size_t cell, size_t rival, double discount) {
    if (gain_[rival] - discount > gain_[cell]) {
      gain_[cell] = gain_[rival] - discount;
      arc_[cell] = arc_[rival];
    }
  }

  // Merges the cycle at the end of the path into the slot where it starts.
  void contract(std::vector<int>& path, int first) {
    const int merged = entry_.size();
    entry_.push_back(0);
    enclosing_.push_back(0);
    for (int other = 0; other <= n_; other++) gain_[at(first, other)] -= taken_gain_[first];
    for (; path.back() != first; path.pop_back()) {
      const int slot = path.back();
      for (int other = 0; other <= n_; other++) {
        keep_better(at(first, other), at(slot, other), taken_gain_[slot]);
        keep_better(at(other, first), at(other, slot), 0);
      }
      state_[slot] = MERGED;
      enclosing_[group_[slot]] = merged;
    }
    enclosing_[group_[first]] = merged;
    group_[first] = merged;
  }

  // From the outermost group inwards: an arc into a cycle displaces the cycle's own arc there.
  void expand(int* heads) const {
    std::vector<char> displaced(entry_.size(), false);
    for (int group = entry_.size() - 1; group > 0; group--) {
      if (displaced[group]) continue;
      const int dependent = entry_[group] / (n_ + 1);
      heads[dependent] = entry_[group] % (n_ + 1);
      for (int inner = dependent; inner != group; inner = enclosing_[inner])
        displaced[inner] = true;
    }
  }

  int n_;
  // By slot, a matrix row that holds a word or a contracted cycle:
  std::vector<double> gain_;
  std::vector<int> arc_, group_;
  std::vector<State> state_;
  std::vector<double> taken_gain_;
  // By group, a word (1..n) or a cycle (above n):
  std::vector<int> entry_, enclosing_;
};

}  // namespace depgen
