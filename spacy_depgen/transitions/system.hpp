// What the transition systems share: the configuration, the gold arcs and the interface.
#pragma once
#include <stdexcept>
#include <vector>

#include "transitions/node.hpp"

namespace depgen {

struct Arc {
  int head = NOBODY, dependent = NOBODY, label = NO_LABEL;
  explicit operator bool() const { return dependent != NOBODY; }
};

// A row of bits for the root and for each word.
class BitMatrix {
 public:
  void reset(int n) { stride_ = n / 64 + 1, bits_.assign(size_t(n + 1) * stride_, 0); }
  bool get(int row, int column) const {
    return bits_[row * stride_ + column / 64] >> column % 64 & 1;
  }
  void set(int row, int column) {
    bits_[row * stride_ + column / 64] |= uint64_t(1) << column % 64;
  }
  void merge(int row, int other) {
    for (int i = 0; i < stride_; i++) bits_[row * stride_ + i] |= bits_[other * stride_ + i];
  }
  const uint64_t* data() const { return bits_.empty() ? nullptr : bits_.data(); }

 private:
  std::vector<uint64_t> bits_;
  int stride_ = 0;
};

struct State {
  int n = 0, steps = 0, swaps = 0;
  int history[2] = {};  // the last two moves, plus 1
  bool input_ended = false;
  mutable int memory = 0;   // where a recurrent scorer keeps its own state for this derivation
  std::vector<int> stack;   // top last
  std::vector<int> buffer;  // front last
  std::vector<Node> nodes;
  // Only graphs need these:
  std::vector<Arc> arcs;
  BitMatrix parents, ancestors;

  int s(size_t i) const { return i < stack.size() ? stack[stack.size() - 1 - i] : NOBODY; }
  int b(size_t i) const { return i < buffer.size() ? buffer[buffer.size() - 1 - i] : NOBODY; }
  bool has_head(int word) const { return nodes[word].heads; }
  bool on_stack(int word) const { return std::count(stack.begin(), stack.end(), word); }
  void shift() { stack.push_back(buffer.back()), buffer.pop_back(); }

  void add(Arc arc) {
    link(nodes.data(), arc.head, arc.dependent);
    set_label(nodes.data(), arc.dependent, arc.label);
    if (!parents.data()) return;
    arcs.push_back(arc);
    parents.set(arc.dependent, arc.head);
    for (int word = 1; word <= n; word++)
      if (word == arc.dependent || ancestors.get(word, arc.dependent))
        ancestors.merge(word, arc.head), ancestors.set(word, arc.head);
  }
};

// A sentence's right arcs. For a tree system every word must have exactly one.
class GoldArcs {
 public:
  GoldArcs(int n, const std::vector<Arc>& arcs)
      : n(n),
        heads(n + 1, NOBODY),
        children(n + 1, 0),
        known(n + 1, true),
        labels_(size_t(n + 1) * (n + 1), ABSENT) {
    for (const Arc& arc : arcs) {
      labels_[size_t(arc.dependent) * (n + 1) + arc.head] = arc.label;
      heads[arc.dependent] = arc.head;
      children[arc.head]++;
    }
  }
  bool has(int head, int dependent) const { return cell(head, dependent) != ABSENT; }
  int label(int head, int dependent) const { return std::max(cell(head, dependent), NO_LABEL); }

  const int n;
  std::vector<int> heads, children;
  std::vector<char> known;            // false where the arcs are a guess, which must teach nothing
  std::vector<int> order, component;  // for systems that reorder words

 private:
  static constexpr int ABSENT = -2;
  int cell(int head, int dependent) const { return labels_[size_t(dependent) * (n + 1) + head]; }
  std::vector<int> labels_;
};

constexpr int MAX_MOVES = 5;
// The positions that features start from, as named in linear/transition_model.py.
enum Anchor { S0, S1, S2, S3, N0, N1, N2, N3, Y0, Y1, ARC_HEAD, ARC_DEPENDENT, ANCHORS };

class System {
 public:
  virtual ~System() = default;
  virtual int moves() const = 0;
  virtual bool makes_graphs() const { return false; }
  virtual bool finished(const State& state) const = 0;
  // Some move is valid in every unfinished state.
  virtual bool valid(const State& state, int move) const = 0;
  // The arc that the move adds, if any.
  virtual Arc arc(const State& state, int move) const = 0;

  // False if a word without a head can no longer get this one. Only tree systems are asked.
  virtual bool may_attach(const State& state, int head, int) const {
    return !state.has_head(head) || state.on_stack(head);
  }

  virtual void prepare(GoldArcs&) const {}
  // The static oracle: the next move of one derivation of the gold arcs.
  virtual int oracle(const State& state, const GoldArcs& gold) const = 0;
  // The dynamic oracle: how many gold arcs the move puts out of reach.
  virtual int cost(const State&, int, const GoldArcs&) const {
    throw std::invalid_argument("this transition system has no dynamic oracle");
  }

  void start(State& state, int n) const {
    state.n = n, state.steps = state.swaps = state.history[0] = state.history[1] = 0;
    state.input_ended = false, state.memory = 0;
    state.stack.assign(starts_with_root(), 0);
    state.buffer.resize(n);
    for (int i = 0; i < n; i++) state.buffer[i] = n - i;
    state.nodes.assign(n + 1, Node());
    state.arcs.clear();
    if (makes_graphs()) state.parents.reset(n), state.ancestors.reset(n);
  }

  void apply(State& state, int move, int label) const {
    if (Arc made = arc(state, move)) state.add({made.head, made.dependent, label});
    move_words(state, move);
    state.history[1] = state.history[0], state.history[0] = move + 1;
    state.steps++;
  }

  virtual void anchors(const State& state, int* words) const {
    for (int i = 0; i < 4; i++) words[S0 + i] = state.s(i), words[N0 + i] = state.b(i);
    words[Y0] = words[Y1] = NOBODY;
  }

  // The oracle's move or, where constraints forbid that, the first that is valid.
  int valid_oracle(const State& state, const GoldArcs& gold) const {
    int move = oracle(state, gold);
    if (!valid(state, move))
      for (move = 0; !valid(state, move);) move++;
    return move;
  }

 protected:
  virtual bool starts_with_root() const { return true; }
  virtual void move_words(State& state, int move) const = 0;
};

inline std::vector<Arc> arcs_of(const State& state) {
  std::vector<Arc> arcs = state.arcs;
  for (int word = 1; word <= state.n && !state.parents.data(); word++)
    if (state.has_head(word))
      arcs.push_back({state.nodes[word].head, word, state.nodes[word].label});
  return arcs;
}

}  // namespace depgen
