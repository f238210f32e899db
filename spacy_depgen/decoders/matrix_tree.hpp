// The partition function and marginals over single-root trees, by the matrix-tree theorem
// (Koo et al., 2007).
//
// A general determinant routine cancels catastrophically when scores are far apart. Here words are
// eliminated from the Laplacian one by one, and each pivot is taken as the sum of the weights left
// in its row, so that nothing is ever subtracted (as in Grassmann, Taksar and Heyman, 1985).
#pragma once
#include <algorithm>
#include <cmath>
#include <numeric>
#include <vector>

#include "decoders/arc_scores.hpp"

namespace depgen {

struct PlainWeights {
  static constexpr double ZERO = 0;
  static double from_log(double x) { return std::exp(x); }
  static double to_log(double x) { return std::log(x); }
  static double plus(double a, double b) { return a + b; }
  static double times(double a, double b) { return a * b; }
  static double over(double a, double b) { return a / b; }
  static double share(double part, double whole) { return part / whole; }
};

struct LogWeights {
  static constexpr double ZERO = IMPOSSIBLE;
  static double from_log(double x) { return x; }
  static double to_log(double x) { return x; }
  static double plus(double a, double b) {
    const double high = std::max(a, b), low = std::min(a, b);
    return low > high - 40 ? high + std::log1p(std::exp(low - high)) : high;
  }
  static double times(double a, double b) { return a + b; }
  static double over(double a, double b) { return a - b; }
  static double share(double part, double whole) {
    return part == ZERO ? 0 : std::exp(part - whole);
  }
};

template <class W>
double eliminate_words(ArcScores scores, const std::vector<double>& shift, double* marginals) {
  const int n = scores.n;
  std::vector<double> weight(scores.cells(), W::ZERO), pivot(n + 1);
  const auto w = [&](int d, int h) -> double& { return weight[scores.index(d, h)]; };
  const auto initial = [&](int d, int h) { return W::from_log(scores(d, h) - shift[d]); };
  for (int d = 1; d <= n; d++)
    for (int h = 0; h <= n; h++)
      if (h != d) w(d, h) = initial(d, h);

  // node[0] is the root, node[1..left] the words not yet eliminated.
  std::vector<int> node(n + 1);
  std::iota(node.begin(), node.end(), 0);
  double log_z = std::accumulate(shift.begin(), shift.end(), 0.0);
  for (int left = n; left > 1; left--) {
    // Leaving the root's arc out of the pivot keeps just the trees in which it has one child.
    pivot[left] = W::ZERO;
    for (int candidate = left; candidate > 0 && pivot[left] == W::ZERO; candidate--) {
      std::swap(node[candidate], node[left]);
      for (int i = 1; i < left; i++) pivot[left] = W::plus(pivot[left], w(node[left], node[i]));
    }
    if (pivot[left] == W::ZERO) return IMPOSSIBLE;
    log_z += W::to_log(pivot[left]);
    const int gone = node[left];
    for (int j = 1; j < left; j++) {
      const int d = node[j];
      const double through = W::over(w(d, gone), pivot[left]);
      for (int i = 0; i < left; i++)
        if (i != j) w(d, node[i]) = W::plus(w(d, node[i]), W::times(through, w(gone, node[i])));
    }
  }
  log_z += W::to_log(w(node[1], 0));
  if (!marginals || log_z == IMPOSSIBLE) return log_z;

  // Undo the eliminations, handing each shortcut's probability back to the two arcs it joined.
  std::vector<double> masses(scores.cells(), 0);
  const auto mass = [&](int d, int h) -> double& { return masses[scores.index(d, h)]; };
  mass(node[1], 0) = 1;
  for (int left = 2; left <= n; left++) {
    const int gone = node[left];
    double children = 0;
    for (int j = 1; j < left; j++) {
      const int d = node[j];
      const double through = W::over(w(d, gone), pivot[left]);
      for (int i = 0; i < left; i++) {
        if (i == j) continue;
        const int h = node[i];
        const double part = mass(d, h) * W::share(W::times(through, w(gone, h)), w(d, h));
        mass(d, gone) += part;
        mass(gone, h) += part;
      }
      children += mass(d, gone);
    }
    for (int i = 1; i < left; i++)
      mass(gone, node[i]) += (1 - children) * W::share(w(gone, node[i]), pivot[left]);
  }
  for (int d = 1; d <= n; d++)
    for (int h = 0; h <= n; h++)
      if (h != d)
        marginals[scores.index(d, h)] +=
            std::clamp(mass(d, h) * W::share(initial(d, h), w(d, h)), 0.0, 1.0);
  return log_z;
}

// Returns log Z, and adds each arc's probability to marginals[dependent][head] unless it is null.
inline double matrix_tree(ArcScores scores, double* marginals) {
  std::vector<double> shift(scores.n + 1, 0);
  double spread = 0;
  for (int d = 1; d <= scores.n; d++) {
    double high = IMPOSSIBLE, low = -IMPOSSIBLE;
    for (int h = 0; h <= scores.n; h++)
      if (h != d) high = std::max(high, scores(d, h)), low = std::min(low, scores(d, h));
    if (high == IMPOSSIBLE) return IMPOSSIBLE;
    shift[d] = high;
    spread = std::max(spread, high - low);
  }
  // Logarithms are many times slower, and only needed where a double could overflow.
  return spread < 200 ? eliminate_words<PlainWeights>(scores, shift, marginals)
                      : eliminate_words<LogWeights>(scores, shift, marginals);
}

}  // namespace depgen
