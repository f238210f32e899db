#pragma once
#include <cstdlib>
#include <utility>

#include "linear/engine/templates.hpp"
#include "linear/engine/transform.hpp"
#include "native/hashing.hpp"

namespace depgen {

// Turns a context into features. One per thread and batch, since it holds the scratch space.
class Extractor {
 public:
  explicit Extractor(const Templates& templates, Transform transform = {})
      : t_(templates),
        sets_(t_.atoms.size()),
        set_rows_(sets_.size(), -1),
        transformer_(transform) {
    std::fill_n(root_row_, MAX_COLUMNS, ROOT_VALUE);
    plain_.reserve(t_.padded_size);
  }

  const Features& operator()(const Sentence& sentence, const Context& context) {
    locate(sentence, context);
    for (int a = 0; a < t_.plain_atoms; a++)
      values_[a] = rows_[t_.atoms[a].a][t_.atoms[a].column] + t_.atoms[a].salt;
    for (int a = t_.plain_atoms; a < t_.single_atoms; a++)
      values_[a] = read(t_.atoms[a], sentence, context) + t_.atoms[a].salt;
    vectorized([this](auto lanes) { combine<lanes()>(); });
    plain_.size = t_.members.size();
    return t_.single_atoms == int(t_.atoms.size()) ? plain_ : expand(sentence);
  }

  // The features' score, under weights of one class. `version` differs whenever the weights do.
  float total(const Sentence& sentence, const Context& context, const Weights& weights,
              uint32_t version) {
    if (!transformer_.active()) return weights.total((*this)(sentence, context));
    transformer_.start_sum(weights, version);
    const float untransformed = weights.total((*this)(sentence, context));
    return untransformed + transformer_.finish_sum();
  }

 private:
  static constexpr uint32_t ROOT_VALUE = 0xfffffffe, SEED = 0x2545f491;
  static constexpr int FLAGS_COLUMN = 12, PUNCTUATION_FLAG = 8;  // as in text/_attributes.pyx
  static constexpr char DISTANCES[] = {0, 1, 2, 3, 4, 5, 6, 6, 7, 7, 7,
                                       8, 8, 8, 8, 8, 8, 8, 8, 8, 8, 9};
  static constexpr int REACH = 40;  // words scanned between two positions, to bound the cost

  // Which words exist is unpredictable, so choices are made by indexing and not by branching.
  const Node& node(const Context& context, int word) const {
    if (!context.nodes) return nobody_;
    const Node* options[] = {&nobody_, context.nodes + std::max(word, 0)};
    return *options[word >= 0];
  }

  void locate(const Sentence& sentence, const Context& context) {
    int count = t_.anchors;
    std::copy_n(context.anchors, count, words_);
    for (const auto& position : t_.positions) {
      const int from = words_[position.from];
      static constexpr int Node::* LINKS[] = {&Node::head, &Node::left, &Node::left2, &Node::right,
                                              &Node::right2};
      const int moved = from + position.offset;
      if (position.step != Templates::OFFSET)
        words_[count++] = node(context, from).*LINKS[position.step - 1];
      else words_[count++] = moved | -int((from <= 0) | (moved <= 0) | (moved > sentence.n));
    }
    for (int p : t_.read_positions) {
      const uint32_t* options[] = {empty_row_, root_row_, sentence.row(std::max(words_[p], 1))};
      rows_[p] = options[std::min(words_[p], 1) + 1];
    }
  }

  template <int LANES>
  void combine() {
    constexpr int BLOCK = 16;
    const int atoms = t_.single_atoms, size = t_.padded_size;
    for (int first = 0; first < atoms; first += BLOCK)
      for (int a = first; a < first + BLOCK; a++) hashes_[a] = mix(values_[a]);  // mix(0) is 0
    for (int first = 0; first < size; first += BLOCK) {
      uint32_t keys[BLOCK];
      std::fill_n(keys, BLOCK, SEED);
      for (int place = 0; place < t_.arity; place++)
        add_hashes(Lanes<LANES>(), &t_.grid[place * size + first], keys);
      for (int t = 0; t < BLOCK; t++) plain_.keys[first + t] = keys[t] + !keys[t];
    }
  }

  template <int LANES>
  void add_hashes(Lanes<LANES>, const int* members, uint32_t* keys) const {
    for (int t = 0; t < 16; t++) keys[t] += hashes_[members[t]];
  }

#ifdef DEPGEN_X86
  // Permutations over 32 atoms at a time, which beat both scalar loads and a gather.
  DEPGEN_AVX512 void add_hashes(Lanes<16>, const int* members, uint32_t* keys) const {
    const __m512i wanted = _mm512_loadu_si512(members);
    __m512i found = _mm512_setzero_si512();
    for (int first = 0; first <= t_.single_atoms; first += 32) {
      const __m512i here = _mm512_permutex2var_epi32(_mm512_loadu_si512(hashes_ + first), wanted,
                                                     _mm512_loadu_si512(hashes_ + first + 16));
      found = _mm512_mask_mov_epi32(
          found, _mm512_cmpge_epi32_mask(wanted, _mm512_set1_epi32(first)), here);
    }
    _mm512_storeu_si512(keys, _mm512_add_epi32(_mm512_loadu_si512(keys), found));
  }
#endif

  template <class Visit>
  void for_between(const Templates::Atom& atom, const Sentence& sentence, Visit visit) const {
    const int a = words_[atom.a], b = words_[atom.b];
    if (a <= 0 || b <= 0) return;
    const int low = std::min(a, b), high = std::min(std::max(a, b), low + REACH);
    for (int word = low + 1; word < high; word++) visit(sentence.row(word));
  }

