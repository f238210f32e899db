"""Noticing text in a script that a pipeline was not made for."""

import unicodedata
import warnings
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import chain, groupby

from spacy.language import Language

from .parsing import Item, place_of

SAMPLE = 1000  # characters from the start of each file
FEWEST_LETTERS, OWN_SHARE = 5, 0.2


def _scripts(text: str) -> Counter[str]:
    letters = filter(str.isalpha, unicodedata.normalize("NFKC", text))
    return Counter(unicodedata.name(letter, "?").split()[0] for letter in letters)


def checking_script(items: Iterable[Item], nlp: Language) -> Iterator[Item]:
    """The same items. A language's scripts are those of its stop words in spaCy."""
    counts = _scripts("".join(nlp.Defaults.stop_words))
    own = [name for name, count in counts.items() if count > 0.05 * counts.total()]
    for file, rest in groupby(items, lambda item: place_of(item)[0]):
        start, text = [], ""
        for item in rest:
            start.append(item)
            if len(text := text + (item if isinstance(item, str) else item.text)[:SAMPLE]) > SAMPLE:
                break
        found = _scripts(text)
        is_judged = own and found.total() >= FEWEST_LETTERS
        if is_judged and sum(found[name] for name in own) < OWN_SHARE * found.total():
            script = found.most_common(1)[0][0].title().replace("Cjk", "Chinese")
            warnings.warn(
                f"{file or 'The input'} is in {script} script, and the pipeline is for the "
                f"language '{nlp.lang}'.",
                stacklevel=2,
            )
        yield from chain(start, rest)  # noqa: B031 (it goes on where the loop above stopped)
