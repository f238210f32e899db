// Top-down, depth-first parsing (Ma et al., 2018). The word on top of the stack points to its next
// child, which is pushed, or to itself to be popped. A move is the word pointed to, and every
// derivation of n words has 2n moves.
#pragma once
#include "transitions/system.hpp"

namespace depgen {

class StackPointer : public System {
 public:
  explicit StackPointer(int n) : n_(n) {}
  int moves() const override { return n_ + 1; }
  bool finished(const State& state) const override { return state.steps == 2 * n_; }

  // The root has one child, which stays until every word is attached.
  bool valid(const State& state, int move) const override {
    if (move != state.s(0)) return move && !state.has_head(move);
    return state.stack.size() > 2 || state.steps == 2 * n_ - 1;
  }

  Arc arc(const State& state, int move) const override {
    return move == state.s(0) ? Arc{} : Arc{state.s(0), move};
  }

  // Children come inside out: those on the left, nearest first, then those on the right.
  int oracle(const State& state, const GoldArcs& gold) const override {
    const int head = state.s(0);
    for (int step : {-1, 1})
      for (int word = head + step; word >= 1 && word <= n_; word += step)
        if (gold.heads[word] == head && !state.has_head(word)) return word;
    return head;
  }

  // The latest child of the word on top, or NOBODY.
  static int sibling(const State& state) {
    const int last = state.history[0] - 1;
    return last == state.s(0) ? NOBODY : last;
  }

 protected:
  void move_words(State& state, int move) const override {
    if (move == state.s(0)) state.stack.pop_back();
    else state.stack.push_back(move);
  }

 private:
  int n_;
};

}  // namespace depgen
