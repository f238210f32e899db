// Matrix products on 8-bit integers. Each weight column and each input row has its own scale, so a
// row's result does not depend on its batch. The integer sums are the same on every processor.
#pragma once
#include <cmath>

#include "neural/amx.hpp"
#include "neural/float_matmul.hpp"

namespace depgen {

// Clamps to -limit..limit, NaN too. On floats the compiler would do it with slow blends.
inline float limited(float value, float limit) {
  uint32_t bits, most;
  std::memcpy(&bits, &value, 4), std::memcpy(&most, &limit, 4);
  bits = std::min(bits & 0x7fffffffu, most) | (bits & 0x80000000u);
  std::memcpy(&value, &bits, 4);
  return value;
}

// Rounds to the nearest of -127..127 and adds 128: VNNI wants one unsigned operand.
inline uint8_t to_byte(float value) { return uint8_t(int32_t(limited(value, 127) + 128.5f)); }

inline float largest_magnitude(const float* values, int size) {
  // Comparing bit patterns vectorizes, where comparing floats would not.
  int32_t largest = 0;
  for (int i = 0; i < size; i++) {
    int32_t bits;
    std::memcpy(&bits, values + i, 4);
    largest = std::max(largest, bits & 0x7fffffff);
  }
  float result;
  std::memcpy(&result, &largest, 4);
  return std::max(result, 1e-20f);
}

constexpr int RUN = 16;  // inputs whose products a kernel may add up in two 16-bit sums

inline int padded_depth(int size) {
  return simd() == VNNI ? padded(size) : (size + RUN - 1) / RUN * RUN;
}

// Rounds a column of weights as finely as it can while no 16-bit sum may overflow, and returns the
// scale. Inputs reach 255, so a sum's positive weights may total 128, and so may its negative ones.
inline float round_column(const float* weights, int size, int8_t* rounded) {
  const auto heaviest_sum = [size](auto* values) {
    float heaviest = 1e-20f;
    for (int first = 0; first < size; first += RUN) {
      float sums[2][2] = {};
      for (int k = first; k < std::min(first + RUN, size); k++)
        sums[k / 2 % 2][values[k] < 0] += std::abs(float(values[k]));
      heaviest = std::max({heaviest, sums[0][0], sums[0][1], sums[1][0], sums[1][1]});
    }
    return heaviest;
  };
  // Rounding adds at most 4 to a sum of eight, so this ends.
  for (float limit = 127, heaviest = heaviest_sum(weights);; limit--) {
    for (int k = 0; k < size; k++) rounded[k] = to_byte(weights[k] * (limit / heaviest)) - 128;
    if (heaviest_sum(rounded) <= 128 || limit < 124) return heaviest / limit;
  }
}

struct ByteRows {
  int stride;
  Aligned<uint8_t> bytes;
  std::vector<float> scales;

  // With room for a whole last tile of 16 rows.
  ByteRows(int rows, int width)
      : stride(padded_depth(width)), bytes(size_t(rows + 15) * stride), scales(rows) {}

