// From arc and label scores to predicates, their arguments and the arguments' spans.
#pragma once
#include "engine/layers.hpp"

namespace depgen {

struct RoleSettings {
  std::vector<int> labels;   // each class's label, or 0 if it is the ending of a sense
  std::vector<int> is_core;  // for each label, whether a predicate has it once at most
  float margin;              // an argument is kept if its arc's score is above this
  int key_width;             // of the vectors that find a span's edges, or 0 for no spans
};

// Adds rows of (predicate, head, first word, last word, class), each with the scores of the senses.
// A predicate's own row comes before its arguments', and has the class -1.
class RoleDecoder {
 public:
  void decode(const RoleSettings& settings, const Biaffine& layers, const Group& group,
              ArcBuffer& arcs, Table& out) {
    rows_.clear(), pairs_.clear(), senses_.clear();
    for (int s = 0, start = 0; start < group.size(); start += group.lengths[s++])
      for (int word = start, end = start + group.lengths[s]; word < end; word++) {
        const float* scores = &arcs.scores[arcs.rows[word]];
        for (int place = 0; scores[0] > 0 && place <= end - start; place++)
          if (const int head = place ? start + place - 1 : word;
              !place || (head != word && scores[place] > settings.margin)) {
            const float prob = sigmoid(scores[place]) * (place ? sigmoid(scores[0]) : 1);
            rows_.push_back({word, head, head, head, -1, start, end - 1, prob});
            pairs_.insert(pairs_.end(), {word, place});
          }
      }
    arcs.label(layers.labeller, pairs_, [&](int arc, const float* scores) {
      if (pairs_[2 * arc + 1]) return choose_class(settings, scores, rows_[arc]);
      for (size_t c = 0; c < settings.labels.size(); c++)
        if (!settings.labels[c]) senses_.push_back(scores[c]);
    });
    keep_core_roles_unique(settings);
    if (settings.key_width) find_spans(layers.edges, settings.key_width, arcs);
    const int senses = std::count(settings.labels.begin(), settings.labels.end(), 0);
    const std::vector<int>& at = group.words;
    int predicates = 0;
    for (const Row& row : rows_) {
      out.add({at[row.predicate], at[row.head], at[row.first], at[row.last], row.cls}, row.prob);
      const auto end = senses_.begin() + (predicates += row.cls < 0) * senses;
      out.scores.insert(out.scores.end(), end - senses, end);
    }
  }

 private:
  struct Row {
    int predicate, head, first, last, cls;
    int lowest, highest;  // the words beyond which its span cannot go
    float prob;
  };

  // The best class of the likeliest label.
  void choose_class(const RoleSettings& settings, const float* scores, Row& row) {
    const int classes = settings.labels.size(), *labels = settings.labels.data();
    shares_.resize(classes), by_label_.assign(settings.is_core.size(), 0);
    const float peak = tamed(scores[argmax(scores, classes, [](int) { return 1; })]);
    for (int c = 0; c < classes; c++) shares_[c] = exp_nonpositive(std::min(scores[c] - peak, 0.f));
    for (int c = 0; c < classes; c++) by_label_[labels[c]] += shares_[c];
    const int label = argmax(by_label_.data(), by_label_.size(), [](int i) { return i > 0; });
    row.cls = argmax(shares_.data(), classes, [=](int c) { return labels[c] == label; });
    row.prob *= by_label_[label] / std::accumulate(by_label_.begin(), by_label_.end(), 0.f);
  }

  void keep_core_roles_unique(const RoleSettings& settings) {
    std::vector<Row> kept;
    for (size_t i = 0, first = 0; i < rows_.size(); i++) {
      const Row& row = rows_[i];
      if (row.cls < 0) first = i + 1;
      const int label = row.cls < 0 ? 0 : settings.labels[row.cls];
      bool loses = false;
      for (size_t j = first; settings.is_core[label] && j < rows_.size() && rows_[j].cls >= 0; j++)
        loses |= settings.labels[rows_[j].cls] == label &&
                 (rows_[j].prob > row.prob || (rows_[j].prob == row.prob && j < i));
      if (!loses) kept.push_back(row);
    }
    rows_.swap(kept);
  }

  // As neural/networks/edges.py scores them. A span holds neither its predicate nor another of its
  // arguments. A predicate's own row lies between its arguments and those of the next.
  void find_spans(const Labeller& layer, int width, ArcBuffer& arcs) {
    std::vector<Row*> arguments;
    pairs_.clear();
    for (Row& row : rows_) {
      if (row.cls < 0) continue;
      if (Row& before = (&row)[-1]; before.cls >= 0)
        row.lowest = before.head + 1, before.highest = std::min(before.highest, row.head - 1);
      if (row.predicate < row.head) row.lowest = std::max(row.lowest, row.predicate + 1);
      if (row.predicate > row.head) row.highest = row.predicate - 1;
      arguments.push_back(&row);
      pairs_.insert(pairs_.end(), {row.predicate, row.head - arcs.starts[row.head] + 1});
    }
    const int size = layer.dense.outputs() / 2, steps = (size - width) / 2;
    const float* keys = arcs.vectors + 2 * layer.root.size();
    const auto best_edge = [&](const float* query, int head, int limit) {
      const int reach = std::abs(limit - head), way = limit > head ? 1 : -1;
      int best = head;
      float highest = -3e38f;
      for (int step = 0; reach && step <= reach; step++) {
        const float* key = keys + size_t(head + way * step) * arcs.stride;
        const float score = query[width + std::min(step, steps - 1)] +
                            query[width + steps + std::min(reach - step, steps - 1)] +
                            std::transform_reduce(query, query + width, key, 0.f);
        if (score > highest) best = head + way * step, highest = score;
      }
      return best;
    };
    arcs.label(layer, pairs_, [&](int arc, const float* query) {
      Row &row = *arguments[arc], &before = (&row)[-1];
      row.first = best_edge(query, row.head, row.lowest);
      row.last = best_edge(query + size, row.head, row.highest);
      if (before.cls >= 0) before.last = std::min(before.last, row.first - 1);
    });
  }

  std::vector<Row> rows_;
  std::vector<int> pairs_;
  std::vector<float> senses_, shares_, by_label_;
};

}  // namespace depgen
