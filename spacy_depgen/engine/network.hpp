// A network's inference in one piece. A few sentences of like length at a time go through all of
// its layers and decoders, and pass between them as bytes, so that nothing leaves the cache.
#pragma once
#include <deque>
#include <utility>

#include "decoders/spans.hpp"
#include "engine/graph_decoder.hpp"
#include "engine/role_decoder.hpp"
#include "neural/kernels/int8_lstm.hpp"

namespace depgen {

// The first two give each word a class. Tags are read off a lower layer, and give the best few.
enum HeadKind { TAGS, SPANS, TREE, GRAPH, ROLES };
// How many tags the tree may choose among, and from where on a score is far behind the best.
constexpr int TAG_RANKS = 4;
constexpr float TAG_MARGIN = 2;

struct Head {
  HeadKind kind;
  Dense classes;
  Biaffine arcs;
  TreeSettings tree;
  GraphSettings graph;
  RoleSettings roles;
};

struct Network {
  std::deque<Dense> lstm;  // input and recurrent weights, forward and then backward, for each layer
  std::deque<Head> heads;  // a tree comes before the graphs that lean on it
  int tagged_layer;
};

// Any pointer but the first may be null. They have an entry for each word, unless they say
// otherwise.
struct Request {
  const int* lengths;  // of the sentences
  int sentences;
  const uint8_t* is_doubtful;
  const int* heads;  // of trees that are only to be labelled
  bool nests;        // whether punctuation may take another head
  float* arcs;       // for the tree's scores: a matrix for each sentence
  float* vectors;    // for the encoder's output
};

class NetworkRunner {
 public:
  NetworkRunner(const Network& network, const Request& request)
      : tables(network.heads.size()), net_(network), request_(request), starts_(1), cells_(1) {
    for (int s = 0; s < request.sentences; s++) {
      const size_t length = request.lengths[s];
      starts_.push_back(starts_.back() + length);
      cells_.push_back(cells_.back() + (length + 1) * (length + 1));
    }
  }

