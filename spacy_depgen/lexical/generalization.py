"""From a thesaurus to a distribution over classes for each word.

The equations and named settings are those of Henestroza Anguiano and Candito (2012).
"""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence

import numpy

from ..errors import DepgenError
from .lexicon import Entry, Key, Lexicon
from .neighbours import import_scipy

SETTINGS = ("rc", "pknl", "rs", "pkps")
CLUSTER_RATIOS = {"NOUN": 0.6, "VERB": 0.7}
RANKING_NEIGHBOURS = 8
MAX_CLUSTERED = 30_000  # clustering holds a distance for every pair


def _derived(
    thesaurus: Lexicon, entries: Iterator[tuple[Key, Entry]], unknown_class: bool
) -> Lexicon:
    if not thesaurus.similarities:
        raise DepgenError("This needs a thesaurus, from `depgen lexicon thesaurus` or `nearest`.")
    unknown = ["NOUN", "VERB"] if unknown_class else []
    excluded = thesaurus.excluded
    return Lexicon(
        entries, unknown=unknown, merge_proper_nouns=True, excluded=excluded, own_tags=True
    )


def nearest_lemmas(
    thesaurus: Lexicon, k: int = 4, m: float = 0.5, targets: Collection[str] | None = None
) -> Lexicon:
    """PKNL, equation 2: a word keeps mass m, and its k nearest neighbours share the rest.

    targets: the only words that may be neighbours. One that the parser never saw has no weights.
    """
    if k < 1 or not 0 <= m <= 1:
        raise DepgenError(f"Need k >= 1 and 0 <= m <= 1, not {k=} and {m=}.")

    def entries() -> Iterator[tuple[Key, Entry]]:
        for key, listed in thesaurus.items():
            neighbours = [pair for pair in listed if targets is None or pair[0] in targets]
            total = sum(similarity for _, similarity in neighbours[:k])
            shares = [
                (key[0], m if total else 1.0),
                *((y, (1 - m) * d / total) for y, d in neighbours[:k]),
            ]
            yield key, [pair for pair in shares if pair[1] > 0]

    return _derived(thesaurus, entries(), unknown_class=True)


def clusters(thesaurus: Lexicon, z: float | None = None) -> Lexicon:
    """RC, equation 5: average-link clusters, z for each word. Unlisted similarities count as 0."""
    if z is not None and not 0 < z <= 1:
        raise DepgenError(f"z must be above 0 and at most 1, not {z}.")
    groups: dict[str, dict[str, Entry]] = {}
    for (word, tag), neighbours in thesaurus.items():
        groups.setdefault(tag, {})[word] = neighbours

    def entries() -> Iterator[tuple[Key, Entry]]:
        for tag, group in groups.items():
            count = max(
                round((z or CLUSTER_RATIOS.get(tag, CLUSTER_RATIOS["NOUN"])) * len(group)), 1
            )
            names: dict[int, str] = {}
            for word, cluster in zip(group, _average_link(group, count), strict=True):
                yield (word, tag), [(names.setdefault(cluster, f"<{word} {tag}>"), 1.0)]

    return _derived(thesaurus, entries(), unknown_class=True)


def _average_link(group: Mapping[str, Entry], count: int) -> list[int]:
    size, numbers = len(group), {word: i for i, word in enumerate(group)}
    if size > MAX_CLUSTERED:
        raise DepgenError(f"Cannot cluster {size} words: the most is {MAX_CLUSTERED}. List fewer.")
    distances = numpy.ones(size * (size - 1) // 2)
    for word, neighbours in group.items():
        for neighbour, similarity in neighbours:
            low, high = sorted((numbers[word], numbers.get(neighbour, numbers[word])))
            if low != high:
                distances[size * low - low * (low + 1) // 2 + high - low - 1] = 1 - similarity
    if size < 2 or count >= size:
        return list(range(size))
    hierarchy = import_scipy().cluster.hierarchy
    return hierarchy.cut_tree(hierarchy.linkage(distances, "average"), count)[:, 0].tolist()


def prevalence(
    senses: Sequence[str],
    neighbours: Sequence[tuple[Sequence[str], float]],
    similarity: Callable[[str, str], float],
) -> list[float]:
    """Equation 3 (McCarthy et al., 2004). neighbours: each one's senses and similarity."""
    scores = [0.0] * len(senses)
    for other_senses, weight in neighbours:
        closest = [max((similarity(s, t) for t in other_senses), default=0.0) for s in senses]
        if total := sum(closest):
            scores = [
                score + weight * near / total for score, near in zip(scores, closest, strict=True)
            ]
    return scores


def prevalent_senses(
    thesaurus: Lexicon,
    senses: Mapping[Key, Sequence[str]],
    similarity: Callable[[str, str], float],
    k: int | None = None,
    tags: Sequence[str] = ("NOUN",),
) -> Lexicon:
    """Equation 4: PKPS, or with k = 1 RS. A word whose senses cannot be ranked is left as it is."""
    listed = {key: entry[:RANKING_NEIGHBOURS] for key, entry in thesaurus.items()}

    def entries() -> Iterator[tuple[Key, Entry]]:
        for (word, tag), own in senses.items():
            if tag not in tags:
                continue
            near = listed.get((word, tag)) or listed.get((word, ""), [])
            neighbours = [(senses.get((other, tag), ()), weight) for other, weight in near]
            scores = prevalence(own, neighbours, similarity) if len(own) > 1 else [1.0]
            best = sorted(zip(own, scores, strict=True), key=lambda pair: -pair[1])[:k]
            total = sum(score for _, score in best)
            yield (
                (word, tag),
                [(sense, score / total) for sense, score in best if score > 1e-4 * total],
            )

    return _derived(thesaurus, entries(), unknown_class=False)


def as_distributions(lexicon: Lexicon) -> Lexicon:
    """A thesaurus becomes PKNL with the paper's parameters. Any other lexicon stays as it is."""
    return nearest_lemmas(lexicon) if lexicon.similarities else lexicon
