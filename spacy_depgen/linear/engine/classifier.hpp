// Templates and weights together, and the greedy left-to-right labelling built on them.
#pragma once
#include "linear/engine/extractor.hpp"
#include "linear/engine/learner.hpp"

namespace depgen {

struct Model {
  const Templates* templates;
  const Weights* weights;
  Learner* learner;  // null outside training; otherwise it owns `weights`
  Transform transform;
};

// The classes allowed by each of several label masks.
using Choices = std::vector<std::vector<int>>;

class Classifier {
 public:
  explicit Classifier(const Model& model)
      : model(model), extract(*model.templates), scores(model.weights->padded_classes()) {}

  const Features& score(const Sentence& sentence, const Context& context) {
    const Features& features = extract(sentence, context);
    model.weights->score(features, scores.data());
    return features;
  }

  int best(const std::vector<int>& valid) const {
    int best = valid[0];
    float highest = scores[best];
    for (int cls : valid) {
      best += (cls - best) * (scores[cls] > highest);  // a branch would be mispredicted
      highest = std::max(highest, scores[cls]);
    }
    return best;
  }

  // The best of the valid classes. In training, learns from `gold` unless that is negative.
  int choose(const Sentence& sentence, const Context& context, const std::vector<int>& valid,
             int gold = -1) {
    if (valid.size() == 1) return valid[0];
    const Features& features = score(sentence, context);
    if (model.learner && gold >= 0) {
      gold_[0] = gold;
      loss += model.learner->classify(features, scores.data(), valid, gold_);
    }
    return model.learner && model.learner->counting() && gold >= 0 ? gold : best(valid);
  }

  const Model model;
  Extractor extract;
  std::vector<float> scores;
  double loss = 0;

 private:
  std::vector<int> gold_{0};
};

// Gives each word the best class of choices[masks[word]], seeing the classes already given
// and, unless `heads` is null, the tree. Returns the loss if `gold` is not null.
inline double label_words(const SentenceBatch& batch, Classifier& classifier,
                          const Choices& choices, const int* masks, const int* heads,
                          const int* gold, int* labels) {
  std::vector<Node> nodes;
  batch.for_each([&](const Sentence& sentence, int start) {
    nodes.assign(sentence.n + 1, Node());
    for (int word = 1; heads && word <= sentence.n; word++)
      if (heads[start + word - 1] >= 0) link(nodes.data(), heads[start + word - 1], word);
    for (int word = 1, i = start; word <= sentence.n; word++, i++) {
      const Context context{&word, nodes.data()};
      labels[i] = classifier.choose(sentence, context, choices[masks[i]], gold ? gold[i] : -1);
      set_label(nodes.data(), word, labels[i]);
    }
  });
  return classifier.loss;
}

inline double label_words(const SentenceBatch& batch, const Model& model, const Choices& choices,
                          const int* masks, const int* heads, const int* gold, int* labels) {
  Classifier classifier(model);
  return label_words(batch, classifier, choices, masks, heads, gold, labels);
}

}  // namespace depgen
