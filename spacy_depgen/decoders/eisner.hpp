// Eisner's (1996) first-order grammar of single-root projective trees, in O(n^3).
#pragma once
#include "decoders/chart.hpp"

namespace depgen {

class EisnerGrammar {
 public:
  explicit EisnerGrammar(ArcScores scores) : scores_(scores), side_(scores.n + 1) {
    order_.reserve(size());
    for (int width = 1; width < scores.n; width++)
      for (int left = 1, right = 1 + width; right <= scores.n; left++, right++) {
        if (scores(right, left) > IMPOSSIBLE) order_.push_back(incomplete(left, right));
        if (scores(left, right) > IMPOSSIBLE) order_.push_back(incomplete(right, left));
        order_.push_back(complete(left, right));
        order_.push_back(complete(right, left));
      }
    order_.push_back(goal());
  }

  int words() const { return scores_.n; }
  int size() const { return 2 * side_ * side_; }
  int goal() const { return incomplete(0, 0); }
  const std::vector<int>& order() const { return order_; }

  template <class Visit>
  void edges(int item, Visit visit) const {
    const int head = item / side_ % side_, end = item % side_;
    const int step = end > head ? 1 : -1;
    if (item == goal()) {
      for (int root = 1; root <= words(); root++)
        visit(Edge{complete(root, 1), complete(root, words()), scores_(root, 0), root, 0});
    } else if (item > goal()) {
      const double score = scores_(end, head);
      for (int split = head; split != end; split += step)
        visit(Edge{complete(head, split), complete(end, split + step), score, end, head});
    } else {
      for (int last = end; last != head; last -= step)
        visit(Edge{incomplete(head, last), complete(last, end)});
    }
  }

 private:
  // All of head's descendants on one side, reaching to `end`.
  int complete(int head, int end) const { return head == end ? EMPTY_ITEM : head * side_ + end; }
  // The arc from head to dependent with everything between them.
  int incomplete(int head, int dependent) const { return (side_ + head) * side_ + dependent; }

  ArcScores scores_;
  int side_;
  std::vector<int> order_;
};

}  // namespace depgen
