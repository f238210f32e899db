// The best trees that a beam finds among those that keep some rules.
#pragma once
#include <optional>

#include "decoders/rules.hpp"
#include "transitions/beam.hpp"

namespace depgen {

struct LabelledTree {
  double score;
  std::vector<int> heads, labels;  // index 0 is unused
};

class TreeSearch {
 public:
  // `guide` is empty, or the heads of the one tree to derive.
  TreeSearch(const System& system, int n, const Rules& rules, const std::vector<int>& guide)
      : system_(system), n_(n), rules_(rules), scores_(system.moves()) {
    if (guide.empty()) return;
    std::vector<Arc> arcs;
    for (int word = 1; word <= n; word++) arcs.push_back({guide[word], word});
    system.prepare(guide_.emplace(n, arcs));
  }

  // A tree for each derivation in the last beam, best first. One may break the rules or repeat
  // another. `score` and `label` are as for Beam::advance.
  template <class Score, class Label>
  std::vector<LabelledTree> run(int width, Score score, Label label) {
    Beam beam(system_, guide_ ? 1 : width);
    beam.start(n_);
    while (beam.advance([&](const State& state) { return steered(state, score(state)); }, label))
      continue;
    std::vector<LabelledTree> trees;
    for (int rank = 0; rank < beam.size(); rank++) {
      LabelledTree& tree = trees.emplace_back(LabelledTree{beam[rank].score});
      for (const Node& node : beam[rank].state.nodes)
        tree.heads.push_back(node.head), tree.labels.push_back(node.label);
    }
    return trees;
  }

 private:
  static constexpr double PENALTY = 1e8;

  // A move pays as soon as it dooms a rule, so that the beam keeps those that do not.
  const double* steered(const State& state, const float* scores) {
    const int before = breaches(state), guided = guide_ ? system_.valid_oracle(state, *guide_) : -1;
    for (int move = 0; move < system_.moves(); move++) {
      scores_[move] = tamed(scores[move]);
      if (guide_) scores_[move] -= PENALTY * (move != guided);
      if (guide_ || rules_.empty() || !system_.valid(state, move)) continue;
      after_ = state;
      system_.apply(after_, move, NO_LABEL);
      scores_[move] -= PENALTY * (breaches(after_) - before);
    }
    return scores_.data();
  }

  int breaches(const State& state) const {
    int total = 0;
    for (const Rule& rule : rules_) {
      int outside = 0;
      for (int word = rule.first; word <= rule.last; word++) outside += !may_keep(state, rule, word);
      total += std::max(outside - rule.slack, 0);
    }
    return total;
  }

  bool may_keep(const State& state, const Rule& rule, int word) const {
    if (state.has_head(word)) return rule.allows(state.nodes[word].head);
    for (int head = rule.first_head; head <= rule.last_head; head++)
      if (head != word && system_.may_attach(state, head, word)) return true;
    return false;
  }

  const System& system_;
  const int n_;
  const Rules& rules_;
  std::optional<GoldArcs> guide_;
  std::vector<double> scores_;
  State after_;
};

}  // namespace depgen
