"""A rule for treebanks that cut pronouns off with their hyphen, as in French `dit-il`.

Written text shows only a few pronouns in that place, and hardly ever two, as in `donne-le-moi`.
That is too little to learn from, so every personal pronoun of the treebank is treated alike.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise

FEWEST_HOSTS = 10


class Clitics:
    def __init__(self, pronouns: list[str], words: list[str]) -> None:
        """words: those that only look like a verb with its pronoun, such as `rendez-vous`."""
        self.pronouns, self.words = pronouns, words
        either = "|".join(map(re.escape, sorted(pronouns, key=len, reverse=True)))
        # An elided pronoun needs no hyphen after it, and `-t-` only joins two vowels.
        self._one = re.compile(rf"(?:-(?:t-)?|(?<='))(?:{either})(?:(?<=')|\b)", re.I)
        self._all = re.compile(
            rf"(?<![\w-])[^\W\d_]+(?=-)((?:{self._one.pattern})+)(?![\w-])", re.I
        )

    def spans(self, chunk: str) -> Iterator[tuple[int, int]]:
        """Where each of the chunk's pronouns starts and ends."""
        for found in self._all.finditer(chunk):
            if found[0].lower() not in self.words:
                yield from (own.span() for own in self._one.finditer(chunk, *found.span(1)))


def find_clitics(chunks: list[list[str]], personal_pronouns: Iterable[str]) -> Clitics | None:
    """chunks: the treebank's, each as its tokens in lower case."""
    pronouns = sorted({x for own in personal_pronouns if (x := own.strip("-")) and "-" not in x})
    attached = {f"-{pronoun}" for pronoun in pronouns}
    hosts = {host for tokens in chunks for host, after in pairwise(tokens) if after in attached}
    if len(hosts) < FEWEST_HOSTS:
        return None
    rule, words = Clitics(pronouns, []), {token for tokens in chunks for token in tokens}
    return Clitics(pronouns, sorted(x for x in words if x[0] != "-" and any(rule.spans(x))))
