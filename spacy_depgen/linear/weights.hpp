// The weight store: a hash table from a feature's key to a weight per class.
#pragma once
#include <stdexcept>
#include <vector>

#include "native/simd.hpp"

namespace depgen {

struct Features {
  std::vector<uint32_t> keys;  // never 0
  std::vector<float> values;
  int size = 0;

  void reserve(size_t count) {
    if (keys.size() < count) keys.resize(2 * count), values.resize(2 * count, 1.f);
  }
  void push(uint32_t key, float value) {
    reserve(size + 1);
    keys[size] = key ? key : 1, values[size++] = value;
  }
};

// With few classes, the weights sit in the slot beside their key: one cache miss per feature.
// With many, the slot points into a pool, to a sparse row or, once that fills up, a dense one.
class Weights {
 public:
  static constexpr int INLINE_CLASSES = 7, MAX_CLASSES = 65535;
  static constexpr size_t ABSENT = size_t(-1);

  // A trainable store keeps one more number beside each weight, for the learner's use.
  Weights(int classes, bool trainable, size_t expected = 0)
      : classes_(classes), inline_(classes <= INLINE_CLASSES), trainable_(trainable),
        stride_(inline_ ? 1 + classes : 3) {
    if (classes < 1 || classes > MAX_CLASSES) throw std::invalid_argument("bad number of classes");
    int bits = 4;
    while ((size_t(1) << bits) < 2 * expected + 2) bits++;
    resize(bits);
  }

  int classes() const { return classes_; }
  int padded_classes() const { return (classes_ + 15) / 16 * 16; }
  size_t rows() const { return rows_; }
  bool contains(uint32_t key) const { return slots_[find(key)].key; }

  // Writes padded_classes() scores.
  void score(const Features& features, float* scores) const {
    if (classes_ == 1) {
      scores[0] = total(features);
      return;
    }
    prefetch(features);
    if (inline_) return score_inline(features, scores);
    vectorized([&](auto) { score_pooled(features, scores); });
  }

  // The score, for a store of one class.
  float total(const Features& features) const {
    prefetch(features);
    float sum = 0;
    for (int i = 0; i < features.size; i++)
      sum += slots_[find(features.keys[i]) + 1].weight * features.values[i];
    return sum;
  }

  // Where a weight is kept, or ABSENT. Valid until the store next grows.
  size_t locate(uint32_t key, int cls) const {
    const size_t slot = find(key);
    if (!slots_[slot].key) return ABSENT;
    if (inline_) return slot + 1 + cls;
    const size_t offset = slots_[slot + 1].key;
    const int size = slots_[slot + 2].row.size;
    if (size == classes_) return offset + cls;
    for (int i = 0; i < size; i++)
      if (pool_classes_[offset + i] == cls) return offset + i;
    return ABSENT;
  }

  size_t make(uint32_t key, int cls) {
    if (const size_t place = locate(key, cls); place != ABSENT) return place;
    const size_t slot = add_row(key, 0);
    if (inline_) return slot + 1 + cls;
    if (slots_[slot + 2].row.size == slots_[slot + 2].row.capacity)
      move_row(slot, std::max(2, 2 * slots_[slot + 2].row.capacity));
    Row& row = slots_[slot + 2].row;
    if (row.size == classes_) return slots_[slot + 1].key + cls;
    const size_t place = slots_[slot + 1].key + row.size++;
    pool_classes_[place] = cls;
    return place;
  }

  // Adds the key, if new, with room for `capacity` classes. Returns its slot.
  size_t add_row(uint32_t key, int capacity) {
    if (const size_t slot = find(key); slots_[slot].key) return slot;
    if (2 * (rows_ + 1) > mask_) resize(33 - shift_);
    const size_t slot = find(key);
    slots_[slot].key = key;
    rows_++;
    if (!inline_ && capacity) move_row(slot, capacity);
    return slot;
  }

  float& weight(size_t place) { return inline_ ? slots_[place].weight : pool_[place]; }
  float& memory(size_t place) { return memory_[place]; }

  // Calls visit(key, class, place) for each stored weight, a key's weights one after another.
  template <class Visit>
  void for_each(Visit visit) const {
    for (size_t slot = 0; slot <= mask_ * stride_; slot += stride_) {
      if (!slots_[slot].key) continue;
      const size_t first = inline_ ? slot + 1 : slots_[slot + 1].key;
      const int size = inline_ ? classes_ : slots_[slot + 2].row.size;
      for (int i = 0; i < size; i++)
        visit(slots_[slot].key, size == classes_ ? i : pool_classes_[first + i], first + i);
    }
  }

 private:
  struct Row {
    uint16_t size, capacity;  // dense if size is the number of classes
  };
  union Cell {
    uint32_t key;  // or a row's offset in the pool
    float weight;
    Row row;
  };

