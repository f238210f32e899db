// Arc-eager (Nivre, 2003) with the tree constraint of Nivre and Fernandez-Gonzalez (2014): a word
// still headless at the end of the input returns to the buffer, until only the root word is left.
#pragma once
#include "transitions/system.hpp"

namespace depgen {

class ArcEager : public System {
 public:
  enum Move { SHIFT, REDUCE, LEFT_ARC, RIGHT_ARC };
  int moves() const override { return 4; }
  bool finished(const State& state) const override {
    return state.stack.empty() && state.buffer.empty();
  }

  bool valid(const State& state, int move) const override {
    if (state.buffer.empty()) return move == REDUCE;
    if (state.stack.empty()) return move == SHIFT;
    if (move == SHIFT) return !state.input_ended;
    return move == RIGHT_ARC || (move == REDUCE) == state.has_head(state.s(0));
  }

  Arc arc(const State& state, int move) const override {
    if (move == LEFT_ARC) return {state.b(0), state.s(0)};
    if (move == RIGHT_ARC) return {state.s(0), state.b(0)};
    return move == REDUCE && !state.has_head(state.s(0)) ? Arc{0, state.s(0)} : Arc{};
  }

  bool may_attach(const State& state, int head, int dependent) const override {
    const bool both_passed = state.on_stack(dependent) && state.on_stack(head);
    return !both_passed && System::may_attach(state, head, dependent);
  }

  int oracle(const State& state, const GoldArcs& gold) const override {
    if (state.buffer.empty() || state.stack.empty()) return state.stack.empty() ? SHIFT : REDUCE;
    const int top = state.s(0), next = state.b(0);
    if (gold.heads[top] == next) return LEFT_ARC;
    if (gold.heads[next] == top) return RIGHT_ARC;
    return cost(state, SHIFT, gold) ? REDUCE : SHIFT;
  }

  // Goldberg and Nivre (2012). What the tree constraint might win back is not counted.
  int cost(const State& state, int move, const GoldArcs& gold) const override {
    const int top = state.s(0), next = state.b(0);
    const auto is_ahead = [&](int head) {
      return head == 0 || (head > next && !state.input_ended);
    };
    int lost = 0;
    if (move == REDUCE || move == LEFT_ARC) {
      for (int word : state.buffer) lost += gold.heads[word] == top;
      return lost + (move == LEFT_ARC && is_ahead(gold.heads[top]));
    }
    for (int word : state.stack) {
      lost += gold.heads[word] == next && !state.has_head(word);
      lost += gold.heads[next] == word && !(move == RIGHT_ARC && word == top);
    }
    return lost + (move == RIGHT_ARC && is_ahead(gold.heads[next]));
  }

 protected:
  bool starts_with_root() const override { return false; }
  void move_words(State& state, int move) const override {
    if (move == SHIFT || move == RIGHT_ARC) state.shift();
    else state.stack.pop_back();
    if (!state.buffer.empty()) return;
    state.input_ended = true;
    if (state.stack.size() > 1 && !state.has_head(state.s(0)))
      state.buffer.push_back(state.s(0)), state.stack.pop_back();
  }
};

}  // namespace depgen
