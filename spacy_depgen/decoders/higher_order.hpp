// The grammar of projective trees for second- to fourth-order models, over candidate arcs
// (Koo and Collins, 2010; Ma and Zhao, 2012).
//
// Every span is indexed by the arc into its head, which supplies the grandparent. With all arcs
// as candidates it takes O(n^4), or O(n^5) with tri-sibling parts.
#pragma once
#include <limits>
#include <stdexcept>

#include "decoders/chart.hpp"

namespace depgen {

enum PartKind {
  ARC_PART,
  SIBLING,
  GRANDCHILD,
  GRAND_SIBLING,
  TRI_SIBLING,
  GRAND_TRI_SIBLING,
  PART_KINDS
};

// The arc from h to d. s is h's child before d on that side, t the child before s, and g is h's
// head. A sibling that does not exist is -1. Tri-sibling parts need an s; the root's arc is only
// an ARC_PART.
struct Part {
  int kind, h, d, s = -1, g = -1, t = -1;
};

template <class Visit>
void for_each_part(const std::vector<int>& heads, bool tri_siblings, Visit visit) {
  const int n = heads.size() - 1;
  for (int d = 1; d <= n; d++) {
    const int h = heads[d], inward = h < d ? -1 : 1;
    visit(Part{ARC_PART, h, d});
    if (!h) continue;
    const auto before = [&](int word) {
      for (word += inward; word != h; word += inward)
        if (heads[word] == h) return word;
      return -1;
    };
    const int s = before(d), g = heads[h];
    visit(Part{SIBLING, h, d, s});
    visit(Part{GRANDCHILD, h, d, -1, g});
    visit(Part{GRAND_SIBLING, h, d, s, g});
    if (!tri_siblings || s < 0) continue;
    visit(Part{TRI_SIBLING, h, d, s, -1, before(s)});
    visit(Part{GRAND_TRI_SIBLING, h, d, s, g, before(s)});
  }
}

// score(Part) gives every part's score but the arcs'. An arc that is IMPOSSIBLE is no candidate.
template <class Score>
class HigherOrderGrammar {
 public:
  HigherOrderGrammar(ArcScores scores, bool tri_siblings, Score score)
      : n_(scores.n), tri_(tri_siblings), score_(score) {
    collect_arcs(scores);
    number_items();
  }

  int words() const { return n_; }
  int size() const { return items_.size(); }
  int goal() const { return GOAL; }
  const std::vector<int>& order() const { return order_; }

  template <class Visit>
  void edges(int id, Visit visit) {
    const Item item = items_[id];
    if (item.kind == COMPLETE) return complete_edges(item.a, item.b, visit);
    if (item.kind == INCOMPLETE) return incomplete_edges(item.a, item.b, item.slot, visit);
    if (item.kind == SIBLINGS) {
      const int inner = arcs_[item.a].d, outer = arcs_[item.b].d, step = inner < outer ? 1 : -1;
      for (int split = inner; split != outer; split += step)
        visit(Edge{complete(item.a, split), complete(item.b, split + step)});
      return;
    }
    for (int a = first_arc_[1]; a < first_arc_[2]; a++)
      visit(Edge{complete(a, 1), complete(a, n_), arcs_[a].score, arcs_[a].d, 0});
  }

 private:
  enum Kind { SIBLINGS, INCOMPLETE, COMPLETE, WHOLE };
  static constexpr int GOAL = 1;
  static constexpr float UNSCORED = std::numeric_limits<float>::quiet_NaN();
  // COMPLETE: arc a's dependent with its descendants up to word b.
  // INCOMPLETE: arc b under arc a. With tri-siblings, `slot` is 1 + the previous sibling's rank.
  // SIBLINGS: everything between the dependents of arcs a and b.
  struct Item {
    int kind, a, b, slot;
  };
  struct Candidate {
    int h, d, rank;  // rank: how many of h's candidates on that side are nearer
    double score;
    int slot = 0;                                    // its offset among h's INCOMPLETE items
    int complete = 0, incomplete = 0, siblings = 0;  // where its items start
    size_t grand = 0, sibling = 0, tri = 0;          // where its cached scores start
  };

  // Arcs are grouped by (head, side), nearest dependent first.
  void collect_arcs(ArcScores scores) {
    for (int h = 0; h <= n_; h++)
      for (int step : {-1, 1}) {
        first_arc_.push_back(arcs_.size());
        for (int d = h + step, rank = 0; d >= 1 && d <= n_; d += step)
          if (scores(d, h) > IMPOSSIBLE) arcs_.push_back({h, d, rank++, scores(d, h)});
      }
    first_arc_.push_back(arcs_.size());
  }

  int slots(const Candidate& arc) const { return tri_ ? arc.rank + 1 : 1; }
  static bool crosses(const Candidate& arc, int word) {
    return arc.h < arc.d ? word <= arc.h : word >= arc.h;
  }

