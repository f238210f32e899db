// A graph from independent arc scores, under constraints. Finding the best acyclic graph is
// NP-hard, so this takes the best spanning tree and then adds arcs greedily, best first.
#pragma once
#include "decoders/trees.hpp"

namespace depgen {

class GraphDecoder {
 public:
  GraphDecoder(bool acyclic, bool single_root, bool reachable)
      : acyclic_(acyclic), single_root_(single_root), reachable_(reachable) {}

  // Appends (word's index in the batch, head) for each arc, sorted. An arc is wanted if its score
  // is positive.
  void decode_batch(const float* scores, const int* lengths, int sentences, std::vector<int>& out) {
    for (int s = 0, start = 0; s < sentences; start += lengths[s++]) {
      decode(scores, lengths[s]);
      for (int d = 1; d <= lengths[s]; d++) {
        std::sort(heads_[d].begin(), heads_[d].end());
        for (int h : heads_[d]) out.insert(out.end(), {start + d - 1, h});
      }
      scores += size_t(lengths[s] + 1) * (lengths[s] + 1);
    }
  }

 private:
  // No real word has more, and a model gone wrong must not fill the memory.
  static constexpr size_t MAX_HEADS = 32;

  void decode(const float* scores, int n) {
    const auto score = [&](int d, int h) { return tamed(scores[size_t(d) * (n + 1) + h]); };
    if (int(heads_.size()) <= n) heads_.resize(n + 1);
    for (int d = 0; d <= n; d++) heads_[d].clear();
    if (reachable_) {
      add_backbone(scores, n);
    } else if (single_root_) {
      int top = 1;
      for (int d = 2; d <= n; d++) top = score(d, 0) > score(top, 0) ? d : top;
      heads_[top].push_back(0);
    }
    wanted_.clear();
    for (int d = 1; d <= n; d++)
      for (int h = single_root_; h <= n; h++)
        if (score(d, h) > 0 && h != d && (heads_[d].empty() || heads_[d][0] != h))
          wanted_.push_back({-score(d, h), {d, h}});
    std::sort(wanted_.begin(), wanted_.end());
    for (const auto& [_, arc] : wanted_)
      if (const auto [d, h] = arc;
          heads_[d].size() < MAX_HEADS && !(acyclic_ && dominates(d, h, n)))
        heads_[d].push_back(h);
  }

  void add_backbone(const float* scores, int n) {
    std::vector<int> tree(n + 1);
    if (single_root_) {
      depgen::decode_batch(scores, &n, 1, false, tree.data() + 1);
    } else {
      // Any number of tops: let one extra word be the only child of the root, and stand for it.
      std::vector<double> matrix(size_t(n + 2) * (n + 2), IMPOSSIBLE);
      const ArcScores wider{matrix.data(), n + 1};
      for (int d = 1; d <= n; d++)
        for (int h = 0; h <= n; h++)
          matrix[wider.index(d, h ? h : n + 1)] = tamed(scores[size_t(d) * (n + 1) + h]);
      matrix[wider.index(n + 1, 0)] = 0;
      tree.resize(n + 2);
      best_tree(wider, false, tree.data());
    }
    for (int d = 1; d <= n; d++) heads_[d].push_back(tree[d] % (n + 1));
  }

  bool dominates(int ancestor, int word, int n) {
    seen_.assign(n + 1, false);
    for (pending_ = {word}; !pending_.empty();) {
      word = pending_.back();
      pending_.pop_back();
      if (word == ancestor) return true;
      for (int head : heads_[word])
        if (!seen_[head]) seen_[head] = true, pending_.push_back(head);
    }
    return false;
  }

  bool acyclic_, single_root_, reachable_;
  std::vector<std::vector<int>> heads_;
  std::vector<std::pair<float, std::pair<int, int>>> wanted_;
  std::vector<int> pending_;
  std::vector<char> seen_;
};

}  // namespace depgen
