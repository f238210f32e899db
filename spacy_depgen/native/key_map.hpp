// A growing hash table from 64-bit keys to numbers. Unlike std::unordered_map it allocates nothing
// for an entry, and a look-up touches one cache line.
#pragma once
#include <cstdint>
#include <utility>
#include <vector>

namespace depgen {

class KeyMap {
 public:
  // 0 for a key that has not been set.
  uint64_t get(uint64_t key) const { return slots_[find(key)].value; }

  // `value` is not 0.
  void set(uint64_t key, uint64_t value) {
    if (2 * (size_ + 1) > slots_.size()) grow();
    Slot& slot = slots_[find(key)];
    size_ += !slot.value;
    slot = {key, value};
  }

 private:
  struct Slot {
    uint64_t key, value;
  };

  size_t find(uint64_t key) const {
    const size_t mask = slots_.size() - 1;
    size_t place = (key ^ key >> 32) * 0x9e3779b97f4a7c15u >> 32 & mask;
    while (slots_[place].value && slots_[place].key != key) place = (place + 1) & mask;
    return place;
  }

  void grow() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size())))
      if (slot.value) slots_[find(slot.key)] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);
  size_t size_ = 0;
};

}  // namespace depgen
