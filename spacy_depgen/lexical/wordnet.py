"""WordNet 3.0's hierarchy with Jiang-Conrath similarity, and Open Multilingual Wordnet files.

NLTK gives the same similarities, and the tests compare with it. It searches the hierarchy anew for
each pair, and ranking the senses of a thesaurus takes millions of pairs.
"""

import math
from collections import defaultdict
from pathlib import Path

from ..errors import DepgenError, FormatError
from ..formats.files import read_lines
from ..text.normalization import compose

KINDS = {"n": "NOUN", "v": "VERB"}
IDENTICAL = 1e30  # stands for the infinite similarity at distance zero


class WordNet:
    """A synset is named like `02084071-n`."""

    def __init__(self, folder: Path, information: Path | None = None) -> None:
        self._parents: dict[str, list[str]] = {}
        self._ancestors: dict[str, frozenset[str]] = {}
        self.english: dict[tuple[str, str], list[str]] = defaultdict(list)
        for kind, name in (("n", "data.noun"), ("v", "data.verb")):
            self._read_synsets(folder / name, kind)
        self._content = _read_information(information or folder / "ic-bnc.dat")

    def _read_synsets(self, path: Path, kind: str) -> None:
        for number, line in enumerate(read_lines(path), 1):
            if not line[:1].isdigit():  # the licence
                continue
            fields = line.partition("|")[0].split()
            try:
                synset, end = f"{fields[0]}-{kind}", 4 + 2 * int(fields[3], 16)
                pointers = range(end + 1, end + 1 + 4 * int(fields[end]), 4)
                self._parents[synset] = [
                    f"{fields[i + 1]}-{kind}" for i in pointers if fields[i] in ("@", "@i")
                ]
            except (IndexError, ValueError):
                raise FormatError(str(path), number, "not a synset of WordNet's database") from None
            for word in fields[4:end:2]:
                self.english[word.replace("_", " "), KINDS[kind]].append(synset)

    def __contains__(self, synset: str) -> bool:
        return synset in self._parents

    def _with_ancestors(self, synset: str) -> frozenset[str]:
        if synset not in self._ancestors:
            found = [synset]
            for known in found:
                found += [parent for parent in self._parents.get(known, ()) if parent not in found]
            self._ancestors[synset] = frozenset(found)
        return self._ancestors[synset]

    def similarity(self, first: str, second: str) -> float:
        """1 / (IC(a) + IC(b) - 2 IC(their most informative common ancestor))."""
        if first == second:
            return IDENTICAL
        content = self._content
        if not (content.get(first) and content.get(second)):
            return 0.0  # never seen in the corpus, or the top of the hierarchy
        common = self._with_ancestors(first) & self._with_ancestors(second)
        shared = max((content.get(synset, 0.0) for synset in common), default=0.0)
        distance = content[first] + content[second] - 2 * shared
        return 1 / distance if distance > 0 else IDENTICAL


def _read_information(path: Path) -> dict[str, float]:
    counts, totals = {}, defaultdict[str, float](float)
    for number, line in enumerate(read_lines(path), 1):
        if not line[:1].isdigit():
            continue
        try:
            name, count, *root = line.split()
            counts[f"{int(name[:-1]):08}-{name[-1]}"] = float(count)
        except ValueError:
            raise FormatError(str(path), number, "expected a synset and its count") from None
        totals[name[-1]] += float(count) * bool(root)
    return {
        s: -math.log(count / totals[s[-1]])
        for s, count in counts.items()
        if count > 0 < totals[s[-1]]
    }


def read_senses(path: Path, wordnet: WordNet) -> dict[tuple[str, str], list[str]]:
    """The noun and verb synsets of each (lemma, part of speech) in a `wn-data-*.tab` file."""
    senses: dict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    listed = 0
    for line in read_lines(path):
        fields = (
            compose(line).strip().split("\t" if "\t" in line else None, 3 if "\t" in line else 2)
        )
        if len(fields) >= 3 and fields[1].endswith("lemma") and fields[0][-1:] in KINDS:
            listed += 1
            if fields[0] in wordnet:
                senses[fields[2].strip().replace("_", " "), KINDS[fields[0][-1]]][fields[0]] = None
    if not listed:
        raise FormatError(
            str(path),
            None,
            "no rows of synset, 'lemma' and word, as an Open Multilingual Wordnet has",
        )
    if (found := sum(map(len, senses.values()))) < 0.9 * listed:
        raise DepgenError(
            f"Only {found} of the {listed} senses in {path} are in this WordNet. It must be "
            "Princeton's own release 3.0; other builds number their synsets differently."
        )
    return {key: list(synsets) for key, synsets in senses.items()}
