// Matrix products on 8-bit integers. Each weight column and each input row has its own scale, so a
// row's result does not depend on its batch. The integer sums are the same on every processor.
#pragma once
#include <cmath>

#include "neural/kernels/amx.hpp"
#include "neural/kernels/byte_tiles.hpp"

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

inline int padded_depth(int size) {
#ifdef DEPGEN_AMX
  if (has_amx()) return padded(size);  // a tile is 64 bytes deep
#endif
  return (size + RUN - 1) / RUN * RUN;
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

class ByteRows {
 public:
  // The contents are left unset. There is room for a whole last tile of 16 rows.
  void resize(int rows, int width) {
    rows_ = rows, width_ = width, stride_ = padded_depth(width);
    bytes_.reserve(size_t(rows + 15) * stride_);
    scales_.resize(rows);
  }
  int rows() const { return rows_; }
  uint8_t* bytes(int row) const { return bytes_.data() + size_t(row) * stride_; }
  float scale(int row) const { return scales_[row]; }

  void set(int row, const float* __restrict values, float limit) {
    uint8_t* __restrict out = bytes(row);
    const float factor = 127 / limit;
    scales_[row] = limit / 127;
    for (int i = 0, width = width_; i < width; i++) out[i] = to_byte(values[i] * factor);
  }
  void set(int row, const float* values) { set(row, values, largest_magnitude(values, width_)); }

  template <class Input>
  void fill(int rows, int width, Input input) {
    resize(rows, width);
    vectorized([&](auto) {
      for (int r = 0; r < rows; r++) set(r, input(r));
    });
  }
  void fill(int rows, int width, const float* x) {
    fill(rows, width, [=](size_t row) { return x + row * width; });
  }

  // Copies a row of `other` to the columns from `first` on. A row's parts must have one scale.
  void copy(int row, const ByteRows& other, int other_row, int first = 0) {
    std::memcpy(bytes(row) + first, other.bytes(other_row), other.width_);
    scales_[row] = other.scales_[other_row];
  }

 private:
  Aligned<uint8_t> bytes_;
  std::vector<float> scales_;
  int rows_ = 0, width_ = 0, stride_ = 0;
};

inline void copy_floored(const float* __restrict from, int size, float floor,
                         float* __restrict to) {
  for (int i = 0; i < size; i++) to[i] = from[i] > floor ? from[i] : floor;
}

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

  // Row r of out (rows x columns()) = row from + r of x times this matrix, plus the row bases[r]
  // or, if that is null, the bias. Inlining it would only make the build slow.
  DEPGEN_NOINLINE void multiply(const ByteRows& x, int from, int rows, const float* const* bases,
                                float* out) const {
    vectorized([&](auto lanes) { multiply(lanes, x, from, rows, bases, out); });
  }

  // Calls visit(row, outputs) with each row of x W' + bias, while it is still in the cache.
  template <class Visit>
  void for_outputs(const ByteRows& x, Aligned<float>& block, Visit visit) const {
    block.reserve(size_t(std::min(BLOCK, x.rows())) * columns_);
    vectorized([&](auto) {
      for (int first = 0; first < x.rows(); first += BLOCK) {
        const int height = std::min(BLOCK, x.rows() - first);
        multiply(x, first, height, nullptr, block.data());
        for (int r = 0; r < height; r++) visit(first + r, block.data() + size_t(r) * columns_);
      }
    });
  }

  // A dense layer: y (rows x outputs) = max(x W' + bias, floor), where input(r) is row r of x.
  template <class Input>
  void apply(Input input, int rows, float floor, float* y) const {
    ByteRows bytes;
    Aligned<float> block;
    for (int first = 0; first < rows; first += BLOCK) {
      bytes.fill(std::min(BLOCK, rows - first), inputs_, [&](int r) { return input(first + r); });
      for_outputs(bytes, block, [&](int row, const float* outputs) {
        copy_floored(outputs, outputs_, floor, y + size_t(first + row) * outputs_);
      });
    }
  }
  void apply(const float* x, int x_stride, int rows, float floor, float* y) const {
    apply([=](size_t row) { return x + row * x_stride; }, rows, floor, y);
  }
  // Of (x - mean) * factors, which is worked out for each row while it is in the cache.
  void apply_scaled(const float* x, int x_stride, int rows, const float* mean, const float* factors,
                    float* y) const {
    std::vector<float> scaled(inputs_);
    const auto input = [&, size = inputs_](size_t row) {
      float* __restrict out = scaled.data();
      for (int i = 0; i < size; i++) out[i] = (x[row * x_stride + i] - mean[i]) * factors[i];
      return out;
    };
    apply(input, rows, -3e38f, y);
  }

 private:
  static constexpr int BLOCK = 48;

  template <int LANES>
  void multiply(Lanes<LANES> lanes, const ByteRows& x, int from, int rows,
                const float* const* bases, float* out) const {
    alignas(64) int32_t sums[16 * PANEL];
    std::fill_n(sums, 6 * PANEL * (outputs_ <= PANEL / 2), 0);  // or else the padding is never set
    const auto panel = [&](int first) { return panels_.data() + size_t(first) * depth_; };
    const auto store = [&](int row, int height, int first) {
      for (int r = row; r < row + height; r++)
        rescale(sums + (r - row) * PANEL, x.scale(from + r), first,
                (bases ? bases[r] : bias_.data()) + first, out + size_t(r) * columns_ + first);
    };
#ifdef DEPGEN_AMX
    if (LANES == 16 && rows > 3 && has_amx()) {
      const Tiles tiles;
      for (int first = 0; first < columns_; first += PANEL)
        for (int row = 0; row < rows; row += 16) {
          tiles.multiply(x.bytes(from + row), depth_, panel(first), sums);
          store(row, std::min(16, rows - row), first);
        }
      return;
    }
#endif
    for (int first = 0; first < columns_; first += PANEL)
      for_row_tiles(rows, [&](int row, auto height) {
        best_tile<height()>(lanes, x.bytes(from + row), depth_, panel(first), outputs_ - first,
                            sums);
        store(row, height(), first);
      });
  }

  // `base` may be `out`.
  void rescale(const int32_t* sums, float scale, int first, const float* base, float* out) const {
    const int32_t* offsets = offsets_.data() + first;
    const float* scales = scales_.data() + first;
#pragma GCC ivdep
    for (int c = 0; c < PANEL; c++) out[c] = (sums[c] - offsets[c]) * (scale * scales[c]) + base[c];
  }

  Aligned<int8_t> panels_;
  std::vector<float> scales_, bias_;
  std::vector<int32_t> offsets_;
  int inputs_ = 0, outputs_ = 0, depth_ = 0, columns_ = 0;
};

}  // namespace depgen
