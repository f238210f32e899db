#pragma once
#include <algorithm>
#include <climits>
#include <cstdint>
#include <cstring>

namespace depgen {

// The first best of the places where allowed(i) is 1, not 0. It is one of them even among NaNs.
template <class Allowed>
inline int argmax(const float* scores, int size, Allowed allowed) {
  // Unsigned integers in the order of the floats, and no condition: else it would not vectorize.
  const auto rank = [=](int i) {
    int32_t bits;
    std::memcpy(&bits, scores + i, 4);
    return std::max(uint32_t(bits ^ (bits >> 31 | INT_MIN)), 1u) & -uint32_t(allowed(i));
  };
  uint32_t highest = 0, best = UINT_MAX;
  for (int i = 0; i < size; i++) highest = std::max(highest, rank(i));
  for (int i = 0; i < size; i++) best = std::min(best, i | -uint32_t(rank(i) != highest));
  return best;
}

}  // namespace depgen
