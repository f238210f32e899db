// The layers of a head, on 8 bits or on floats, and the scores that they give a few sentences.
#pragma once
#include "decoders/arc_scores.hpp"
#include "neural/kernels/outputs.hpp"

namespace depgen {

// The encoder's output for a group of sentences.
struct Group {
  std::vector<int> sentences, lengths, words;  // `words` has each one's index in the batch
  const ByteRows* bytes = nullptr;
  const float* floats = nullptr;
  int size() const { return words.size(); }
};

struct Scratch {
  ByteRows bytes;
  Aligned<float> block, row;
};

class Dense {
 public:
  // `weights` is (outputs x inputs).
  void assign(const float* weights, const float* bias, int outputs, int inputs, bool int8) {
    inputs_ = inputs, outputs_ = outputs, int8_ = int8;
    if (int8) return bytes.assign(weights, bias, outputs, inputs);
    floats_.assign(weights, inputs, outputs, 1, inputs);
    bias_.assign(bias, bias + outputs);
  }
  int inputs() const { return inputs_; }
  int outputs() const { return outputs_; }

  // Calls visit(r, outputs) for each row, where input(r) gives that row's floats.
  template <class Input, class Visit>
  void run(int rows, Input input, Scratch& scratch, Visit visit) const {
    if (int8_) {
      scratch.bytes.fill(rows, inputs_, input);
      return bytes.for_outputs(scratch.bytes, scratch.block, visit);
    }
    constexpr int BLOCK = 48;
    const int columns = floats_.columns();
    scratch.block.reserve(BLOCK * (columns + inputs_));
    float *out = scratch.block.data(), *in = out + BLOCK * columns;
    for (int first = 0; first < rows; first += BLOCK) {
      const int height = std::min(BLOCK, rows - first);
      for (int r = 0; r < height; r++) {
        std::copy_n(input(first + r), inputs_, in + r * inputs_);
        std::fill(std::copy_n(bias_.data(), outputs_, out + r * columns), out + (r + 1) * columns,
                  0);
      }
      floats_.add_product(in, inputs_, height, out);
      for (int r = 0; r < height; r++) visit(first + r, out + r * columns);
    }
  }

  template <class Visit>
  void run(const Group& group, Scratch& scratch, Visit visit) const {
    if (int8_) return bytes.for_outputs(*group.bytes, scratch.block, visit);
    run(group.size(), [&](size_t r) { return group.floats + r * inputs_; }, scratch, visit);
  }

  ByteMatrix bytes;

 private:
  FloatMatrix floats_;
  std::vector<float> bias_;
  int inputs_ = 0, outputs_ = 0;
  bool int8_ = true;
};

struct Labeller {
  Dense dense;
  std::vector<float> root;
};

struct Biaffine {
  Dense projection, queries;
  std::vector<float> root, distance;
  Labeller labeller, edges;  // the second is for the spans of semantic roles
};

// What the decoders read: the score of every arc, and on demand the label scores of some.
class ArcBuffer {
 public:
  void score(const Biaffine& layers, const Group& group) {
    const int width = layers.root.size();
    stride = layers.projection.outputs();
    projected_.reserve(size_t(group.size()) * stride),
        queries_.reserve(size_t(group.size()) * width);
    float *projected = projected_.data(), *queries = queries_.data();
    layers.projection.run(group, scratch_, [&](size_t word, const float* outputs) {
      copy_floored(outputs, stride, 0, projected + word * stride);
    });
    layers.queries.run(
        group.size(), [&](size_t word) { return projected + word * stride; }, scratch_,
        [&](size_t word, const float* outputs) {
          std::copy_n(outputs, width, queries + word * width);
        });
    starts.clear(), rows.clear();
    size_t cells = 0;
    for (int length : group.lengths) {
      starts.insert(starts.end(), length, int(starts.size()));
      for (int word = 0; word < length; word++) rows.push_back(cells += length + 1);
      cells += length + 1;
    }
    scores.resize(cells);
    scorer_({layers.root.data(), width, layers.distance.data(), int(layers.distance.size() / 2)},
            queries, projected + width, stride, group.lengths.data(), group.lengths.size(),
            scores.data());
    vectors = projected + 2 * width;
  }

  // Calls visit(i, label scores) for each pair of a word and its head's place in the sentence.
  template <class Visit>
  void label(const Labeller& layer, const std::vector<int>& pairs, Visit visit) {
    const int width = layer.root.size();
    scratch_.row.reserve(3 * width);
    const auto features = [&](int arc) {
      const int word = pairs[2 * arc], place = pairs[2 * arc + 1];
      const float* head = vectors + ptrdiff_t(starts[word] + place - 1) * stride + width;
      return pair_features(vectors + size_t(word) * stride, place ? head : layer.root.data(), width,
                           scratch_.row.data());
    };
    layer.dense.run(pairs.size() / 2, features, scratch_, visit);
  }

  std::vector<float> scores;  // each sentence's matrix, as in decoders/batch.py
  std::vector<size_t> rows;   // for each word, where its scores start
  std::vector<int> starts;    // for each word, the first of its sentence
  const float* vectors;       // for each word, what the labellers read
  int stride;

 private:
  ArcScorer scorer_;
  Aligned<float> projected_, queries_;
  Scratch scratch_;
};

// A head's result. A row starts with a word's index in the batch.
struct Table {
  std::vector<int> cells;
  std::vector<float> probs, scores;  // one probability for each row, and any number of scores

  void add(std::initializer_list<int> row, float prob) {
    cells.insert(cells.end(), row), probs.push_back(prob);
  }
};

inline float sigmoid(float score) {
  return 1 / (1 + std::exp(-std::clamp(tamed(score), -40.f, 40.f)));
}

}  // namespace depgen
