"""The binding of skipgram.hpp."""
from libc.stdint cimport uint64_t

import numpy


cdef extern from "lexical/skipgram.hpp" namespace "depgen" nogil:
    cdef cppclass SkipGram:
        float* vectors
        float* contexts
        const float* keep
        const int* noise
        int words, width, noise_size, window, negatives
        bint structured
        uint64_t random
        void train(const int*, size_t, float, float) except +


def train(float[:, ::1] vectors, float[:, :, ::1] contexts, const int[::1] text,
          const float[::1] keep, const int[::1] noise, int window, int negatives,
          float first_rate, float last_rate, uint64_t seed):
    """One pass over `text`. With a table of contexts for each offset, the model is structured."""
    cdef SkipGram model
    model.words, model.width = vectors.shape[0], vectors.shape[1]
    model.structured = contexts.shape[0] > 1
    if (
        model.width % 16 or window < 1 or contexts.shape[0] not in (1, 2 * window)
        or not contexts.shape[1] == keep.shape[0] == model.words or contexts.shape[2] != model.width
        or max(numpy.max(text), numpy.max(noise)) >= model.words or numpy.min(noise) < 0
    ):
        raise ValueError("The skip-gram's arrays do not fit together.")
    model.vectors, model.contexts, model.keep = &vectors[0, 0], &contexts[0, 0, 0], &keep[0]
    model.noise, model.noise_size = &noise[0], noise.shape[0]
    model.window, model.negatives, model.random = window, negatives, seed
    with nogil:
        model.train(&text[0], text.shape[0], first_rate, last_rate)
