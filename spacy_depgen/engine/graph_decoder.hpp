// From arc and label scores to labelled graphs, which lean towards the tree if there is one.
#pragma once
#include "decoders/graphs.hpp"
#include "engine/tree_decoder.hpp"

namespace depgen {

constexpr float CERTAIN = 100;  // a score that no other outweighs

struct GraphSettings {
  std::vector<std::vector<int>> masks;        // the labels allowed between words, and on a top
  std::vector<std::vector<float>> agreement;  // [tree's label][graph's]: 1 for the same relation
  float margin, tree_weight;                  // an arc is kept if its score is above the margin
  int punctuation;                            // the tree's label whose arcs are copied, or -1
  bool acyclic, single_root, reachable, keeps_scores;
};

// Adds rows of (word, its head's place in the sentence or 0, label).
inline void decode_graphs(const GraphSettings& settings, const Labeller& labeller,
                          const Group& group, const TreeDecoder* tree, ArcBuffer& arcs,
                          Table& out) {
  std::vector<float> raised = arcs.scores, scores(labeller.dense.outputs());
  for (int s = 0, word = 0; tree && s < int(group.lengths.size()); s++)
    for (const int size = group.lengths[s], end = word + size; word < end; word++) {
      float *row = &raised[arcs.rows[word]], &shared = row[tree->heads[word]];
      const bool is_mark = tree->labels[word] == settings.punctuation;
      if (is_mark) std::fill_n(row, size + 1, -CERTAIN);
      shared = is_mark ? CERTAIN : shared + settings.tree_weight;
    }
  for (float& score : raised) score -= settings.margin;
  std::vector<int> pairs;
  GraphDecoder(settings.acyclic, settings.single_root, settings.reachable)
      .decode_batch(raised.data(), group.lengths.data(), group.lengths.size(), pairs);
  arcs.label(labeller, pairs, [&](int arc, const float* found) {
    const int word = pairs[2 * arc], head = pairs[2 * arc + 1], classes = scores.size();
    if (tree && tree->heads[word] == head) {
      const float* shared = settings.agreement[tree->labels[word]].data();
      for (int c = 0; c < classes; c++) scores[c] = found[c] + shared[c] * settings.tree_weight;
      found = scores.data();
    }
    const int* mask = settings.masks[!head].data();
    const int label = argmax(found, classes, [=](int c) { return mask[c]; });
    out.add({group.words[word], head, label}, sigmoid(arcs.scores[arcs.rows[word] + head]));
    if (settings.keeps_scores) out.scores.insert(out.scores.end(), found, found + classes);
  });
}

}  // namespace depgen
