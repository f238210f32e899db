// The best sequence of BILUO tags in which every span is well formed (Viterbi).
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

namespace depgen {

// Class 0 is outside any span. Each label then has these four classes in turn.
enum SpanTag { BEGIN, INSIDE, LAST, UNIT, SPAN_TAGS };

// scores: (words, classes). Writes each word's class to `best`.
inline void best_span_tags(const float* scores, int words, int classes, int* best) {
  const float never = -std::numeric_limits<float>::infinity();
  const int states = 1 + (classes - 1) / SPAN_TAGS;  // no open span, or one of each label
  std::vector<float> totals(states, never), next(states);
  std::vector<int> choices(size_t(words) * states);
  totals[0] = 0;
  for (int word = 0; word < words; ++word, scores += classes, totals.swap(next)) {
    int* chosen = &choices[size_t(word) * states];
    std::fill(next.begin(), next.end(), never);
    auto offer = [&](int from, int tag, int to) {
      if (float total = totals[from] + scores[tag]; total > next[to]) {
        next[to] = total;
        chosen[to] = tag;
      }
    };
    offer(0, 0, 0);
    for (int open = 1; open < states; ++open) {
      const int first = 1 + (open - 1) * SPAN_TAGS;
      offer(0, first + BEGIN, open);
      offer(open, first + INSIDE, open);
      offer(open, first + LAST, 0);
      offer(0, first + UNIT, 0);
    }
  }
  for (int word = words - 1, state = 0; word >= 0; --word) {
    const int tag = best[word] = choices[size_t(word) * states + state];
    const int kind = (tag - 1) % SPAN_TAGS;
    state = tag && (kind == INSIDE || kind == LAST) ? 1 + (tag - 1) / SPAN_TAGS : 0;
  }
}

}  // namespace depgen