  static bool has_arc(const Context& context, int n, int head, int dependent) {
    if (!context.parents) return context.nodes && context.nodes[dependent].head == head;
    return context.parents[size_t(dependent) * (n / 64 + 1) + head / 64] >> head % 64 & 1;
  }

  uint32_t read(const Templates::Atom& atom, const Sentence& sentence, const Context& context) {
    const int a = words_[atom.a], b = words_[atom.b];
    if (atom.kind == Templates::MOVE) return context.history[atom.column];
    return read_words(atom, sentence, context, a, b) | -uint32_t((a | b) < 0);
  }

  uint32_t read_words(const Templates::Atom& atom, const Sentence& sentence, const Context& context,
                      int a, int b) {
    const Node& known = node(context, a);
    const uint32_t mine = rows_[atom.a][atom.column], theirs = rows_[atom.b][atom.column];
    int count = 0;
    switch (atom.kind) {
      case Templates::LABEL: return known.label + 1;
      case Templates::LEFTS: return std::min<int>(known.lefts, 5);
      case Templates::RIGHTS: return std::min<int>(known.rights, 5);
      case Templates::HEADS: return std::min<int>(known.heads, 3);
      case Templates::LEFT_LABELS: return known.left_labels;
      case Templates::RIGHT_LABELS: return known.right_labels;
      case Templates::HEAD_LABELS: return known.head_labels;
      case Templates::DIRECTION: return (a != 0) * (1 + (a >= b));
      case Templates::DISTANCE:
        return 2 * DISTANCES[std::min(std::abs(b - a), 21)] + (a < b) + 32 * (a == 0);
      case Templates::ARC:
        if ((a | b) < 0) return 0;
        return has_arc(context, sentence.n, a, b) + 2 * has_arc(context, sentence.n, b, a);
      case Templates::SAME: return ((mine != 0) & (theirs != 0)) * (1 + (mine != theirs));
      case Templates::AUXILIARY:  // the columns hold a word's (label, head + 1) twice over
        for (int c = atom.column; c < atom.column + 4; c += 2) {
          if (rows_[atom.b][c + 1] == uint32_t(a + 1)) return rows_[atom.b][c];
          if (rows_[atom.a][c + 1] == uint32_t(b + 1)) return ~rows_[atom.a][c];
        }
        return 0;
      case Templates::REPEATS:
        for_between(atom, sentence,
                    [&](const uint32_t* row) { count += row[atom.column] == mine; });
        return std::min(count, 2);
      default:
        for_between(atom, sentence, [&](const uint32_t* row) {
          count += bool(row[FLAGS_COLUMN] & PUNCTUATION_FLAG);
        });
        return std::min(count, 3);
    }
  }

  void read_set(int index, const Sentence& sentence) {
    const Templates::Atom& atom = t_.atoms[index];
    std::vector<Weighted>& out = sets_[index];
    if (atom.kind == Templates::BETWEEN) {
      out.clear();
      for_between(atom, sentence, [&](const uint32_t* row) {
        const uint32_t hash = mix(row[atom.column] + atom.salt);
        if (std::none_of(out.begin(), out.end(), [&](Weighted seen) { return seen.hash == hash; }))
          out.push_back({hash, 1});
      });
      return;
    }
    const int word = words_[atom.a];
    const ValueSets& sets = sentence.sets[atom.column];
    if (word <= 0 || !sets.rows) {
      set_rows_[index] = -1;
      return out.assign(1, {mix((word ? 0 : ROOT_VALUE) + atom.salt), 1});
    }
    const int row = sets.rows[word - 1], first = sets.starts[row];
    if (std::exchange(set_rows_[index], row) == row) return;
    out.resize(std::max(sets.starts[row + 1] - first, 0));
    for (size_t i = 0; i < out.size(); i++)
      out[i] = {mix(sets.values[first + i] + atom.salt), sets.weights[first + i]};
  }

  // A feature for each choice of one value from every set, weighted by the product.
  void multiply_out(uint32_t key, float value, const int* member, const int* end) {
    if (transformer_.active() && t_.is_lexical(*member)) {
      Transformer::Slot slots[Templates::MAX_ARITY];
      for (int i = 0; i < end - member; i++)
        if ((slots[i] = &sets_[member[i]])->empty()) return;
      return transformer_.push(key, value, slots, end - member, expanded_);
    }
    for (const Weighted& item : sets_[*member])
      if (member + 1 == end) expanded_.push(key + item.hash, value * item.weight);
      else multiply_out(key + item.hash, value * item.weight, member + 1, end);
  }

  const Features& expand(const Sentence& sentence) {
    for (size_t a = t_.single_atoms; a < t_.atoms.size(); a++) read_set(a, sentence);
    expanded_.size = 0;
    for (int t = 0; t < plain_.size; t++) {
      const auto& members = t_.set_members[t];
      if (members.empty()) expanded_.push(plain_.keys[t], 1);
      else multiply_out(plain_.keys[t], 1, members.data(), members.data() + members.size());
    }
    return expanded_;
  }

  const Templates& t_;
  const Node nobody_;
  int words_[Templates::MAX_POSITIONS];
  const uint32_t* rows_[Templates::MAX_POSITIONS];
  alignas(64) uint32_t values_[Templates::MAX_ATOMS + 1] = {}, hashes_[Templates::MAX_ATOMS + 1] =
                                                                   {};
  uint32_t root_row_[MAX_COLUMNS], empty_row_[MAX_COLUMNS] = {};
  std::vector<std::vector<Weighted>> sets_;
  std::vector<int> set_rows_;  // the batch's row that each set holds, since words often repeat
  Transformer transformer_;
  Features plain_, expanded_;
};

}  // namespace depgen
