// A cheap first-order model of each word's head on its own. It prunes arcs for the graph-based
// parsers, and finds heads for the words that a semantic transition parser leaves out.
#pragma once
#include "linear/engine/classifier.hpp"
#include "transitions/system.hpp"

namespace depgen {

// The positions of a part, as named in linear/graph_model.py: head, dependent, sibling,
// grandparent, and the sibling's sibling.
struct PartWords {
  int h, d, s = NOBODY, g = NOBODY, t = NOBODY;
};
constexpr int PART_ANCHORS = 5;

class PartScorer {
 public:
  explicit PartScorer(const Model& model)
      : model(model), extract_(*model.templates, model.transform) {}
  const Features& features(const Sentence& sentence, PartWords part) {
    const int anchors[PART_ANCHORS] = {part.h, part.d, part.s, part.g, part.t};
    return extract_(sentence, Context{anchors});
  }
  float operator()(const Sentence& sentence, PartWords part) {
    if (model.templates->members.empty()) return 0;
    const int anchors[PART_ANCHORS] = {part.h, part.d, part.s, part.g, part.t};
    const uint32_t version = model.learner ? model.learner->updates() : 0;
    return extract_.total(sentence, Context{anchors}, *model.weights, version);
  }
  const Model model;

 private:
  Extractor extract_;
};

// One step of log-linear learning per word: its gold heads against all others.
inline void learn_heads(PartScorer& scorer, const Sentence& sentence, const GoldArcs& gold) {
  std::vector<double> masses(sentence.n + 1);
  for (int d = 1; d <= sentence.n; d++) {
    if (!gold.known[d] || gold.heads[d] == NOBODY) continue;
    for (int h = 0; h <= sentence.n; h++) masses[h] = h == d ? -1e9 : scorer(sentence, {h, d});
    const double peak = *std::max_element(masses.begin(), masses.end());
    double all = 0, right = 0;
    for (int h = 0; h <= sentence.n; h++) {
      all += masses[h] = std::exp(std::max(masses[h] - peak, -50.0));
      right += gold.has(h, d) * masses[h];
    }
    Delta gradient;
    for (int h = 0; h <= sentence.n; h++)
      if (const double pull = masses[h] * (gold.has(h, d) / right - 1 / all); std::abs(pull) > 0.01)
        gradient.add(scorer.features(sentence, {h, d}), 0, pull);
    scorer.model.learner->ascend(gradient);
  }
}

// The gold arcs of a batch: rows of (dependent's index in the batch, head, label), sorted.
struct BatchArcs {
  const int* rows;
  int count;
  const int* known;  // per word

  // Calls visit(sentence, index of its first word, GoldArcs&).
  template <class Visit>
  void for_each(const SentenceBatch& batch, Visit visit) const {
    const int *row = rows, *end = rows + 3 * size_t(count);
    batch.for_each([&](const Sentence& sentence, int start) {
      std::vector<Arc> arcs;
      for (; row != end && row[0] < start + sentence.n; row += 3)
        arcs.push_back({row[1], row[0] - start + 1, row[2]});
      GoldArcs gold(sentence.n, arcs);
      std::copy_n(known + start, sentence.n, gold.known.begin() + 1);
      visit(sentence, start, gold);
    });
  }
};

inline void train_head_selector(const SentenceBatch& batch, const Model& model, BatchArcs arcs) {
  PartScorer scorer(model);
  arcs.for_each(batch,
                [&](auto& sentence, int, auto& gold) { learn_heads(scorer, sentence, gold); });
}

}  // namespace depgen