  void number_items() {
    std::vector<std::vector<int>> by_size(3 * (n_ + 1));
    items_ = {{WHOLE}, {WHOLE}};
    const auto add = [&](Item item, int from, int to, bool possible) {
      if (items_.size() >= 1u << 30) throw std::length_error("the chart is too large");
      if (possible) by_size[3 * std::abs(to - from) + item.kind].push_back(items_.size());
      items_.push_back(item);
    };
    size_t cached = 0;
    for (int a = 0; a < int(arcs_.size()); a++) {
      Candidate& arc = arcs_[a];
      arc.complete = items_.size() - 1;
      for (int end = 1; end <= n_; end++)
        add({COMPLETE, a, end}, arc.d, end, end != arc.d && !crosses(arc, end));
      arc.siblings = items_.size();
      for (int inner = a - arc.rank; arc.h && inner < a; inner++)
        add({SIBLINGS, inner, a}, arcs_[inner].d, arc.d, true);
      arc.incomplete = items_.size();
      const int first = first_arc_[2 * arc.d], last = first_arc_[2 * arc.d + 2];
      for (int b = first; b < last; b++) {
        arcs_[b].slot = items_.size() - arc.incomplete;
        for (int slot = 0; slot < slots(arcs_[b]); slot++)
          add({INCOMPLETE, a, b, slot}, arc.d, arcs_[b].d, !crosses(arc, arcs_[b].d));
      }
      arc.grand = cached, cached += last - first;
      arc.sibling = cached, cached += arc.rank + 1;
      arc.tri = cached, cached += tri_ && arc.h ? size_t(arc.rank) * arc.rank : 0;
    }
    cache_.assign(cached, UNSCORED);
    for (const auto& ids : by_size) order_.insert(order_.end(), ids.begin(), ids.end());
    order_.push_back(GOAL);
  }

  int complete(int a, int end) const {
    return end == arcs_[a].d ? EMPTY_ITEM : arcs_[a].complete + end;
  }
  int incomplete(int a, int b, int slot) const {
    return arcs_[a].incomplete + arcs_[b].slot + slot;
  }

  double cached(size_t place, Part part) {
    if (std::isnan(cache_[place])) cache_[place] = score_(part);
    return cache_[place];
  }

  template <class Visit>
  void complete_edges(int a, int end, Visit& visit) {
    const int h = arcs_[a].d, group = 2 * h + (end > h);
    for (int b = first_arc_[group]; b < first_arc_[group + 1]; b++) {
      if (std::abs(arcs_[b].d - h) > std::abs(end - h)) break;
      for (int slot = 0; slot < slots(arcs_[b]); slot++)
        visit(Edge{incomplete(a, b, slot), complete(b, end)});
    }
  }

  template <class Visit>
  void incomplete_edges(int a, int b, int slot, Visit& visit) {
    const Candidate& arc = arcs_[b];
    const int g = arcs_[a].h, h = arc.h, d = arc.d, nearest = b - arc.rank;
    const double base =
        arc.score + cached(arcs_[a].grand + b - first_arc_[2 * h], {GRANDCHILD, h, d, -1, g});
    const auto word_in = [&](int choice) { return choice ? arcs_[nearest + choice - 1].d : -1; };
    for (int choice = slot; choice <= (tri_ ? slot : arc.rank); choice++) {
      const int s = word_in(choice), inner = nearest + choice - 1;
      const double score = base + cached(arc.sibling + choice, {SIBLING, h, d, s}) +
                           score_(Part{GRAND_SIBLING, h, d, s, g});
      if (!choice) {
        visit(Edge{EMPTY_ITEM, complete(b, h + (d > h ? 1 : -1)), score, d, h});
        continue;
      }
      for (int earlier = 0; earlier < slots(arcs_[inner]); earlier++) {
        double total = score;
        if (const int t = word_in(earlier); tri_)
          total += cached(arc.tri + size_t(choice - 1) * arc.rank + earlier,
                          {TRI_SIBLING, h, d, s, -1, t}) +
                   score_(Part{GRAND_TRI_SIBLING, h, d, s, g, t});
        visit(Edge{incomplete(a, inner, earlier), arc.siblings + choice - 1, total, d, h});
      }
    }
  }

  int n_;
  bool tri_;
  Score score_;
  std::vector<Candidate> arcs_;
  std::vector<int> first_arc_, order_;
  std::vector<Item> items_;
  std::vector<float> cache_;
};

// For tests and small inputs: tables[kind] is null, or a full array indexed [h][d][s][g][t], in
// which a missing word stands at 0.
inline std::vector<ScoredTree> best_trees_from_tables(ArcScores scores,
                                                      std::vector<const float*> tables, int k) {
  const size_t side = scores.n + 1;
  const auto score = [&](Part part) {
    size_t index = 0;
    for (int word : {part.h, part.d, part.s, part.g, part.t})
      index = index * side + std::max(word, 0);
    return tables[part.kind] ? tables[part.kind][index] : 0.f;
  };
  HigherOrderGrammar grammar(scores, tables[TRI_SIBLING] || tables[GRAND_TRI_SIBLING], score);
  return best_trees(grammar, k);
}

}  // namespace depgen
