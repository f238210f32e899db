// From arc and label scores to labelled trees that keep the treebank's constraints.
#pragma once
#include "decoders/trees.hpp"
#include "engine/layers.hpp"

namespace depgen {

struct TreeSettings {
  // The labels allowed on an ordinary arc, on the root's, and on a doubtful contraction's.
  std::vector<std::vector<int>> masks;
  std::vector<int> rightward;  // the labels of words that always follow their heads
  // For each label: a group of which a head has one dependent at most, 0 for none, -1 if it is
  // not allowed on an ordinary arc.
  std::vector<int> groups;
  int punctuation;  // the label of arcs that cross no other, or -1
  bool projective, crf;
};

// Heads count from 1 within their sentence, and 0 is the root.
class TreeDecoder {
 public:
  // With `given` heads, it only labels them. Otherwise, or with `nests`, punctuation is nested.
  void decode(const TreeSettings& settings, const Labeller& labeller, const Group& group,
              const uint8_t* is_doubtful, const int* given, bool nests, ArcBuffer& arcs,
              Table& out) {
    const int size = group.size(), classes = labeller.dense.outputs();
    const int *lengths = group.lengths.data(), sentences = group.lengths.size();
    heads.resize(size), labels.resize(size), pairs_.clear();
    if (!given)
      decode_batch(arcs.scores.data(), lengths, sentences, settings.projective, heads.data());
    for (int word = 0; word < size; word++) {
      if (given) heads[word] = given[group.words[word]];
      pairs_.insert(pairs_.end(), {word, heads[word]});
    }
    scores_.resize(size_t(size) * classes);
    arcs.label(labeller, pairs_, [&](int word, const float* found) {
      float* own = std::copy_n(found, classes, &scores_[size_t(word) * classes]) - classes;
      if (heads[word] > word - arcs.starts[word])
        for (int label : settings.rightward) own[label] = -INFINITY;
      const int kind = !heads[word] ? 1 : is_doubtful && is_doubtful[group.words[word]] ? 2 : 0;
      const int* mask = settings.masks[kind].data();
      labels[word] = argmax(own, classes, [=](int label) { return mask[label]; });
    });
    for (int s = 0, start = 0; s < sentences; start += lengths[s++]) {
      keep_labels_unique(settings.groups, start, start + lengths[s]);
      for (int word = start; nests && word < start + lengths[s]; word++)
        if (labels[word] == settings.punctuation)
          nest(&arcs.scores[arcs.rows[word]], &heads[start], &labels[start], lengths[s],
               word - start + 1);
    }
    probs_.resize(arcs.scores.size());
    if (settings.crf)
      marginals_batch(arcs.scores.data(), lengths, sentences, settings.projective, probs_.data());
    else head_softmax_batch(arcs.scores.data(), lengths, sentences, probs_.data());
    for (int word = 0; word < size; word++)
      out.add({group.words[word], heads[word], labels[word]},
              probs_[arcs.rows[word] + heads[word]]);
  }

  std::vector<int> heads, labels;  // of the last group

 private:
  // Of two rivals for one place, the one that loses less takes its best unrestricted label.
  void keep_labels_unique(const std::vector<int>& groups, int start, int end) {
    const int classes = groups.size();
    const auto second_choice = [&](int word) {
      const float* own = &scores_[size_t(word) * classes];
      const int label = argmax(own, classes, [&](int other) { return groups[other] == 0; });
      return std::pair(own[labels[word]] - own[label], label);
    };
    for (int word = start; word < end; word++)
      for (int rival = start; rival < word && groups[labels[word]] > 0; rival++)
        if (heads[rival] == heads[word] && groups[labels[rival]] == groups[labels[word]]) {
          const auto own = second_choice(word), other = second_choice(rival);
          if (groups[own.second]) return;  // every label is restricted
          own.first < other.first ? labels[word] = own.second : labels[rival] = other.second;
          break;
        }
  }

  // Gives a mark whose arc crosses another the best head that does not. The scores of better ones
  // are lowered to below it, so that a search for the k best agrees.
  static void nest(float* row, int* heads, const int* labels, int size, int mark) {
    // Only a leaf can move without closing a cycle.
    if (!heads[mark - 1] || !arc_crosses(heads, size, mark, heads[mark - 1]) ||
        std::count(heads, heads + size, mark))
      return;
    int best = 0;
    for (int head = 1; head <= size; head++)
      if (labels[head - 1] != labels[mark - 1] && (!best || row[head] > row[best]) &&
          !arc_crosses(heads, size, mark, head))
        best = head;
    if (!best) return;
    heads[mark - 1] = best;
    for (int head = 0; head <= size; head++)
      if (head != best && row[head] >= row[best]) row[head] = row[best] - 0.01;
  }

  std::vector<int> pairs_;
  std::vector<float> scores_, probs_;
};

}  // namespace depgen