  // Word i is row types[i] of `embedded`.
  void run(const float* embedded, int rows, const int* types) {
    embedded_.fill(rows, net_.lstm[0].inputs(), embedded);
    slots_.assign(rows, -1);
    std::vector<int> order(request_.sentences);
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](int a, int b) { return request_.lengths[a] < request_.lengths[b]; });
    for_groups(order.data(), order.size(), [&] { gather_types(types), encode(); });
  }

  // For any other encoder, from its output for those sentences. It is rounded to bytes within
  // -limit..limit, or with a limit of 0 within each row's own range. `tag_scores` may be null.
  void run_heads(const int* sentences, int count, const float* vectors, int width, float limit,
                 const float* tag_scores) {
    for_groups(sentences, count, [&] {
      ByteRows& bytes = encoded_[0];
      bytes.resize(group_.size(), width);
      vectorized([&](auto) {
        for (size_t i = 0; i < group_.words.size(); i++)
          limit ? bytes.set(i, vectors + i * width, limit) : bytes.set(i, vectors + i * width);
      });
      group_.bytes = &bytes, group_.floats = vectors;
      for (size_t i = 0; i < tables.size(); i++) {
        const int tags = net_.heads[i].classes.outputs();
        for (int word = 0; tag_scores && net_.heads[i].kind == TAGS && word < group_.size(); word++)
          rank_tags(word, std::exchange(tag_scores, tag_scores + tags), tags, tables[i]);
      }
      for (int word = 0; request_.vectors && word < group_.size(); word++)
        std::copy_n(vectors + size_t(word) * width, width, vector_of(word, width));
      vectors += size_t(group_.size()) * width;
    });
  }

  std::vector<Table> tables;  // one for each head

 private:
  static constexpr int TILE = 16, GROUP_WORDS = 400;

  template <class Encode>
  void for_groups(const int* sentences, int count, Encode encode) {
    for (const int* end = sentences + count; sentences < end;) {
      group_.sentences.clear(), group_.lengths.clear(), group_.words.clear();
      for (; sentences < end && (group_.lengths.size() % TILE || group_.size() < GROUP_WORDS);
           sentences++) {
        group_.sentences.push_back(*sentences),
            group_.lengths.push_back(request_.lengths[*sentences]);
        for (int i = 0; i < group_.lengths.back(); i++)
          group_.words.push_back(starts_[*sentences] + i);
      }
      encode();
      decode();
    }
  }

  // Puts the group's distinct words into `input_`, and each word's place there into `types_`.
  void gather_types(const int* types) {
    distinct_.clear(), types_.clear();
    for (int word : group_.words) {
      int& slot = slots_[types[word]];
      if (slot < 0) slot = distinct_.size(), distinct_.push_back(types[word]);
      types_.push_back(slot);
    }
    input_.resize(distinct_.size(), net_.lstm[0].inputs());
    for (int type : distinct_) input_.copy(std::exchange(slots_[type], -1), embedded_, type);
  }

  void encode() {
    const int *lengths = group_.lengths.data(), count = group_.lengths.size();
    const Schedule schedules[] = {{lengths, count, false}, {lengths, count, true}};
    group_.bytes = &input_;
    for (size_t layer = 0; 4 * layer < net_.lstm.size(); layer++) {
      ByteRows& output = encoded_[layer % 2];
      const int half = net_.lstm[4 * layer + 1].inputs();
      const bool is_kept = request_.vectors && 4 * layer + 4 == net_.lstm.size();
      output.resize(group_.size(), 2 * half);
      for (int side = 0, first = 4 * layer; side < 2; side++, first += 2)
        lstm_.run(schedules[side], {&net_.lstm[first].bytes, &net_.lstm[first + 1].bytes},
                  *group_.bytes, layer ? nullptr : types_.data(),
                  [&](size_t word, const float* hidden, const ByteRows& states, int row) {
                    output.copy(word, states, row, side * half);
                    if (is_kept) std::copy_n(hidden, half, vector_of(word, 2 * half) + side * half);
                  });
      group_.bytes = &output;
      for (size_t i = 0; int(layer) == net_.tagged_layer && i < tables.size(); i++)
        if (const Head& head = net_.heads[i]; head.kind == TAGS)
          head.classes.run(group_, scratch_, [&](int word, const float* scores) {
            rank_tags(word, scores, head.classes.outputs(), tables[i]);
          });
    }
  }

  float* vector_of(int word, size_t width) { return request_.vectors + group_.words[word] * width; }

  void decode() {
    const TreeDecoder* tree = nullptr;
    for (size_t i = 0; i < tables.size(); i++) {
      const Head& head = net_.heads[i];
      if (head.kind >= TREE) arcs_.score(head.arcs, group_);
      if (head.kind == SPANS) tag_spans(head.classes, tables[i]);
      if (head.kind == GRAPH)
        decode_graphs(head.graph, head.arcs.labeller, group_, tree, arcs_, tables[i]);
      if (head.kind == ROLES) roles_.decode(head.roles, head.arcs, group_, arcs_, tables[i]);
      if (head.kind != TREE) continue;
      trees_.decode(head.tree, head.arcs.labeller, group_, request_.is_doubtful, request_.heads,
                    request_.nests, arcs_, tables[i]);
      tree = &trees_;
      const float* scores = arcs_.scores.data();
      for (int s : group_.sentences)
        if (const size_t size = cells_[s + 1] - cells_[s]; request_.arcs)
          std::copy_n(std::exchange(scores, scores + size), size, request_.arcs + cells_[s]);
    }
  }

  // The best first, and where there are too few it fills up. One far behind has its bits inverted.
  void rank_tags(int word, const float* scores, int tags, Table& out) {
    // One pass finds the peak of each column of a table, and then only four columns are read again.
    constexpr int WIDTH = 32;
    const int size = (tags + WIDTH - 1) / WIDTH * WIDTH;
    scores_.resize(size);
    float *own = scores_.data(), peaks[WIDTH];
    for (int tag = 0; tag < tags; tag++) own[tag] = tamed(scores[tag]);
    std::fill(own + tags, own + size, -2e6f), std::copy_n(own, WIDTH, peaks);
    // Unlike std::max, which may store under a condition, this vectorizes.
    const auto greater = [](float a, float b) { return a > b ? a : b; };
    for (const float* row = own + WIDTH; row < own + size; row += WIDTH)
      for (int i = 0; i < WIDTH; i++) peaks[i] = greater(peaks[i], row[i]);
    out.add({group_.words[word]}, 1);
    int best = 0;
    for (int rank = 0; rank < std::min(TAG_RANKS, tags); rank++) {
      const int column = argmax(peaks, WIDTH, [](int) { return 1; });
      // Every column is read to its end, since a loop that stops early is mispredicted. Its next
      // peak is found on the way, with the present one pushed below every tamed score.
      const float top = peaks[column];
      float next = -2e6f;
      int tag = column, ties = 0;
      for (int i = size - WIDTH + column; i >= 0; i -= WIDTH) {
        const bool is_top = own[i] >= top;
        tag = is_top ? i : tag, ties += is_top, next = greater(next, own[i] - 4e6f * is_top);
      }
      own[tag] = -2e6f, peaks[column] = ties > 1 ? top : next, best = rank ? best : tag;
      out.cells.push_back(scores[tag] < scores[best] - TAG_MARGIN ? ~tag : tag);
    }
    for (int rank = tags; rank < TAG_RANKS; rank++) out.cells.push_back(best);
  }

  void tag_spans(const Dense& layer, Table& out) {
    const size_t classes = layer.outputs();
    scores_.resize(group_.size() * classes), types_.resize(group_.size());
    layer.run(group_, scratch_, [&](int word, const float* scores) {
      std::copy_n(scores, classes, &scores_[word * classes]);
    });
    for (int s = 0, start = 0; start < group_.size(); start += group_.lengths[s++])
      best_span_tags(&scores_[start * classes], group_.lengths[s], classes, &types_[start]);
    for (int word = 0; word < group_.size(); word++)
      if (types_[word]) out.add({group_.words[word], types_[word]}, 1);
  }

  const Network& net_;
  const Request request_;
  std::vector<size_t> starts_, cells_;  // for each sentence, its first word and its first arc score
  Group group_;
  LstmRunner lstm_;
  ArcBuffer arcs_;
  TreeDecoder trees_;
  RoleDecoder roles_;
  Scratch scratch_;
  ByteRows embedded_, input_, encoded_[2];
  std::vector<float> scores_;
  std::vector<int> slots_, distinct_, types_;
};

}  // namespace depgen
