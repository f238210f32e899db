// The one beam search, for every transition system.
#pragma once
#include "transitions/system.hpp"

namespace depgen {

class Beam {
 public:
  struct Step {
    int previous, move, label;
  };
  struct Item {
    State state;
    double score = 0;
    int last_step = -1;
    bool on_track = true;  // whether its moves so far are those of the tracked derivation
  };

  Beam(const System& system, int width) : system_(system), items_(width), next_(width) {}

  void start(int n) {
    system_.start(items_[0].state, n);
    items_[0].score = 0, items_[0].last_step = -1, items_[0].on_track = true;
    size_ = 1;
    steps_.clear();
  }

  int size() const { return size_; }
  const Item& operator[](int rank) const { return items_[rank]; }  // best first

  // Extends every unfinished item by one move, and returns false if there was none.
  //   score(state) gives the moves' scores, and label(state, move) the label of the move's arc.
  template <class Score, class Label>
  bool advance(Score score, Label label, int tracked_move = -1) {
    candidates_.clear();
    bool active = false;
    for (int rank = 0; rank < size_; rank++) {
      const Item& item = items_[rank];
      if (system_.finished(item.state)) {
        candidates_.push_back({item.score, rank, IDLE});
        continue;
      }
      active = true;
      const auto* scores = score(item.state);
      for (int move = 0; move < system_.moves(); move++)
        if (system_.valid(item.state, move))
          candidates_.push_back({item.score + scores[move], rank, move});
    }
    if (!active) return false;
    size_ = std::min(items_.size(), candidates_.size());
    const auto first = candidates_.begin();
    if (candidates_.size() <= 8 * items_.size()) std::sort(first, candidates_.end());  // faster on few
    else std::partial_sort(first, first + size_, candidates_.end());
    heirs_.assign(items_.size(), 0);
    for (int i = 0; i < size_; i++) heirs_[candidates_[i].rank]++;
    for (int i = 0; i < size_; i++) {
      const auto [total, rank, move] = candidates_[i];
      Item& item = next_[i];
      if (--heirs_[rank]) item = items_[rank];
      else std::swap(item, items_[rank]);  // the last heir need not copy
      item.score = total;
      if (move == IDLE) continue;
      item.on_track &= move == tracked_move;
      steps_.push_back({item.last_step, move, label(item.state, move)});
      item.last_step = steps_.size() - 1;
      system_.apply(item.state, move, steps_.back().label);
    }
    items_.swap(next_);
    return true;
  }

  // The steps that end in `last_step`, first to last.
  std::vector<Step> derivation(int last_step) const {
    std::vector<Step> path;
    for (; last_step >= 0; last_step = steps_[last_step].previous)
      path.push_back(steps_[last_step]);
    return {path.rbegin(), path.rend()};
  }

 private:
  static constexpr int IDLE = -1;
  struct Candidate {
    double score;
    int rank, move;
    bool operator<(const Candidate& other) const {
      if (score != other.score) return score > other.score;
      return rank != other.rank ? rank < other.rank : move < other.move;
    }
  };

  const System& system_;
  std::vector<Item> items_, next_;
  std::vector<Candidate> candidates_;
  std::vector<Step> steps_;
  std::vector<int> heirs_;
  int size_ = 0;
};

}  // namespace depgen
