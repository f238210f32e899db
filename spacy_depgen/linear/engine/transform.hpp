// Transformed features (Wu, 2017): a feature stands for its Q nearest indexed features.
//
// By their equation 6, two features of one template are as similar as the product of their words'
// similarities, provided that all their other atoms agree. So the nearest are found by putting
// each word's neighbours in its place, best first, and asking the index whether that feature
// exists.
#pragma once
#include "linear/engine/weights.hpp"

namespace depgen {

struct Weighted {
  uint32_t hash;
  float weight;
};

struct Transform {
  const Weights* index = nullptr;  // null while the index is being counted
  int nearest = 0;                 // Q; 0 if features are not transformed
};

class Transformer {
 public:
  using Slot = const std::vector<Weighted>*;  // a word, then its neighbours in falling order
  explicit Transformer(Transform transform) : t_(transform) {}
  bool active() const { return t_.nearest; }

  // `base` is the key of the feature's other atoms.
  void push(uint32_t base, float value, const Slot* slots, int count, Features& out) {
    uint32_t key = base;
    for (int i = 0; i < count; i++) {
      if (i && !t_.index) out.push(key ^ PREFIX, value);
      key += (*slots[i])[0].hash;
    }
    if (!t_.index) return out.push(key, value);
    // Neighbours depend on the part of speech too, which the key need not hold.
    uint32_t tag = key;
    for (int i = 0; i < count; i++) tag = tag * 0x9e3779b1u + slots[i]->back().hash;
    if (!weights_) return expand(tag, base, value, slots, count, out);
    // A sentence's parts share most of their features, and each stands for up to Q weights.
    Total& total = totals_[uint32_t(tag * 0x85ebca6bu) >> (32 - TOTAL_BITS)];
    if (total.tag != tag || total.version != version_) {
      nearest_.size = 0;
      expand(tag, base, 1, slots, count, nearest_);
      total = {tag, version_, weights_->total(nearest_)};
    }
    sum_ += value * total.score;
  }

  // From now until `finish_sum`, `push` adds up features' scores in place of listing them.
  // `version` differs whenever the weights do.
  void start_sum(const Weights& weights, uint32_t version) {
    if (totals_.empty()) totals_.resize(1 << TOTAL_BITS, {0, version - 1, 0});
    weights_ = &weights, version_ = version, sum_ = 0;
  }
  float finish_sum() { return weights_ = nullptr, sum_; }

 private:
  static constexpr int CACHE_LINES = 1 << 15, TOTAL_BITS = 16, BLOCK = 32;
  // The index also holds the features' leading words, so that hopeless branches end early.
  static constexpr uint32_t PREFIX = 0x68e31da4;

  struct Total {
    uint32_t tag, version;
    float score;
  };

  void expand(uint32_t tag, uint32_t base, float value, const Slot* slots, int count,
              Features& out) {
    if (cache_.empty()) cache_.resize(size_t(CACHE_LINES) * (t_.nearest + 1), {0, -1});
    Weighted* line = &cache_[size_t(tag * 0x85ebca6bu >> 16) % CACHE_LINES * (t_.nearest + 1)];
    if (line[0].hash != tag || line[0].weight < 0) {
      best_ = line + 1, found_ = 0;
      search(base, 1, slots, count);
      line[0] = {tag, float(found_)};
    }
    for (int i = 1; i <= line[0].weight; i++) out.push(line[i].hash, value * line[i].weight);
  }

  void search(uint32_t key, float similarity, const Slot* slots, int count) {
    const std::vector<Weighted>& words = **slots;
    const uint32_t mark = count > 1 ? PREFIX : 0;
    for (size_t first = 0; first < words.size(); first += BLOCK) {
      if (too_far(similarity * words[first].weight)) return;
      // Nearly all neighbours miss the index, so a block is sifted without branching first.
      uint32_t likely = 0;
      for (size_t i = std::min(first + BLOCK, words.size()); i-- > first;)
        likely = 2 * likely + t_.index->may_contain((key + words[i].hash) ^ mark);
      for (; likely; likely &= likely - 1) {
        const Weighted& word = words[first + lowest_bit(likely)];
        const Weighted next{key + word.hash, similarity * word.weight};
        if (too_far(next.weight)) return;
        if (!t_.index->contains(next.hash ^ mark)) continue;
        if (count > 1) search(next.hash, next.weight, slots + 1, count - 1);
        else insert(next);
      }
    }
  }

  bool too_far(float similarity) const {
    return found_ == t_.nearest && similarity <= best_[found_ - 1].weight;
  }

  void insert(Weighted feature) {
    int place = found_ < t_.nearest ? found_++ : found_ - 1;
    for (; place && best_[place - 1].weight < feature.weight; place--)
      best_[place] = best_[place - 1];
    best_[place] = feature;
  }

  Transform t_;
  std::vector<Weighted> cache_;  // each line: the feature and how many it maps to, then those
  Weighted* best_ = nullptr;
  int found_ = 0;
  std::vector<Total> totals_;
  Features nearest_;
  const Weights* weights_ = nullptr;  // while summing
  uint32_t version_ = 0;
  float sum_ = 0;
};

}  // namespace depgen
