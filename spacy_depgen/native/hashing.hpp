// Stored models depend on these functions: changing one needs a new format version.
#pragma once
#include <cstdint>

namespace depgen {

// MurmurHash3's finalizer, a bijection on 32 bits.
inline uint32_t mix(uint32_t x) {
  x = (x ^ x >> 16) * 0x85ebca6bu;
  x = (x ^ x >> 13) * 0xc2b2ae35u;
  return x ^ x >> 16;
}

// Never 0, which stands for a missing value.
inline uint32_t hash_characters(const uint32_t* characters, int count) {
  uint32_t hash = 0x811c9dc5u;
  for (int i = 0; i < count; i++) hash = mix(hash + characters[i]);
  return hash ? hash : 1;
}

}  // namespace depgen
