// An LSTM's inference on 8-bit weights.
#pragma once
#include "neural/kernels/lstm.hpp"

namespace depgen {

struct Fraction {
  float top, bottom;
};

// The Pade approximant of order (5, 4). Its error, 0.0014, is below that of rounding to 8 bits.
inline Fraction coarse_tanh(float x) {
  x = limited(x, 3.6467f);
  const float s = x * x;
  return {x * (1 + s * (1.f / 9 + s * (1.f / 945))), 1 + s * (4.f / 9 + s * (1.f / 63))};
}

inline Fraction twice_sigmoid(float x) {
  const Fraction tanh = coarse_tanh(0.5f * x);
  return {tanh.top + tanh.bottom, tanh.bottom};
}

// `lstm_cell` in one pass, with two divisions in place of five.
inline void fused_cell(const float* __restrict gates, float* __restrict cell,
                       float* __restrict hidden, int width) {
  for (int i = 0; i < width; i++) {
    const Fraction input = twice_sigmoid(gates[i]), forget = twice_sigmoid(gates[width + i]);
    const Fraction candidate = coarse_tanh(gates[3 * width + i]);
    const float bottom = input.bottom * candidate.bottom;
    cell[i] = (forget.top * cell[i] * bottom + input.top * candidate.top * forget.bottom) /
              (2 * bottom * forget.bottom);
    const Fraction output = twice_sigmoid(gates[2 * width + i]), squashed = coarse_tanh(cell[i]);
    hidden[i] = output.top * squashed.top / (2 * output.bottom * squashed.bottom);
  }
}

struct LstmWeights {
  const ByteMatrix *input, *recurrent;
};

// Holds the scratch space, so that one serves many calls.
class LstmRunner {
 public:
  // Calls emit(word, its output, rows, r), where row r of `rows` has the output on 8 bits.
  // With `types`, word i is row types[i] of `x`, and each row is projected once.
  template <class Emit>
  void run(const Schedule& schedule, LstmWeights weights, const ByteRows& x, const int* types,
           Emit emit) {
    const ByteMatrix &input = *weights.input, &recurrent = *weights.recurrent;
    const int width = recurrent.inputs(), columns = input.columns();
    const int group = std::min(LSTM_GROUP, schedule.size());
    words_.resize(group, input.inputs()), state_.resize(group, width);
    gates_.reserve(group * columns), cell_.reserve(group * width), hidden_.reserve(width);
    // For few sentences, all words are projected at once, so that the weights are read only once.
    const bool at_once = types || schedule.size() < 4;
    projected_.reserve(size_t(at_once ? x.rows() : 0) * columns);
    float *gates = gates_.data(), *cell = cell_.data(), *hidden = hidden_.data();
    vectorized([&](auto) {
      const float* projections[LSTM_GROUP];
      if (at_once) input.multiply(x, 0, x.rows(), nullptr, projected_.data());
      for (int first = 0; first < schedule.size(); first += group) {
        const int last = std::min(first + group, schedule.size());
        std::fill_n(cell, group * width, 0.f);
        for (int r = 0; r < group; r++) state_.set(r, cell, 1.f);
        for (int step = 0; step < schedule.length(first); step++) {
          const int rows = schedule.running(first, last, step);
          for (int r = 0; r < rows; r++) {
            const size_t word = schedule.word(first + r, step);
            if (!at_once) words_.copy(r, x, word);
            projections[r] = at_once ? projected_.data() + (types ? types[word] : word) * columns
                                     : gates + r * columns;
          }
          // Projected step by step, the gates never leave the cache.
          if (!at_once) input.multiply(words_, 0, rows, nullptr, gates);
          recurrent.multiply(state_, 0, rows, projections, gates);
          for (int r = 0; r < rows; r++) {
            fused_cell(gates + r * columns, cell + r * width, hidden, width);
            state_.set(r, hidden, 1.f);
            emit(schedule.word(first + r, step), hidden, state_, r);
          }
        }
      }
    });
  }

 private:
  ByteRows words_, state_;
  Aligned<float> projected_, gates_, cell_, hidden_;
};

// From floats to floats. `hidden` has rows of `stride` floats, as in `lstm_forward`.
inline void lstm_predict(const Schedule& schedule, LstmWeights weights, const float* x, int words,
                         float* hidden, int stride) {
  const int inputs = weights.input->inputs(), width = weights.recurrent->inputs();
  ByteRows rounded;
  rounded.fill(words, inputs, x);
  LstmRunner().run(schedule, weights, rounded, nullptr,
                   [&](size_t word, const float* output, const ByteRows&, int) {
                     std::copy_n(output, width, hidden + word * stride);
                   });
}

}  // namespace depgen
