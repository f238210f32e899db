// The biaffine network's inference in one piece. A few sentences at a time go through all of its
// layers, and pass between them as bytes, so that nothing leaves the cache.
#pragma once
#include <utility>

#include "neural/kernels/int8_lstm.hpp"
#include "neural/kernels/outputs.hpp"

namespace depgen {

// The layers from the encoder's output to arc scores, and where their results go.
struct Head {
  const ByteMatrix *projection, *queries;
  const float *root, *distance;
  int reach;
  float* arcs;
  float* for_labels;  // the projection's outputs that the arc scores do not use
};

struct Network {
  std::vector<LstmWeights> directions;  // forward, then backward, for each layer
  int tagged_layer;                     // tags are read off this layer's output
  const ByteMatrix* tagger;
  int* tags;  // each word's best few, the best first
  int tag_ranks;
  float tag_margin;  // a tag that is further behind the best has its bits inverted
  std::vector<Head> heads;  // for a tree or a graph, or one for each
};

class NetworkRunner {
 public:
  explicit NetworkRunner(const Network& network) : net_(network) {}

  // Word i is row types[i] of `embedded`. Neighbours should be sentences of like length.
  void run(const float* embedded, int rows, const int* types, const int* lengths, int sentences) {
    const int width = net_.directions[0].input->inputs();
    embedded_.fill(rows, width, embedded);
    slots_.assign(rows, -1);
    while (sentences) {
      int count = 0, words = 0;
      while (count < sentences && (count % TILE || words < GROUP_WORDS)) words += lengths[count++];
      gather_types(types, words, width);
      run_group(lengths, count, words);
      types += words, lengths += count, sentences -= count;
    }
  }

 private:
  static constexpr int TILE = 16, GROUP_WORDS = 400;

  // Puts the group's distinct words into `input_`, and each word's place there into `types_`.
  void gather_types(const int* types, int words, int width) {
    distinct_.clear(), types_.resize(words);
    for (int i = 0; i < words; i++) {
      int& slot = slots_[types[i]];
      if (slot < 0) slot = distinct_.size(), distinct_.push_back(types[i]);
      types_[i] = slot;
    }
    input_.resize(distinct_.size(), width);
    for (int type : distinct_) input_.copy(std::exchange(slots_[type], -1), embedded_, type);
  }

  void run_group(const int* lengths, int sentences, int words) {
    const Schedule schedules[] = {{lengths, sentences, false}, {lengths, sentences, true}};
    const ByteRows* below = &input_;
    for (size_t layer = 0; 2 * layer < net_.directions.size(); layer++) {
      ByteRows& output = encoded_[layer % 2];
      const int half = net_.directions[2 * layer].recurrent->inputs();
      output.resize(words, 2 * half);
      for (int side = 0; side < 2; side++)
        lstm_.run(schedules[side], net_.directions[2 * layer + side], *below,
                  layer ? nullptr : types_.data(),
                  [&](size_t word, const float*, const ByteRows& states, int row) {
                    output.copy(word, states, row, side * half);
                  });
      if (int(layer) == net_.tagged_layer) tag(output);
      below = &output;
    }
    for (Head& head : net_.heads) {
      project(*below, head);
      const int width = head.queries->inputs();
      head.arcs = score_arcs_({head.root, width, head.distance, head.reach}, queries_.data(),
                              keys_.data(), width, lengths, sentences, head.arcs);
    }
  }

  void tag(const ByteRows& words) {
    const int tags = net_.tagger->outputs(), columns = net_.tagger->columns();
    net_.tagger->for_outputs(words, block_, [&](int, const float* scores) {
      const auto is_tag = [=](int tag) { return tag < tags; };
      const int best = argmax(scores, columns, is_tag);
      std::fill_n(net_.tags, net_.tag_ranks, best);
      tag_scores_.assign(scores, scores + columns);
      for (int rank = 1, last = best; rank < std::min(net_.tag_ranks, tags); rank++) {
        tag_scores_[last] = -1e30f;
        last = argmax(tag_scores_.data(), columns, is_tag);
        net_.tags[rank] = scores[last] < scores[best] - net_.tag_margin ? ~last : last;
      }
      net_.tags += net_.tag_ranks;
    });
  }

  void project(const ByteRows& words, Head& head) {
    const int width = head.queries->inputs(), rest = head.projection->outputs() - 2 * width;
    dependents_.resize(words.rows(), width);
    keys_.reserve(size_t(words.rows()) * width), queries_.reserve(size_t(words.rows()) * width);
    head.projection->for_outputs(words, block_, [&](int word, const float* outputs) {
      copy_floored(outputs, width, 0, queries_.data());  // which is free until the next step
      dependents_.set(word, queries_.data());
      copy_floored(outputs + width, width, 0, keys_.data() + size_t(word) * width);
      copy_floored(outputs + 2 * width, rest, 0, head.for_labels);
      head.for_labels += rest;
    });
    head.queries->for_outputs(dependents_, block_, [&](int word, const float* outputs) {
      std::copy_n(outputs, width, queries_.data() + size_t(word) * width);
    });
  }

  Network net_;
  LstmRunner lstm_;
  ArcScorer score_arcs_;
  std::vector<float> tag_scores_;
  ByteRows embedded_, input_, encoded_[2], dependents_;
  Aligned<float> block_, keys_, queries_;
  std::vector<int> slots_, distinct_, types_;
};

inline void run_network(const Network& network, const float* embedded, int rows, const int* types,
                        const int* lengths, int sentences) {
  NetworkRunner(network).run(embedded, rows, types, lengths, sentences);
}

}  // namespace depgen
