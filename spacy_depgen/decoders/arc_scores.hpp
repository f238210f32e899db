#pragma once
#include <cstddef>
#include <limits>

namespace depgen {

constexpr double IMPOSSIBLE = -std::numeric_limits<double>::infinity();

// A model's scores may be anything, NaN included, and it must still get a tree.
inline float tamed(float score) { return score > -1e6f ? (score < 1e6f ? score : 1e6f) : -1e6f; }

// A view of one sentence's scores. Words count from 1, and 0 is the root.
struct ArcScores {
  const double* values;  // (n + 1) x (n + 1), indexed [dependent][head]
  int n;
  size_t index(int dependent, int head) const { return size_t(dependent) * (n + 1) + head; }
  size_t cells() const { return size_t(n + 1) * (n + 1); }
  double operator()(int dependent, int head) const { return values[index(dependent, head)]; }
};

}  // namespace depgen
