// The averaged perceptron, MIRA and log-linear learning by AdaGrad, over one weight store.
#pragma once
#include <cmath>
#include <memory>

#include "linear/engine/weights.hpp"

namespace depgen {

// A sparse vector over (feature, class): typically the gold structure's features less a rival's.
class Delta {
 public:
  struct Entry {
    uint64_t id;
    float value;
    uint32_t key() const { return id >> 32; }
    int cls() const { return uint32_t(id); }
  };

  void add(const Features& features, int cls, float scale) {
    for (int i = 0; i < features.size; i++)
      entries.push_back({uint64_t(features.keys[i]) << 32 | cls, scale * features.values[i]});
  }

  // Sums repeated entries and drops those that cancel.
  void merge() {
    std::stable_sort(entries.begin(), entries.end(), [](auto a, auto b) { return a.id < b.id; });
    size_t kept = 0;
    for (size_t i = 0; i < entries.size();) {
      Entry sum = entries[i++];
      while (i < entries.size() && entries[i].id == sum.id) sum.value += entries[i++].value;
      if (std::abs(sum.value) > 1e-6f) entries[kept++] = sum;
    }
    entries.resize(kept);
  }

  // Both must be merged.
  double dot(const Delta& other) const {
    double sum = 0;
    auto theirs = other.entries.begin();
    for (const Entry& entry : entries) {
      while (theirs != other.entries.end() && theirs->id < entry.id) ++theirs;
      if (theirs != other.entries.end() && theirs->id == entry.id)
        sum += entry.value * theirs->value;
    }
    return sum;
  }

  std::vector<Entry> entries;
  float loss = 1;  // by how much the gold structure should outscore the rival
};

// Hildreth's (1957) algorithm. Finds the multipliers a in [0, cap] of the shortest step
// sum(a[i] x[i]) whose product with each x[i] is at least shortfall[i]; gram holds x[i] . x[j].
inline std::vector<double> hildreth(const std::vector<double>& gram, std::vector<double> shortfall,
                                    double cap) {
  const size_t k = shortfall.size();
  std::vector<double> multipliers(k, 0);
  for (int sweep = 0; sweep < 1000; sweep++) {
    double largest = 0;
    for (size_t i = 0; i < k; i++) {
      if (gram[i * k + i] <= 0) continue;
      const double wanted = multipliers[i] + shortfall[i] / gram[i * k + i];
      const double step = std::clamp(wanted, 0.0, cap) - multipliers[i];
      multipliers[i] += step;
      for (size_t j = 0; j < k; j++) shortfall[j] -= step * gram[i * k + j];
      largest = std::max(largest, std::abs(step) * gram[i * k + i]);
    }
    if (largest < 1e-6) break;
  }
  return multipliers;
}

class Learner {
 public:
  enum Kind { PERCEPTRON, MIRA, LOG_LINEAR };

  // `rate` caps MIRA's multipliers and is AdaGrad's step. MIRA corrects against `rivals` at once.
  Learner(int classes, int kind, float rate, int rivals)
      : weights(classes, true), kind(Kind(kind)), rivals(kind == MIRA ? rivals : 1), rate_(rate) {}

  Weights weights;
  const Kind kind;
  const int rivals;

  // The frequency cut-off: a first pass counts the features of gold structures and learns
  // nothing, and from then on only the frequent ones get weights.
  void start_counting() { counts_ = std::make_unique<Weights>(1, false); }
  bool counting() const { return counts_ != nullptr; }
  void count(const Features& features) {
    for (int i = 0; i < features.size; i++) counts_->weight(counts_->make(features.keys[i], 0))++;
  }
  // With `keep_counts`, each feature's count becomes its first weight.
  void finish_counting(int cutoff, bool keep_counts) {
    counts_->for_each([&](uint32_t key, int, size_t place) {
      if (!cutoff || counts_->weight(place) < cutoff) return;
      weights.add_row(key, 0);
      if (keep_counts) weights.weight(weights.make(key, 0)) = counts_->weight(place);
    });
    counts_.reset();
    closed_ = cutoff > 0;
  }

  // Marks the end of one example, for averaging.
  void tick() { clock_++; }

  // How many times a single weight has changed.
  uint32_t updates() const { return updates_; }

  // The weights to predict with: their mean over all examples, except for a log-linear model.
  void export_weights(std::vector<uint32_t>& keys, std::vector<int>& classes,
                      std::vector<float>& values) {
    weights.for_each([&](uint32_t key, int cls, size_t place) {
      float value = weights.weight(place);
      if (kind != LOG_LINEAR && clock_) value -= weights.memory(place) / clock_;
      if (value) keys.push_back(key), classes.push_back(cls), values.push_back(value);
    });
  }

