"""The tokenizers' loops over a text's chunks, which are what lies between whitespace."""
from cpython.unicode cimport Py_UNICODE_ISSPACE

from ...text.token_data import PARTS
from ._characters import kind_after

cdef enum:
    LONGEST_CACHED = 40


def split_chunks(str text):
    """The chunks, `kind_after` each, and the whitespace before each and after the last."""
    cdef list chunks = [], following = [], gaps = []
    cdef Py_ssize_t size = len(text), start = 0, end
    while True:
        end = start
        while end < size and Py_UNICODE_ISSPACE(text[end]):
            end += 1
        gaps.append(text[start:end])
        if end == size:
            return chunks, following, gaps
        start = end
        while end < size and not Py_UNICODE_ISSPACE(text[end]):
            end += 1
        chunks.append(text[start:end])
        following.append(kind_after(text, end) if text[end - 1] == "." else 0)
        start = end


def recall(dict cache, list chunks, list following, cut):
    """Each chunk's tokens: from the cache, or else from `cut(chunk, following)`."""
    cdef list pieces = []
    cdef Py_ssize_t i
    for i in range(min(len(chunks), len(following))):
        key = (chunks[i], following[i]) if following[i] else chunks[i]
        found = cache.get(key)
        if found is None:
            found = cut(chunks[i], following[i])
            if len(chunks[i]) <= LONGEST_CACHED:
                cache[key] = found
        pieces.append(found)
    return pieces


def find_norms(list words, list spaces, dict cases):
    """Each token's index and norm. cases: by their first token, the tokens and norms of each."""
    cdef list found = []
    cdef Py_ssize_t i
    for i in range(min(len(words), len(spaces))):
        own = cases.get(words[i])
        if own is None:
            continue
        for texts, norms in own:
            if words[i : i + len(texts)] == texts and not any(spaces[i : i + len(texts) - 1]):
                found += [(i + place, norm) for place, norm in norms]
                break
    return found


def take_parts(list words, list spaces):
    """The parts of each `Compound`, as `user_data`. It is replaced by its plain text."""
    cdef dict found = {}
    cdef Py_ssize_t i, offset = 0
    for i in range(min(len(words), len(spaces))):
        word = words[i]
        if type(word) is not str:
            found["._.", PARTS, offset, None] = word.parts
            words[i] = str(word)
        offset += len(word) + (spaces[i] is True)
    return found


def join_tokens(list pieces, list gaps):
    """`words` and `spaces` for a Doc, from each chunk's tokens. Whitespace stays as in spaCy."""
    cdef list words = [], spaces = []
    cdef Py_ssize_t i
    cdef str gap
    if len(gaps) != len(pieces) + 1:
        raise ValueError("The gaps do not fit the chunks.")
    for i in range(len(gaps)):
        gap = gaps[i]
        if i and gap and gap[0] == " ":
            spaces[len(spaces) - 1], gap = True, gap[1:]
        if gap:
            words.append(gap)
            spaces.append(False)
        if i < len(pieces):
            for word in <tuple?>pieces[i]:
                words.append(word)
                spaces.append(False)
    return words, spaces


class Compound(str):
    """A token of several words, whose texts are its `parts`."""

    __slots__ = ("parts",)


def change_cuts(int[::1] cuts, const int[::1] chosen, int inner):
    """chosen: 1 to go against the default, 2 for a cut inside a token, which becomes `inner`."""
    cdef Py_ssize_t i
    for i in range(min(cuts.shape[0], chosen.shape[0])):
        cuts[i] = inner if chosen[i] == 2 else cuts[i] ^ chosen[i]


def cut_chunks(list chunks, const int[::1] cuts):
    """Each chunk's tokens. cuts: 1 where a character starts a token, and 2 where only a word."""
    cdef list found = [], own, parts = []
    cdef Py_ssize_t row = 0, start, i
    cdef str chunk
    if sum(map(len, chunks)) != cuts.shape[0]:
        raise ValueError("The cuts do not fit the chunks.")
    for chunk in chunks:
        own, start = [], 0
        for i in range(1, len(chunk) + 1):
            if i == len(chunk) or cuts[row + i]:
                word, start = chunk[start:i], i
                if i < len(chunk) and cuts[row + i] == 2:
                    parts.append(word)
                    continue
                if parts:
                    parts.append(word)
                    word = Compound("".join(parts))
                    word.parts, parts = parts, []
                own.append(word)
        found.append(tuple(own))
        row += len(chunk)
    return found
