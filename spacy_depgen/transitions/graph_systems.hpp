// The two systems for graphs. In both, arcs join the top of the stack and the front of the buffer.
#pragma once
#include "transitions/system.hpp"

namespace depgen {

struct GraphConstraints {
  bool acyclic, single_root, reachable;
};

class GraphSystem : public System {
 public:
  enum Move { SHIFT, PASS, LEFT_ARC, RIGHT_ARC, SWAP };
  explicit GraphSystem(GraphConstraints constraints) : constraints(constraints) {}
  bool makes_graphs() const override { return true; }
  bool finished(const State& state) const override { return state.buffer.empty(); }

  Arc arc(const State& state, int move) const override {
    if (move == LEFT_ARC) return {state.b(0), state.s(0)};
    return move == RIGHT_ARC ? Arc{state.s(0), state.b(0)} : Arc{};
  }

  bool allows(const State& state, Arc arc) const {
    if (arc.dependent <= 0 || arc.head == NOBODY || arc.head == arc.dependent) return false;
    if (state.parents.get(arc.dependent, arc.head)) return false;
    if (constraints.acyclic && constraints.single_root && constraints.reachable) {
      // A top with another head could leave a word above it no way to be reached.
      if (arc.head == 0 ? state.has_head(arc.dependent) : state.parents.get(arc.dependent, 0))
        return false;
    }
    if (arc.head == 0) return !constraints.single_root || !state.nodes[0].rights;
    if (state.parents.get(arc.head, arc.dependent)) return false;  // one label covers both ways
    return !constraints.acyclic || !state.ancestors.get(arc.head, arc.dependent);
  }

  const GraphConstraints constraints;

 protected:
  // The move that adds a missing gold arc between `word` and the front of the buffer, or SHIFT.
  int missing_arc(const State& state, const GoldArcs& gold, int word) const {
    const int next = state.b(0);
    if (gold.has(next, word) && allows(state, {next, word})) return LEFT_ARC;
    return gold.has(word, next) && allows(state, {word, next}) ? RIGHT_ARC : SHIFT;
  }
};

// Wang's two lists, after Nivre (2008). The stack is list 1, and list 2 is every word between its
// top and the buffer. PASS is the paper's NO-ARC.
class TwoList : public GraphSystem {
 public:
  using GraphSystem::GraphSystem;
  int moves() const override { return 4; }

  bool valid(const State& state, int move) const override {
    if (move == SHIFT) return true;
    // The cap keeps parsing linear, and cannot bind in a sentence of under 80 words.
    if (state.stack.empty() || state.steps > 40 * state.n) return false;
    return move == PASS ? state.stack.size() > 1 : allows(state, arc(state, move));
  }

  int oracle(const State& state, const GoldArcs& gold) const override {
    for (int word = state.s(0); word >= 0; word--)
      if (const int move = missing_arc(state, gold, word); move != SHIFT)
        return word == state.s(0) ? move : PASS;
    return SHIFT;
  }

  void anchors(const State& state, int* words) const override {
    System::anchors(state, words);
    const int first = state.stack.size(), last = state.b(0) - 1;
    if (first <= last) words[Y0] = first, words[Y1] = last;
  }

 protected:
  void move_words(State& state, int move) const override {
    if (move != SHIFT) return state.stack.pop_back();
    for (int word = state.stack.size(); word < state.b(0); word++) state.stack.push_back(word);
    state.shift();
  }
};

// The online reordering of Artsymenia et al. (2016). PASS is the paper's Reduce.
class OnlineReordering : public GraphSystem {
 public:
  OnlineReordering(GraphConstraints constraints, int max_swaps)
      : GraphSystem(constraints), max_swaps_(max_swaps) {}
  int moves() const override { return 5; }

  bool valid(const State& state, int move) const override {
    switch (move) {
      case SHIFT: return true;
      case PASS: return !state.stack.empty();
      case SWAP:
        return state.stack.size() > 1 && state.history[0] != SWAP + 1 &&
               state.nodes[state.s(0)].swaps < max_swaps_;
      default: return allows(state, arc(state, move));
    }
  }

  // The paper's rules, in its order. They apply in any state, which bootstrapping relies on.
  int oracle(const State& state, const GoldArcs& gold) const override {
    if (state.stack.empty()) return SHIFT;
    const int top = state.s(0), next = state.b(0), move = missing_arc(state, gold, top);
    bool needed_later = false;
    for (int word = next + 1; word <= gold.n; word++)
      needed_later |= gold.has(top, word) || gold.has(word, top);
    if (move != SHIFT) return move;
    if (!needed_later) return PASS;
    return valid(state, SWAP) && missing_arc(state, gold, state.s(1)) != SHIFT ? SWAP : SHIFT;
  }

 protected:
  void move_words(State& state, int move) const override {
    if (move == SHIFT) state.shift();
    if (move == PASS) state.stack.pop_back();
    if (move != SWAP) return;
    state.nodes[state.s(0)].swaps++;
    std::swap(state.stack.back(), state.stack[state.stack.size() - 2]);
  }

 private:
  int max_swaps_;
};

}  // namespace depgen