  // Moves the gold structure ahead of its rivals, best rival first.
  void correct(std::vector<Delta>& deltas, float weight = 1) {
    for (Delta& delta : deltas) prepare(delta);
    if (kind != MIRA) return step(deltas[0], weight);
    const size_t k = deltas.size();
    std::vector<double> gram(k * k), shortfall(k);
    for (size_t i = 0; i < k; i++) {
      shortfall[i] = deltas[i].loss - margin(deltas[i]);
      for (size_t j = 0; j <= i; j++) gram[i * k + j] = gram[j * k + i] = deltas[i].dot(deltas[j]);
    }
    const std::vector<double> multipliers = hildreth(gram, shortfall, rate_ * weight);
    for (size_t i = 0; i < k; i++)
      if (multipliers[i] > 0) step(deltas[i], multipliers[i]);
  }

  // Follows the gradient of a log-likelihood.
  void ascend(Delta& gradient) {
    prepare(gradient);
    step(gradient, 1);
  }

  // Learns from one decision among `valid` classes, of which `gold` are right. Returns its loss.
  float classify(const Features& features, const float* scores, const std::vector<int>& valid,
                 const std::vector<int>& gold, float weight = 1) {
    if (counting()) return count(features), 0;
    const auto better = [&](int a, int b) { return scores[a] > scores[b]; };
    const int target = *std::min_element(gold.begin(), gold.end(), better);
    wrong_.clear();
    for (int cls : valid)
      if (std::find(gold.begin(), gold.end(), cls) == gold.end()) wrong_.push_back(cls);
    const size_t count = std::min<size_t>(rivals, wrong_.size());
    std::partial_sort(wrong_.begin(), wrong_.begin() + count, wrong_.end(), better);
    const bool mistaken = count && scores[wrong_[0]] >= scores[target];
    if (kind == LOG_LINEAR) {
      const float peak = count ? std::max(scores[target], scores[wrong_[0]]) : 0;
      if (count) follow_softmax(features, scores, gold, peak, weight);
    } else if (count && scores[wrong_[0]] >= scores[target] - (kind == MIRA)) {
      std::vector<Delta> deltas(count);
      for (size_t i = 0; i < count; i++)
        deltas[i].add(features, target, 1), deltas[i].add(features, wrong_[i], -1);
      correct(deltas, weight);
    }
    tick();
    return mistaken;
  }

 private:
  // Below this, a class's gradient is not worth the weights that it would create.
  static constexpr float NEGLIGIBLE = 0.005f;

  void follow_softmax(const Features& features, const float* scores, const std::vector<int>& gold,
                      float peak, float weight) {
    const auto mass = [&](int cls) { return std::exp(std::max(scores[cls] - peak, -50.f)); };
    float right = 0, all = 0;
    for (int cls : gold) right += mass(cls);
    for (int cls : wrong_) all += mass(cls);
    all += right;
    const auto push = [&](int cls, float gradient) {
      if (std::abs(gradient *= weight) < NEGLIGIBLE) return;
      for (int i = 0; i < features.size; i++)
        if (admits(features.keys[i])) change(features.keys[i], cls, gradient * features.values[i]);
    };
    for (int cls : gold) push(cls, mass(cls) / right - mass(cls) / all);
    for (int cls : wrong_) push(cls, -mass(cls) / all);
  }

  bool admits(uint32_t key) const { return !closed_ || weights.contains(key); }

  void prepare(Delta& delta) const {
    auto& entries = delta.entries;
    const auto refused = [&](const Delta::Entry& entry) { return !admits(entry.key()); };
    entries.erase(std::remove_if(entries.begin(), entries.end(), refused), entries.end());
    delta.merge();
  }

  double margin(const Delta& delta) {
    double sum = 0;
    for (const auto& entry : delta.entries)
      if (const size_t place = weights.locate(entry.key(), entry.cls()); place != Weights::ABSENT)
        sum += weights.weight(place) * entry.value;
    return sum;
  }

  void step(const Delta& delta, float scale) {
    for (const auto& entry : delta.entries) change(entry.key(), entry.cls(), scale * entry.value);
  }

  void change(uint32_t key, int cls, float amount) {
    const size_t place = weights.make(key, cls);
    updates_++;
    if (kind == LOG_LINEAR) {
      weights.memory(place) += amount * amount;
      // The constant keeps a faint first gradient from making a full step.
      weights.weight(place) += rate_ * amount / std::sqrt(weights.memory(place) + 0.1f);
    } else {
      weights.memory(place) += float(clock_) * amount;
      weights.weight(place) += amount;
    }
  }

  float rate_;
  double clock_ = 0;
  uint32_t updates_ = 0;
  bool closed_ = false;
  std::unique_ptr<Weights> counts_;
  std::vector<int> wrong_;
};

}  // namespace depgen
