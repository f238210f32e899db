"""A linear model that decides, at each character of a chunk, whether a token starts there."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy
from numpy import ndarray

from ...linear.engine._engine import Batch
from ...linear.engine.labelling import Task, labelling_model
from ...linear.engine.model import Learning, LinearModel
from ...storage import public_attributes, storable
from ...text import ragged
from . import _characters
from ._characters import (
    BEFORE_LOWER,
    BEFORE_NUMBER,
    CONTINUES,
    COUNT,
    INNER,
    OPEN,
    PREFIX,
    PRONOUN,
    SUFFIX,
    WHOLE,
)
from ._chunks import change_cuts, cut_chunks
from .clitics import Clitics, find_clitics
from .plain import addresses, plain_form
from .vocabulary import KeyTable

EPOCHS = 12
UNSPACED_LEARNING = Learning("log-linear", rate=0.1, prune=0.6)
CHOICES = [[0], [0, 1]]  # whether to go against the default
COMPOUND_CHOICES = [[0], [0, 1, INNER]]
# Several of these are words too, so they keep their full stop only before a number.
NUMBERED = (
    "al art ch chap cf env fig no nos nr p pp par para réf ref sec sect t tel tél vol".split()
)
_INITIALS = re.compile(r"(?<![\w.-])(?:[A-ZÉ]\.-){1,4}[A-ZÉ]\.")
_MAY_HAVE_FIXED_TOKENS = re.compile(r"[@-]|://|www\.")


class GoldChunk(NamedTuple):
    """A chunk of a treebank's text."""

    text: str
    following: int
    starts: tuple[int, ...]  # of its words
    inner: tuple[int, ...] = ()  # those of them that start no token


