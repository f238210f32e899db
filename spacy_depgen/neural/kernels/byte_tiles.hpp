// The innermost loops of the 8-bit products, one for each instruction set.
#pragma once
#include "neural/kernels/float_matmul.hpp"

namespace depgen {

constexpr int RUN = 16;  // inputs whose products a kernel may add up in two 16-bit sums

// A panel holds PANEL columns as [depth / 4][PANEL][4]. Each kernel writes ROWS x PANEL sums of
// unsigned input times weight.
// Portable code has only 16-bit products. A pair of bytes is one lane, which is unpacked once for
// all the rows, and a run is widened only once.
template <int ROWS>
inline void byte_tile(Lanes<4>, const uint8_t* a, int depth, const int8_t* panel, int32_t* sums) {
  using Shorts = VectorOf<int16_t, 8>::type;
  using Ints = VectorOf<int32_t, 4>::type;
  std::fill_n(sums, ROWS * PANEL, 0);
  for (int k = 0; k < depth; k += RUN) {
    Shorts x[ROWS][8];
    for (int r = 0; r < ROWS; r++)
      for (int i = 0; i < 8; i++) {
        const int32_t two =
            read_as<uint32_t>(a + r * depth + k + i / 2 * 4) >> i % 2 * 8 & 0xff00ff;
        const Ints spread{two, two, two, two};
        x[r][i] = read_as<Shorts>(&spread);
      }
    for (int c = 0; c < PANEL; c += 4) {
      Shorts w[8];
      for (int i = 0; i < 4; i++) {
        const Shorts pairs = read_as<Shorts>(panel + (k + 4 * i) * PANEL + 4 * c);
        w[2 * i] = pairs << 8 >> 8, w[2 * i + 1] = pairs >> 8;
      }
      for (int r = 0; r < ROWS; r++) {
        Shorts run = x[r][0] * w[0];
        for (int i = 1; i < 8; i++) run += x[r][i] * w[i];
        const Ints both = read_as<Ints>(&run);
        *reinterpret_cast<Ints*>(sums + r * PANEL + c) += (both << 16 >> 16) + (both >> 16);
      }
    }
  }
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
        const uint32_t inputs = read_as<int32_t>(a + r * depth + k) ^ 0x80808080u;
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
// It computes only the first 8 * VECTORS columns.
template <int ROWS, int VECTORS = 8>
DEPGEN_AVX2 inline void byte_tile(Lanes<8>, const uint8_t* a, int depth, const int8_t* panel,
                                  int32_t* sums) {
  constexpr int SLICE = 192;  // of a deep panel, which the rows share in the first-level cache
  const __m256i ones = _mm256_set1_epi16(1);
  for (int first = 0; first < depth; first += SLICE)
    for (int r = 0; r < ROWS; r++) {
      __m256i* out = reinterpret_cast<__m256i*>(sums + r * PANEL);
      __m256i total[8];
#pragma GCC unroll 8
      for (int c = 0; c < VECTORS; c++) total[c] = first ? _mm256_loadu_si256(out + c) : __m256i{};
      for (int k = first; k < std::min(first + SLICE, depth); k += RUN) {
        const __m256i* w = reinterpret_cast<const __m256i*>(panel + k * PANEL);
        __m256i x[4];
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++)
          x[i] = _mm256_set1_epi32(read_as<int32_t>(a + r * depth + k + 4 * i));
#pragma GCC unroll 8
        for (int c = 0; c < VECTORS; c++) {
          __m256i run = _mm256_maddubs_epi16(x[0], w[c]);
#pragma GCC unroll 3
          for (int i = 1; i < 4; i++)
            run = _mm256_add_epi16(run, _mm256_maddubs_epi16(x[i], w[8 * i + c]));
          total[c] = _mm256_add_epi32(total[c], _mm256_madd_epi16(run, ones));
        }
      }
#pragma GCC unroll 8
      for (int c = 0; c < VECTORS; c++) _mm256_storeu_si256(out + c, total[c]);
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
      const __m512i x = _mm512_set1_epi32(read_as<int32_t>(a + r * depth + k));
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
          const __m512i x = _mm512_set1_epi32(read_as<int32_t>(a + r * depth + k + 4 * i));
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

template <int ROWS, int LANES>
inline void best_tile(Lanes<LANES> lanes, const uint8_t* a, int depth, const int8_t* panel,
                      int columns, int32_t* sums) {
#if defined(DEPGEN_NEON)
  if (simd() == NEON) return dot_tile<ROWS>(a, depth, panel, sums);
#elif defined(DEPGEN_X86)
  if constexpr (LANES == 8)
    if (columns <= PANEL / 2) return byte_tile<ROWS, 4>(lanes, a, depth, panel, sums);
  if (LANES == 16 && simd() == VNNI) return vnni_tile<ROWS>(a, depth, panel, sums);
#endif
  byte_tile<ROWS>(lanes, a, depth, panel, sums);
}

}  // namespace depgen
