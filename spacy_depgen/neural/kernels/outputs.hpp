// A parser's last steps: the scores of all arcs, and the labels of some.
#pragma once
#include "native/argmax.hpp"
#include "neural/kernels/int8_matmul.hpp"

namespace depgen {

// scores[d][h] = queries[d] . keys[h] + distance[clamp(h - d) + reach]
// The root's key is `root`, and it has no distance.
struct ArcWeights {
  const float* root;
  int width;
  const float* distance;
  int reach;
};

class ArcScorer {
 public:
  // Writes a matrix per sentence, and returns their end.
  float* operator()(ArcWeights weights, const float* queries, const float* keys, int key_stride,
                    const int* lengths, int sentences, float* scores) {
    distance_ = weights.distance, width_ = weights.width, reach_ = weights.reach;
    keys_.assign(weights.root, weights.root + width_);
    for (int s = 0; s < sentences; s++) {
      const int n = lengths[s];
      keys_.resize(size_t(n + 1) * width_);
      for (int h = 1; h <= n; h++, keys += key_stride)
        std::copy_n(keys, width_, &keys_[h * width_]);
      heads_.assign(keys_.data(), width_, n + 1, 1, width_);
      product_.reserve(size_t(n) * heads_.columns());
      std::memset(product_.data(), 0, sizeof(float) * n * heads_.columns());
      heads_.add_product(queries, width_, n, product_.data());
      write(n, scores);
      queries += size_t(n) * width_, scores += size_t(n + 1) * (n + 1);
    }
    return scores;
  }

 private:
  void write(int n, float* scores) {
    bias_.resize(2 * n + 1);
    for (int i = -n; i <= n; i++) bias_[n + i] = distance_[std::clamp(i, -reach_, reach_) + reach_];
    std::fill_n(scores, n + 1, 0.f);
    vectorized([&](auto) {
      for (int d = 1; d <= n; d++) {
        const float* __restrict row = product_.data() + size_t(d - 1) * heads_.columns();
        const float* __restrict bias = &bias_[n - d];
        float* __restrict out = scores + size_t(d) * (n + 1);
        for (int h = 0; h <= n; h++) out[h] = row[h] + bias[h];
        out[0] = row[0];
      }
    });
  }

  std::vector<float> keys_, bias_;
  FloatMatrix heads_;
  Aligned<float> product_;
  const float* distance_;
  int width_, reach_;
};

inline void score_arcs(const float* queries, const float* keys, int key_stride, const float* root,
                       int width, const float* distance, int reach, const int* lengths,
                       int sentences, float* scores) {
  ArcScorer()({root, width, distance, reach}, queries, keys, key_stride, lengths, sentences,
              scores);
}

// What a labeller reads: out = [d, h, d * h].
inline float* pair_features(const float* __restrict d, const float* __restrict h, int width,
                            float* __restrict out) {
  for (int k = 0; k < width; k++)
    out[k] = d[k], out[width + k] = h[k], out[2 * width + k] = d[k] * h[k];
  return out;
}

}  // namespace depgen