  void set(int row, const float* __restrict values, int width, float limit) {
    uint8_t* __restrict out = bytes.data() + size_t(row) * stride;
    const float factor = 127 / limit;
    scales[row] = limit / 127;
    for (int i = 0; i < width; i++) out[i] = to_byte(values[i] * factor);
  }
  void set(int row, const float* values, int width) {
    set(row, values, width, largest_magnitude(values, width));
  }
};

// A panel holds PANEL columns as [depth / 4][PANEL][4]. Each kernel writes ROWS x PANEL sums of
// unsigned input times weight.
template <int ROWS>
inline void byte_tile(Lanes<4>, const uint8_t* a, int depth, const int8_t* panel, int32_t* sums) {
  for (int r = 0; r < ROWS; r++) {
    int32_t total[PANEL] = {};
    for (int k = 0; k < depth; k += 4) {
      const uint8_t* x = a + r * depth + k;
      const int8_t* w = panel + k * PANEL;
      for (int c = 0; c < PANEL; c++, w += 4)
        total[c] += x[0] * w[0] + x[1] * w[1] + x[2] * w[2] + x[3] * w[3];
    }
    std::copy(total, total + PANEL, sums + r * PANEL);
  }
}

inline int32_t four_bytes(const uint8_t* bytes) {
  int32_t word;
  std::memcpy(&word, bytes, 4);
  return word;
}

#ifdef DEPGEN_NEON
// The instruction takes signed inputs, so this kernel alone removes the offset of 128 itself.
template <int ROWS>
DEPGEN_NEON inline void dot_tile(const uint8_t* a, int depth, const int8_t* panel, int32_t* sums) {
  for (int first = 0; first < PANEL; first += 16) {
    int32x4_t total[ROWS][4] = {};
    for (int k = 0; k < depth; k += 4) {
      const int8x16x4_t w = vld1q_s8_x4(panel + k * PANEL + 4 * first);
#pragma GCC unroll 6
      for (int r = 0; r < ROWS; r++) {
        const uint32_t inputs = four_bytes(a + r * depth + k) ^ 0x80808080u;
        const int8x16_t x = vreinterpretq_s8_u32(vdupq_n_u32(inputs));
#pragma GCC unroll 4
        for (int c = 0; c < 4; c++) total[r][c] = vdotq_s32(total[r][c], x, w.val[c]);
      }
    }
    for (int r = 0; r < ROWS; r++)
      for (int c = 0; c < 4; c++) vst1q_s32(sums + r * PANEL + first + 4 * c, total[r][c]);
  }
}
#endif

#ifdef DEPGEN_X86
// AVX2 multiplies into 16 bits, and widening costs as much again. So a run is widened only once.
template <int ROWS>
DEPGEN_AVX2 inline void byte_tile(Lanes<8>, const uint8_t* a, int depth, const int8_t* panel,
                                  int32_t* sums) {
  const __m256i ones = _mm256_set1_epi16(1);
  for (int r = 0; r < ROWS; r++) {
    __m256i total[8] = {};
    for (int k = 0; k < depth; k += RUN) {
      const __m256i* w = reinterpret_cast<const __m256i*>(panel + k * PANEL);
      __m256i x[4];
#pragma GCC unroll 4
      for (int i = 0; i < 4; i++) x[i] = _mm256_set1_epi32(four_bytes(a + r * depth + k + 4 * i));
#pragma GCC unroll 8
      for (int c = 0; c < 8; c++) {
        __m256i run = _mm256_maddubs_epi16(x[0], w[c]);
#pragma GCC unroll 3
        for (int i = 1; i < 4; i++)
          run = _mm256_add_epi16(run, _mm256_maddubs_epi16(x[i], w[8 * i + c]));
        total[c] = _mm256_add_epi32(total[c], _mm256_madd_epi16(run, ones));
      }
    }
#pragma GCC unroll 8
    for (int c = 0; c < 8; c++)
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(sums + r * PANEL) + c, total[c]);
  }
}

template <int ROWS>
DEPGEN_VNNI inline void vnni_tile(const uint8_t* a, int depth, const int8_t* panel, int32_t* sums) {
  typedef int32_t Ints __attribute__((vector_size(64)));
  Ints total[ROWS][4] = {};
  for (int k = 0; k < depth; k += 4) {
    const __m512i* w = reinterpret_cast<const __m512i*>(panel + k * PANEL);
#pragma GCC unroll 6
    for (int r = 0; r < ROWS; r++) {
      const __m512i x = _mm512_set1_epi32(four_bytes(a + r * depth + k));
#pragma GCC unroll 4
      for (int c = 0; c < 4; c++)
        total[r][c] = Ints(_mm512_dpbusd_epi32(__m512i(total[r][c]), x, w[c]));
    }
  }
#pragma GCC unroll 6
  for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 4
    for (int c = 0; c < 4; c++)
      _mm512_storeu_si512(sums + r * PANEL + 16 * c, __m512i(total[r][c]));
}

// Without VNNI, runs as in AVX2. There are registers enough for the rows to share a run's weights.
template <int ROWS>
DEPGEN_AVX512 inline void byte_tile(Lanes<16>, const uint8_t* a, int depth, const int8_t* panel,
                                    int32_t* sums) {
  if (simd() == VNNI) return vnni_tile<ROWS>(a, depth, panel, sums);
  const __m512i ones = _mm512_set1_epi16(1);
  for (int first = 0; first < 4; first += 2) {
    __m512i total[ROWS][2] = {};
    for (int k = 0; k < depth; k += RUN) {
      const __m512i* w = reinterpret_cast<const __m512i*>(panel + k * PANEL) + first;
#pragma GCC unroll 6
      for (int r = 0; r < ROWS; r++) {
        __m512i runs[2] = {};
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
          const __m512i x = _mm512_set1_epi32(four_bytes(a + r * depth + k + 4 * i));
#pragma GCC unroll 2
          for (int c = 0; c < 2; c++)
            runs[c] = _mm512_add_epi16(runs[c], _mm512_maddubs_epi16(x, w[4 * i + c]));
        }
#pragma GCC unroll 2
        for (int c = 0; c < 2; c++)
          total[r][c] = _mm512_add_epi32(total[r][c], _mm512_madd_epi16(runs[c], ones));
      }
    }
#pragma GCC unroll 6
    for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 2
      for (int c = 0; c < 2; c++)
        _mm512_storeu_si512(sums + r * PANEL + 16 * (first + c), total[r][c]);
  }
}
#endif

