// Products of a few rows with a matrix that stays in cache. BLAS repacks the matrix on every call,
// which in a recurrence costs as much as the arithmetic.
#pragma once
#include <memory>
#include <vector>

#include "native/simd.hpp"

namespace depgen {

constexpr int PANEL = 64;  // column counts are padded to a multiple of this

inline int padded(int size) { return (size + PANEL - 1) / PANEL * PANEL; }

template <int LANES, int ROWS>
inline void add_tile(const float* a, int a_stride, const float* b, int depth, float* out,
                     int out_stride) {
  using Vector = typename FloatVector<LANES>::type;
  constexpr int COLUMNS = LANES == 16 ? 4 : 2;  // as many as the registers hold
  for (int first = 0; first < PANEL; first += LANES * COLUMNS) {
    Vector sum[ROWS][COLUMNS] = {};
    for (int k = 0; k < depth; k++) {
      const Vector* row = reinterpret_cast<const Vector*>(b + size_t(k) * PANEL + first);
#pragma GCC unroll 6
      for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 4
        for (int c = 0; c < COLUMNS; c++) sum[r][c] += a[size_t(r) * a_stride + k] * row[c];
    }
#pragma GCC unroll 6
    for (int r = 0; r < ROWS; r++)
#pragma GCC unroll 4
      for (int c = 0; c < COLUMNS; c++)
        reinterpret_cast<Vector*>(out + size_t(r) * out_stride + first)[c] += sum[r][c];
  }
}

// Calls tile(first_row, height) over `rows` rows, with the height as a compile-time constant.
template <class Tile>
inline void for_row_tiles(int rows, Tile tile) {
  int row = 0;
  for (; row + 6 <= rows; row += 6) tile(row, Lanes<6>());
  if (row + 4 <= rows) tile(row, Lanes<4>()), row += 4;
  if (row + 2 <= rows) tile(row, Lanes<2>()), row += 2;
  if (row < rows) tile(row, Lanes<1>());
}

// Storage that starts on a cache line, since a vector load across two lines costs double.
template <class T>
class Aligned {
 public:
  void assign(size_t size) { reserve(size), std::fill_n(data_, size, T()); }
  // For scratch space: at least `size` items, of any value.
  void reserve(size_t size) {
    if (size <= size_) return;
    storage_.reset(new T[(size_ = size) + 64 / sizeof(T)]);
    data_ = reinterpret_cast<T*>((reinterpret_cast<uintptr_t>(storage_.get()) + 63) / 64 * 64);
  }
  T* data() const { return data_; }
  size_t size() const { return size_; }
  explicit Aligned(size_t size = 0) { assign(size); }
  Aligned(const Aligned&) = delete;

 private:
  std::unique_ptr<T[]> storage_;
  T* data_ = nullptr;
  size_t size_ = 0;
};

// The right-hand side of a product, laid out in panels of columns.
class FloatMatrix {
 public:
  // Entry (k, column) is values[k * depth_stride + column * column_stride].
  void assign(const float* values, int depth, int columns, int depth_stride, int column_stride) {
    depth_ = depth, columns_ = padded(columns);
    // What pads the columns is never used, but it would be slow to multiply if it were denormal.
    if (panels_.size() < size_t(depth) * columns_) panels_.assign(size_t(depth) * columns_);
    for (int first = 0; first < columns; first += PANEL)
      for (int k = 0; k < depth; k++) {
        float* row = panels_.data() + size_t(first) * depth + size_t(k) * PANEL;
        for (int c = 0; c < std::min(PANEL, columns - first); c++)
          row[c] = values[size_t(k) * depth_stride + size_t(first + c) * column_stride];
      }
  }

  int columns() const { return columns_; }

  // out (rows x columns()) += a (rows x depth) times this matrix
  void add_product(const float* a, int a_stride, int rows, float* out) const {
    vectorized([&](auto lanes) {
      for (int first = 0; first < columns_; first += PANEL)
        for_row_tiles(rows, [&](int row, auto height) {
          add_tile<lanes(), height()>(a + size_t(row) * a_stride, a_stride,
                                      panels_.data() + size_t(first) * depth_, depth_,
                                      out + size_t(row) * columns_ + first, columns_);
        });
    });
  }

 private:
  Aligned<float> panels_;
  int depth_ = 0, columns_ = 0;
};

}  // namespace depgen
