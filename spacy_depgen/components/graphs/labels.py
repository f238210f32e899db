"""Between a graph's labelled arcs and the one class that a parser gives each pair of words."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Any

import numpy
from numpy import ndarray

from ...batch.gold_graphs import GoldGraphs
from ...formats.sentence import FALLBACK_LABEL, ROOT_LABEL
from ...graph import coordination
from ...graph._markers import CLUES, MarkedSentence, Texts, labelled_arcs
from ...graph.markers import Markers
from ...graph.store import ArcColumns
from ...linear.parsers.arcs import GoldArcs
from ...storage import public_attributes, storable
from ...text import ragged
from ...text.words import FORM, LEMMA, Words

# The arcs between two words: (whether it runs backwards, label, kind of marker) for each.
Bundle = tuple[tuple[bool, str, str], ...]


@storable("graph_labels")
class GraphLabels:
    def __init__(self, gold: GoldGraphs, both_ways: bool, chain_label: str | None) -> None:
        """both_ways: put arcs in both directions between two words into one class.
        chain_label: the label whose chains are rewritten, as in `graph.coordination`."""
        self.both_ways, self.chain_label = both_ways, chain_label
        self.markers = Markers(zip(gold.graphs, _marked(gold), strict=True))
        counts: tuple[Counter, Counter] = Counter(), Counter()
        for bundles in self._bundles(gold):
            for (_, head), bundle in bundles.items():
                counts[head == 0][bundle] += 1
        for found, label in zip(counts, (FALLBACK_LABEL, ROOT_LABEL), strict=True):
            found.update([] if found else [((False, label, ""),)])
        self._set_bundles([bundle for bundle, _ in (counts[0] + counts[1]).most_common()])
        # The classes allowed between two words, and on a top.
        self.choices = [sorted(self._classes[bundle] for bundle in found) for found in counts]

    __getstate__ = public_attributes

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._set_bundles([tuple(map(tuple, bundle)) for bundle in state["bundles"]])

    def _set_bundles(self, bundles: list[Bundle]) -> None:
        self.bundles = bundles
        self._classes = {bundle: number for number, bundle in enumerate(bundles)}
        self._with_clues = [
            [(*arc, CLUES.get(arc[1].split(":")[0], -1)) for arc in bundle] for bundle in bundles
        ]

    @property
    def names(self) -> list[str]:
        return sorted({label for bundle in self.bundles for _, label, _ in bundle})

    @property
    def top_label(self) -> str:
        return self.bundles[self.choices[1][0]][0][1]

    def allowed(self, acyclic: bool) -> list[list[int]]:
        """`choices`, less the classes that are a cycle in themselves where that is ruled out."""
        if not acyclic:
            return self.choices
        forward = [c for c in self.choices[0] if not any(arc[0] for arc in self.bundles[c])]
        return [forward or self.choices[1], self.choices[1]]

    def _bundles(self, gold: GoldGraphs) -> Iterator[dict[tuple[int, int], Bundle]]:
        """For each sentence, the bundle of each (dependent, head)."""
        marked = _marked(gold) if self.markers.patterns else None
        for arcs in gold.graphs:
            sentence = next(marked) if marked else None
            if self.chain_label:
                arcs = coordination.to_leftward(arcs, self.chain_label)
            pairs = {arc[:2] for arc in arcs} if self.both_ways else ()
            bundles = defaultdict(list)
            for arc in arcs:
                head, dependent, label = arc
                pattern = (
                    self.markers.pattern(arc, sentence)
                    if sentence and ":" in label
                    else (label, "")
                )
                backwards = head > dependent and (dependent, head) in pairs
                bundles[(head, dependent) if backwards else (dependent, head)].append(
                    (backwards, *pattern)
                )
            yield {pair: tuple(sorted(bundles[pair])) for pair in sorted(bundles)}

    def add(self, bundles: Sequence[Iterable[Bundle]]) -> None:
        """Allow them between two words, and on a top."""
        self._set_bundles(list(dict.fromkeys(chain(self.bundles, *bundles))))
        pairs = zip(self.choices, bundles, strict=True)
        self.choices = [sorted({*old, *map(self._classes.__getitem__, new)}) for old, new in pairs]

    def encode(self, gold: GoldGraphs) -> GoldArcs:
        return self._rows(gold, list(self._bundles(gold)))

    def encode_growing(self, gold: GoldGraphs) -> tuple[GoldArcs, bool]:
        """`encode`, after adding any classes that are new, and whether there were such."""
        sentences, found = list(self._bundles(gold)), (dict[Bundle, None](), dict[Bundle, None]())
        for bundles in sentences:
            for (_, head), bundle in bundles.items():
                found[head == 0][bundle] = None
        pairs = zip(found, self.choices, strict=True)
        is_new = any({self._classes.get(x) for x in own} - set(known) for own, known in pairs)
        if is_new:
            self.add(found)
        return self._rows(gold, sentences), is_new

    def _rows(self, gold: GoldGraphs, sentences: list[dict]) -> GoldArcs:
        starts = ragged.starts_of(gold.words.lengths).tolist()
        rows = [
            (start + dependent - 1, head, self._classes.get(bundle, -1))
            for start, bundles in zip(starts, sentences, strict=True)
            for (dependent, head), bundle in bundles.items()
        ]
        return GoldArcs(numpy.array(rows, dtype="int32").reshape(-1, 3), gold.known.astype("int32"))

    def decode(self, cells: ndarray, probs: ndarray | None, words: Words) -> ArcColumns:
        """Arcs between the batch's words. cells: (3, pairs), the columns of `GoldArcs.rows`."""
        scores, strings = (
            [None] * cells.shape[1] if probs is None else probs.tolist(),
            words.vocab.strings,
        )
        texts = Texts(words.values[:, FORM], strings), Texts(words.values[:, LEMMA], strings)
        labelling = self._with_clues, self.markers.written_out
        arcs = ArcColumns(*labelled_arcs(cells, scores, words.lengths, *texts, *labelling))
        if self.chain_label and self.chain_label in arcs.labels:
            numbered = zip(
                (arcs.heads + 1).tolist(), (arcs.dependents + 1).tolist(), arcs.labels, strict=True
            )
            sizes = ragged.run_lengths(ragged.owners(words.lengths)[arcs.dependents])
            sentences = ragged.split(list(numbered), sizes)
            turned = [
                x[:2]
                for own in sentences
                for x in coordination.from_leftward(own, self.chain_label)
            ]
            arcs.heads[:], arcs.dependents[:] = numpy.array(turned).T - 1
        return arcs


def _marked(gold: GoldGraphs) -> Iterator[MarkedSentence]:
    forms, lemmas = (ragged.split(gold.words.texts(c), gold.words.lengths) for c in (FORM, LEMMA))
    return map(MarkedSentence, gold.graphs, forms, lemmas)