  size_t home(uint32_t key) const { return uint32_t(key * 0x9e3779b1u) >> shift_; }

  // The key's slot, or the empty one where it would go. An empty slot scores zero.
  size_t find(uint32_t key) const {
    size_t index = home(key);
    while (slots_[index * stride_].key != key && slots_[index * stride_].key)
      index = (index + 1) & mask_;
    return index * stride_;
  }

  void prefetch(const Features& features) const {
    for (int i = 0; i < features.size; i++)
      __builtin_prefetch(&slots_[home(features.keys[i]) * stride_]);
  }

  void score_inline(const Features& features, float* scores) const {
    using Quad = FloatVector<4>::type;
    Quad low = {}, high = {};
    for (int i = 0; i < features.size; i++) {
      // Reads past the slot's own weights, into lanes that are masked out before they can slow
      // the arithmetic down as denormals.
      const Cell* cells = &slots_[find(features.keys[i]) + 1];
      low += masked(cells, classes_) * features.values[i];
      if (classes_ > 4) high += masked(cells + 4, classes_ - 4) * features.values[i];
    }
    std::memcpy(scores, &low, 16);
    std::memcpy(scores + 4, &high, 16);
  }

  static FloatVector<4>::type masked(const Cell* cells, int count) {
    typedef int32_t Bits __attribute__((vector_size(16)));
    Bits bits;
    std::memcpy(&bits, cells, 16);
    return FloatVector<4>::type(bits & (Bits{0, 1, 2, 3} < count));
  }

  void score_pooled(const Features& features, float* __restrict scores) const {
    constexpr int BLOCK = 64;
    const int width = padded_classes();
    std::fill_n(scores, width, 0.f);
    for (int first = 0; first < features.size; first += BLOCK) {
      const int count = std::min(BLOCK, features.size - first);
      const Cell* found[BLOCK];
      for (int i = 0; i < count; i++) {
        found[i] = &slots_[find(features.keys[first + i])];
        __builtin_prefetch(pool_.data() + found[i][1].key);
        __builtin_prefetch(pool_classes_.data() + found[i][1].key);
      }
      for (int i = 0; i < count; i++) {
        const float value = features.values[first + i];
        const float* __restrict row = pool_.data() + found[i][1].key;
        const uint16_t* classes = pool_classes_.data() + found[i][1].key;
        const int size = found[i][2].row.size;
        if (size == classes_)
          for (int c = 0; c < width; c += 16)
            for (int lane = c; lane < c + 16; lane++) scores[lane] += value * row[lane];
        else
          for (int c = 0; c < size; c++) scores[classes[c]] += value * row[c];
      }
    }
  }

  // Gives the row a new place at the end of the pool.
  void move_row(size_t slot, int capacity) {
    // Dense rows are faster and sparse ones smaller; training needs the memory more.
    const bool dense = capacity * (trainable_ ? 2 : 12) >= classes_;
    const size_t from = slots_[slot + 1].key, to = pool_.size();
    const size_t end = to + (dense ? padded_classes() : capacity);
    if (end > UINT32_MAX) throw std::length_error("too many weights");
    pool_.resize(end), pool_classes_.resize(end);
    if (trainable_) memory_.resize(end);
    Row& row = slots_[slot + 2].row;
    for (int i = 0; i < row.size; i++) {
      const size_t place = to + (dense ? pool_classes_[from + i] : i);
      pool_[place] = pool_[from + i], pool_classes_[place] = pool_classes_[from + i];
      if (trainable_) memory_[place] = memory_[from + i];
    }
    slots_[slot + 1].key = to;
    row = dense ? Row{uint16_t(classes_), uint16_t(classes_)} : Row{row.size, uint16_t(capacity)};
  }

  void resize(int bits) {
    constexpr int OVERHANG = 8;  // for score_inline's reads
    if (bits > 31) throw std::length_error("too many features");
    std::vector<Cell> old((size_t(stride_) << bits) + OVERHANG, Cell{0});
    std::vector<float> old_memory(inline_ && trainable_ ? old.size() : 0);
    old.swap(slots_);
    if (inline_) old_memory.swap(memory_);
    shift_ = 32 - bits, mask_ = (size_t(1) << bits) - 1;
    for (size_t from = 0; from + OVERHANG < old.size(); from += stride_) {
      if (!old[from].key) continue;
      const size_t to = find(old[from].key);
      std::copy_n(&old[from], stride_, &slots_[to]);
      if (inline_ && trainable_) std::copy_n(&old_memory[from], stride_, &memory_[to]);
    }
  }

  int classes_;
  bool inline_, trainable_;
  int stride_, shift_ = 0;
  size_t mask_ = 0, rows_ = 0;
  std::vector<Cell> slots_;
  std::vector<float> pool_, memory_;
  std::vector<uint16_t> pool_classes_;
};

}  // namespace depgen
