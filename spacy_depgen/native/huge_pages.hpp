// Large tables that are read at random miss the TLB as often as the cache. Huge pages prevent that.
#pragma once
#include <cstdlib>
#include <new>
#include <vector>
#ifdef __linux__
#include <sys/mman.h>
#endif

namespace depgen {

template <class T>
struct HugePageAllocator {
  using value_type = T;
  static constexpr size_t PAGE = 2 << 20, CACHE_LINE = 64;

  HugePageAllocator() = default;
  template <class Other>
  HugePageAllocator(const HugePageAllocator<Other>&) {}

  T* allocate(size_t count) {
    const size_t unit = count * sizeof(T) >= PAGE / 4 ? PAGE : CACHE_LINE;
    const size_t bytes = (count * sizeof(T) / unit + 1) * unit;
    void* memory = std::aligned_alloc(unit, bytes);
    if (!memory) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
    if (unit == PAGE) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, size_t) { std::free(memory); }
  bool operator==(const HugePageAllocator&) const { return true; }
  bool operator!=(const HugePageAllocator&) const { return false; }
};

template <class T>
using Table = std::vector<T, HugePageAllocator<T>>;

}  // namespace depgen