@storable("cutter")
class BoundaryModel:
    """It starts from rules that suit most languages, and learns where its treebank differs."""

    clitics: Sequence[list[str]] = ()  # what `Clitics` is made from, if the treebank has them
    lists: KeyTable | None = None
    has_compounds = False  # whether some tokens are several of the treebank's words

    def __init__(
        self,
        in_context: bool,
        unspaced: bool,
        whole: Iterable[str],
        variants: dict[str, str],
        lists: KeyTable | None = None,
    ) -> None:
        """in_context: look beyond the chunk. unspaced: words are written without spaces.
        whole: abbreviations and emoticons. variants: characters to read as others.
        lists: the features of listed words."""
        self.in_context, self.unspaced, self.lists = in_context, unspaced, lists
        self.variants = ["".join(variants), "".join(variants.values())]
        self._entries = Counter({f"{word}.": BEFORE_NUMBER for word in NUMBERED})
        self._entries.update(dict.fromkeys(map(str.lower, whole), WHOLE))
        self.words, self.grams = KeyTable.of(self._entries), KeyTable.of({})
        self.model = self._new_model()
        self.__setstate__({})

    def _new_model(self) -> LinearModel:
        if self.unspaced:
            templates = "listed-cuts" if self.lists else "unspaced-cuts"
            return labelling_model(templates, 2 + self.has_compounds, UNSPACED_LEARNING)
        learning = Learning(rate=0.1, prune=0.3 * self.in_context)
        return labelling_model("cuts-in-context" if self.in_context else "cuts", 2, learning)

    __getstate__ = public_attributes

    def __setstate__(self, state: dict) -> None:
        vars(self).update(state)
        self._folding, self._variants = str.maketrans(*self.variants), set(self.variants[0])
        self._clitics = Clitics(*self.clitics) if self.clitics else None

    def plain(self, text: str) -> tuple[str, list[int] | None]:
        plain, origins = plain_form(text)
        is_folded = not self._folding or self._variants.isdisjoint(plain)
        return plain if is_folded else plain.translate(self._folding), origins

    def chunk_cutter(self) -> _characters.ChunkCutter:
        """What `cut` does, for one chunk at a time. Only for a model that reads no context."""
        model = self.model.for_prediction()
        return _characters.ChunkCutter(self.words.lookup, model, self._prepare, bool(self._folding))

    def _prepare(self, chunk: str) -> tuple[str, list[int] | None, list[tuple[int, int]]]:
        plain, origins = self.plain(chunk)
        return plain, origins, list(self._fixed_tokens(plain))

    def cut(
        self, chunks: list[str], following: list[int], counts: list[int], compounds: bool = False
    ) -> list[tuple]:
        """Each chunk's tokens. counts: of the chunks in each text. compounds: keep them whole."""
        joined = " ".join(chunks)
        plain, origins = self.plain(joined)
        # A stand-in may be a space, or nothing at all.
        is_regular = origins is None and plain.count(" ") == len(chunks) - 1
        forms = [] if is_regular else list(map(self.plain, chunks))
        plains = plain.split(" ") if is_regular else [form for form, _ in forms]
        task, cuts = self._task(plains, following, counts)
        change_cuts(cuts, task.predict(self.model), INNER if compounds else 1)
        if is_regular:
            return cut_chunks(chunks, cuts)
        sizes = numpy.array(list(map(len, plains)))
        found = zip(chunks, forms, ragged.split(cuts, sizes), strict=True)
        return [_cut_original(chunk, own, flags) for chunk, (_, own), flags in found]

    def _task(
        self,
        chunks: list[str],
        following: list[int],
        counts: Sequence[int],
        own_lengths: ndarray | None = None,
    ) -> tuple[Task, ndarray]:
        tables = self.words.lookup, self.grams.lookup, self.lists.lookup if self.lists else None
        modes = self.in_context, self.unspaced
        parts = pairwise([0, *accumulate(counts)]) if self.in_context > self.unspaced else ()
        described = [
            _characters.describe(chunks[a:b], following[a:b], *tables, *modes) for a, b in parts
        ]
        table, masks, cuts = (
            map(numpy.concatenate, zip(*described, strict=True))
            if described
            else _characters.describe(chunks, following, *tables, *modes, own_lengths)
        )
        sizes = list(map(len, chunks))
        if _MAY_HAVE_FIXED_TOKENS.search(" ".join(chunks)):
            for first, chunk in zip([0, *accumulate(sizes)], chunks, strict=False):
                for start, end in self._fixed_tokens(chunk):
                    rows = slice(first + start, first + min(end + 1, len(chunk)))
                    masks[rows], cuts[rows] = CONTINUES, False
                    cuts[[first + start, first + end % len(chunk)]] = True
        batch = Batch(table, numpy.array(list(filter(None, sizes)), dtype="int32"))
        choices = COMPOUND_CHOICES if self.has_compounds else CHOICES
        return Task(batch, choices, masks == OPEN), cuts

    def _fixed_tokens(self, chunk: str) -> Iterable[tuple[int, int]]:
        """Those that the model has no say in."""
        if not _MAY_HAVE_FIXED_TOKENS.search(chunk):
            return ()
        whole = list(addresses(chunk)) or _INITIALS.finditer(chunk)
        return [match.span() for match in whole] or (
            self._clitics.spans(chunk) if self._clitics else ()
        )

    def fit(
        self, sentences: list[tuple[int, list[GoldChunk]]], pronouns: set[str], personal: set[str]
    ) -> None:
        """sentences: each with the number of its treebank. personal: some of the pronouns."""
        sentences = [(n, [*filter(None, map(self._plain_chunk, own))]) for n, own in sentences]
        golds = [gold for _, own in sentences for gold in own]
        tokens = [
            [x[a:b].lower() for a, b in pairwise((*starts, len(x)))] for x, _, starts, _ in golds
        ]
        self._learn_words(tokens, pronouns)
        self._clitics = find_clitics(tokens, (self.plain(word)[0].lower() for word in personal))
        self.clitics = [self._clitics.pronouns, self._clitics.words] if self._clitics else []
        if not self.in_context:
            golds = _distinct(sentences)
        chunks, following, starts, inner = map(list, zip(*golds, strict=True))
        self.has_compounds = self.unspaced and any(inner)
        self.model = self._new_model()
        lengths = numpy.zeros(sum(map(len, chunks)), dtype="int32")
        firsts = [0, *accumulate(map(len, chunks))]
        places = [first + i for first, own in zip(firsts, starts, strict=False) for i in own]
        lengths[places] = numpy.diff(places, append=len(lengths))
        task, cuts = self._task(chunks, following, [len(own) for _, own in sentences], lengths)
        wanted = (cuts != (lengths > 0)).astype("int32")
        if self.has_compounds:
            wanted[[first + i for first, own in zip(firsts, inner, strict=False) for i in own]] = (
                INNER
            )
        task.fit(self.model, wanted * task.masks, EPOCHS)

    def _plain_chunk(self, gold: GoldChunk) -> GoldChunk | None:
        plain, origins = self.plain(gold.text)
        starts, inner = gold.starts, gold.inner
        if origins is not None:
            starts = (0, *(i for i, origin in enumerate(origins) if i and origin in gold.starts))
            inner = tuple(i for i in starts[1:] if origins[i] in gold.inner)
        return GoldChunk(plain, gold.following, starts, inner) if plain else None

    def _learn_words(self, chunks: list[list[str]], pronouns: Iterable[str]) -> None:
        counts, stopped, joints = Counter[str](), Counter[str](), []
        for tokens in chunks:
            counts.update(tokens)
            stopped.update(a for a, b in pairwise(tokens) if b[0] == ".")
            joints += [(a, b) for a, b in pairwise(tokens) if (a[-1] + b[0]).isalpha()]
        entries = self._entries
        for word, count in counts.items():
            entries[word] |= min(count, COUNT)
            if count > max(counts[f"{word}."], COUNT) and len(word) > 1:  # as "no" and "art" are
                entries[f"{word}."] &= ~BEFORE_NUMBER
            if count > counts[f"{word}."] and len(word) > 2:  # `Miss.` must not keep "I miss."
                # `etc.` is an abbreviation still, and gives up its stop only to end a sentence.
                if entries[f"{word}."] & WHOLE and 2 * stopped[word] > count:
                    entries[f"{word}."] |= BEFORE_LOWER | BEFORE_NUMBER
                entries[f"{word}."] &= ~WHOLE
        for word in pronouns:
            entries[word.lower().strip("-")] |= PRONOUN
        # Of two parts cut apart inside a run of letters, the one that recurs is the affix.
        lefts, rights = (Counter(pair[side] for pair in set(joints)) for side in (0, 1))
        for left, right in set(joints) if not self.unspaced else ():
            entries[re.split(r"[\W\d_]", left)[-1]] |= PREFIX * (lefts[left] > rights[right])
            entries[re.split(r"[\W\d_]", right)[0]] |= SUFFIX * (lefts[left] <= rights[right])
        entries.pop("", None)
        self.words = KeyTable.of(+entries)


def _distinct(sentences: list[tuple[int, list[GoldChunk]]]) -> list[GoldChunk]:
    """Each chunk as the first treebank that has it mostly cuts it, once for every doubling of its
    count: rare chunks teach the most about new ones."""
    seen: dict[tuple[str, int], Counter] = defaultdict(Counter)
    for treebank, golds in sentences:
        for gold in golds:
            seen[gold[:2]][treebank, gold] += 1
    best = (min(own.items(), key=lambda item: (item[0][0], -item[1])) for own in seen.values())
    return [gold for (_, gold), count in best for _ in range(count.bit_length())]


def _cut_original(chunk: str, origins: list[int] | None, cuts: ndarray) -> tuple[str, ...]:
    if origins is not None:
        cuts, plain_cuts = numpy.zeros(len(chunk), "int32"), cuts
        cuts[origins[1:]] = plain_cuts[1:]
    return cut_chunks([chunk], cuts)[0]
