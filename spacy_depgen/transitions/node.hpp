// What is known of one word's arcs so far. Words count from 1, 0 is the root and -1 is nobody.
#pragma once
#include <algorithm>
#include <cstdint>

namespace depgen {

constexpr int NOBODY = -1, NO_LABEL = -1;

struct Node {
  int head = NOBODY;  // the latest, if there are several
  int left = NOBODY, left2 = NOBODY, right = NOBODY, right2 = NOBODY;  // outermost children
  int label = NO_LABEL;
  uint16_t lefts = 0, rights = 0, heads = 0, swaps = 0;
  uint32_t left_labels = 0, right_labels = 0, head_labels = 0;  // sets, labels modulo 32
};

inline uint32_t label_bit(int label) { return label == NO_LABEL ? 0 : 1u << label % 32; }

inline void set_label(Node* nodes, int dependent, int label) {
  Node& child = nodes[dependent];
  child.label = label;
  child.head_labels |= label_bit(label);
  if (child.head == NOBODY) return;
  Node& parent = nodes[child.head];
  (dependent < child.head ? parent.left_labels : parent.right_labels) |= label_bit(label);
}

inline void link(Node* nodes, int head, int dependent) {
  Node& parent = nodes[head];
  nodes[dependent].head = head;
  nodes[dependent].heads++;
  const bool on_left = dependent < head;
  int& outer = on_left ? parent.left : parent.right;
  int& second = on_left ? parent.left2 : parent.right2;
  const auto beyond = [&](int other) { return other == NOBODY || (dependent < other) == on_left; };
  if (beyond(outer)) second = outer, outer = dependent;
  else if (beyond(second)) second = dependent;
  (on_left ? parent.lefts : parent.rights)++;
}

}  // namespace depgen
