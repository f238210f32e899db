// Arc-standard, optionally with the swap move for non-projective trees (Nivre, 2009).
#pragma once
#include <numeric>

#include "transitions/system.hpp"

namespace depgen {

class ArcStandard : public System {
 public:
  enum Move { SHIFT, LEFT_ARC, RIGHT_ARC, SWAP };
  explicit ArcStandard(bool swap) : swap_(swap) {}
  int moves() const override { return 3 + swap_; }
  bool finished(const State& state) const override {
    return state.buffer.empty() && state.stack.size() == 1;
  }

  bool valid(const State& state, int move) const override {
    const int below = state.s(1);
    switch (move) {
      case SHIFT: return !state.buffer.empty();
      case LEFT_ARC: return below > 0;
      case RIGHT_ARC: return below > 0 || (below == 0 && state.buffer.empty());
      // The cap keeps parsing linear, and lies far above what real trees need.
      default: return below > 0 && below < state.s(0) && state.swaps < 3 * state.n + 30;
    }
  }

  Arc arc(const State& state, int move) const override {
    if (move == LEFT_ARC) return {state.s(0), state.s(1)};
    return move == RIGHT_ARC ? Arc{state.s(1), state.s(0)} : Arc{};
  }

  // Swaps as late as possible (Nivre, Kuhlmann and Hall, 2009).
  int oracle(const State& state, const GoldArcs& gold) const override {
    if (const int move = reduction(state, gold); move != SHIFT) return move;
    const int top = state.s(0), below = state.s(1), next = state.b(0);
    const bool misordered = swap_ && below > 0 && gold.order[top] < gold.order[below];
    return misordered && (next == NOBODY || gold.component[top] != gold.component[next]) ? SWAP
                                                                                         : SHIFT;
  }

  void prepare(GoldArcs& gold) const override {
    if (!swap_) return;
    number_in_projective_order(gold);
    // The components are what can be built without a swap.
    gold.component.resize(gold.n + 1);
    std::iota(gold.component.begin(), gold.component.end(), 0);
    State state;
    start(state, gold.n);
    for (int move; valid(state, move = reduction(state, gold));) apply(state, move, NO_LABEL);
    for (int& top : gold.component)
      while (state.has_head(top)) top = state.nodes[top].head;
  }

  int cost(const State& state, int move, const GoldArcs& gold) const override {
    if (swap_) return System::cost(state, move, gold);
    State after = state;
    const Arc made = arc(state, move);
    move_words(after, move);
    const int wrong = made && gold.heads[made.dependent] != made.head;
    return wrong + least_future_loss(after, gold) - least_future_loss(state, gold);
  }

 protected:
  void move_words(State& state, int move) const override {
    if (move == SHIFT) return state.shift();
    const int top = state.s(0), below = state.s(1);
    state.stack.pop_back();
    if (move != RIGHT_ARC) state.stack.back() = top;
    if (move == SWAP) state.buffer.push_back(below), state.swaps++;
  }

 private:
  // The arc between the top two words if it is right and its dependent complete, or else SHIFT.
  int reduction(const State& state, const GoldArcs& gold) const {
    for (int move : {LEFT_ARC, RIGHT_ARC}) {
      if (!valid(state, move)) continue;
      const auto [head, dependent, _] = arc(state, move);
      const Node& node = state.nodes[dependent];
      if (gold.heads[dependent] == head && node.lefts + node.rights == gold.children[dependent])
        return move;
    }
    return SHIFT;
  }

  static void number_in_projective_order(GoldArcs& gold) {
    gold.order.assign(gold.n + 1, 0);
    std::vector<std::pair<int, bool>> pending{{0, false}};
    for (int rank = 0; !pending.empty();) {
      const auto [head, expanded] = pending.back();
      pending.pop_back();
      if (expanded) gold.order[head] = rank++;
      for (int word = gold.n; word >= 0 && !expanded; word--)
        if (word == head || gold.heads[word] == head) pending.push_back({word, word == head});
    }
  }

  // The tabular method of Goldberg, Sartorio and Satta (2014), for projective gold trees.
  static int least_future_loss(const State& state, const GoldArcs& gold) {
    // Subtrees that lie wholly in the buffer can be built at no loss, which leaves few words.
    std::vector<int> missing(gold.n + 1, 0), right;  // children that can still be attached
    for (const auto* unattached : {&state.stack, &state.buffer})
      for (int word : *unattached)
        if (word) missing[gold.heads[word]]++;
    for (auto word = state.buffer.rbegin(); word != state.buffer.rend(); ++word) {
      right.push_back(*word);
      while (right.size() > 1) {
        const int last = right.back(), before = right[right.size() - 2];
        const bool leftward = gold.heads[before] == last && !missing[before];
        if (!leftward && !(gold.heads[last] == before && !missing[last])) break;
        right.pop_back();
        missing[right.back() = leftward ? last : before]--;
      }
    }
    std::vector<int> words(state.stack.begin() + 1, state.stack.end());
    const int top = std::max<int>(words.size() - 1, 0);
    words.insert(words.end(), right.begin(), right.end());
    const int size = words.size();
    if (!size) return 0;
    // loss(first, last, root): of the best tree over words[first..last], grown out from the top.
    std::vector<int> table(size_t(top + 1) * size * size, 1 << 20);
    const auto loss = [&](int i, int j, int root) -> int& {
      return table[(i * size + j) * size + root];
    };
    const auto grow = [&](int i, int j, int root, int added, int sofar) {
      int &kept = loss(i, j, root), &replaced = loss(i, j, added);
      kept = std::min(kept, sofar + (gold.heads[words[added]] != words[root]));
      replaced = std::min(replaced, sofar + (gold.heads[words[root]] != words[added]));
    };
    loss(top, top, top) = 0;
    for (int i = top; i >= 0; i--)
      for (int j = top; j < size; j++)
        for (int root = i; root <= j; root++) {
          if (i > 0) grow(i - 1, j, root, i - 1, loss(i, j, root));
          if (j + 1 < size) grow(i, j + 1, root, j + 1, loss(i, j, root));
        }
    int least = 1 << 20;
    for (int root = 0; root < size; root++)
      least = std::min(least, loss(0, size - 1, root) + (gold.heads[words[root]] != 0));
    return least;
  }

  bool swap_;
};

}  // namespace depgen