class ByteMatrix {
 public:
  // `weights` is (outputs x inputs). `bias` may be null.
  void assign(const float* weights, const float* bias, int outputs, int inputs) {
    inputs_ = inputs, outputs_ = outputs, depth_ = padded_depth(inputs), columns_ = padded(outputs);
    panels_.assign(size_t(depth_) * columns_);
    scales_.assign(columns_, 0), bias_.assign(columns_, 0), offsets_.assign(columns_, 0);
    std::vector<int8_t> rounded(inputs);
    for (int c = 0; c < outputs; c++, weights += inputs) {
      scales_[c] = round_column(weights, inputs, rounded.data());
      if (bias) bias_[c] = bias[c];
      int8_t* column = panels_.data() + size_t(c / PANEL) * PANEL * depth_ + c % PANEL * 4;
      for (int k = 0; k < inputs; k++) {
        column[k / 4 * 4 * PANEL + k % 4] = rounded[k];
        if (simd() != NEON) offsets_[c] += 128 * rounded[k];
      }
    }
  }

  int inputs() const { return inputs_; }
  int outputs() const { return outputs_; }
  int columns() const { return columns_; }

  // out (rows x columns()) = x times this matrix, plus the bias or, if ADD, plus what it held.
  template <bool ADD, int LANES>
  void multiply(Lanes<LANES> lanes, const ByteRows& x, int rows, float* out) const {
    alignas(64) int32_t sums[16 * PANEL];
    const auto input = [&](int row) { return x.bytes.data() + size_t(row) * depth_; };
    const auto panel = [&](int first) { return panels_.data() + size_t(first) * depth_; };
    const auto store = [&](int row, int height, int first) {
      for (int r = 0; r < height; r++)
        rescale<ADD>(sums + r * PANEL, x.scales[row + r], first,
                     out + size_t(row + r) * columns_ + first);
    };
#ifdef DEPGEN_AMX
    if (LANES == 16 && rows > 3 && has_amx()) {
      const Tiles tiles;
      for (int first = 0; first < columns_; first += PANEL)
        for (int row = 0; row < rows; row += 16) {
          tiles.multiply(input(row), depth_, panel(first), sums);
          store(row, std::min(16, rows - row), first);
        }
      return;
    }
#endif
    for (int first = 0; first < columns_; first += PANEL)
      for_row_tiles(rows, [&](int row, auto height) {
#ifdef DEPGEN_NEON
        if (simd() == NEON) dot_tile<height()>(input(row), depth_, panel(first), sums);
        else
#endif
          byte_tile<height()>(lanes, input(row), depth_, panel(first), sums);
        store(row, height(), first);
      });
  }

  // A dense layer: y (rows x outputs) = max(x W' + bias, floor).
  void apply(const float* x, int x_stride, int rows, float floor, float* y) const {
    constexpr int BLOCK = 48;
    ByteRows bytes(BLOCK, inputs_);
    Aligned<float> block(size_t(BLOCK) * columns_);
    vectorized([&](auto lanes) {
      for (int first = 0; first < rows; first += BLOCK) {
        const int height = std::min(BLOCK, rows - first);
        for (int r = 0; r < height; r++) bytes.set(r, x + size_t(first + r) * x_stride, inputs_);
        multiply<false>(lanes, bytes, height, block.data());
        for (int r = 0; r < height; r++) {
          const float* __restrict from = block.data() + size_t(r) * columns_;
          float* __restrict to = y + size_t(first + r) * outputs_;
          for (int c = 0; c < outputs_; c++) to[c] = from[c] > floor ? from[c] : floor;
        }
      }
    });
  }

 private:
  template <bool ADD>
  void rescale(const int32_t* __restrict sums, float scale, int first,
               float* __restrict out) const {
    const int32_t* __restrict offsets = offsets_.data() + first;
    const float* __restrict scales = scales_.data() + first;
    const float* __restrict bias = bias_.data() + first;
    for (int c = 0; c < PANEL; c++)
      out[c] = (sums[c] - offsets[c]) * (scale * scales[c]) + (ADD ? out[c] : bias[c]);
  }

  Aligned<int8_t> panels_;
  std::vector<float> scales_, bias_;
  std::vector<int32_t> offsets_;
  int inputs_ = 0, outputs_ = 0, depth_ = 0, columns_ = 0;
};

}  // namespace depgen
