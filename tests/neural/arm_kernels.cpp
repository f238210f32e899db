// Prints whether NEON's dot products are in use, then two matrices and their 8-bit product.
#include <cstdio>

#include "engine/network.hpp"

int main() {
  constexpr int ROWS = 13, INPUTS = 70, OUTPUTS = 67;
  std::vector<float> weights(OUTPUTS * INPUTS), x(ROWS * INPUTS), y(ROWS * OUTPUTS);
  uint32_t state = 1;
  for (auto* values : {&weights, &x})
    for (float& value : *values) value = int((state = state * 1664525 + 1013904223) >> 24) - 128;
  depgen::ByteMatrix matrix;
  matrix.assign(weights.data(), nullptr, OUTPUTS, INPUTS);
  matrix.apply(x.data(), INPUTS, ROWS, -3e38, y.data());
  std::printf("%d\n", depgen::simd() == depgen::NEON);
  for (const auto* values : {&weights, &x, &y}) {
    for (float value : *values) std::printf("%.9g ", value);
    std::printf("\n");
  }
}
