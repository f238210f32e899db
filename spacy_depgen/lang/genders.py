"""Which pronouns stand for each noun and name, as pipelines/references counted them in raw text."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

FILE = "genders.tsv"
NO_GENDER, MASCULINE, FEMININE, NEUTER = range(4)
NO_KIND, PERSON, GROUP, PLACE, ANIMAL, THING, ABSTRACT = range(7)
UNKNOWN = 10  # in place of a share


class Entry(NamedTuple):
    """The shares of the pronouns that follow the word are in tenths, from 0 to 9."""

    kind: int = NO_KIND
    masculine: int = UNKNOWN
    feminine: int = UNKNOWN
    neuter: int = UNKNOWN
    plural: int = UNKNOWN

    @property
    def gender(self) -> int:
        """Where it is plain, as for most first names."""
        if self.masculine + self.feminine < 4 or self.masculine == UNKNOWN:
            return NO_GENDER
        if self.feminine >= 2 * self.masculine:
            return FEMININE
        return MASCULINE if self.masculine >= 5 * self.feminine else NO_GENDER

    @property
    def is_thing(self) -> bool:
        if self.kind != NO_KIND:
            return self.kind not in (PERSON, ANIMAL)
        return self.masculine + self.feminine < min(self.neuter + self.plural, 4)


NO_ENTRY = Entry()


@cache
def genders(lang: str) -> dict[str, Entry]:
    """A name has its capital. Each line of the file has an entry's numbers and then its words."""
    path, found = Path(__file__).parent / lang / FILE, dict[str, Entry]()
    for line in path.read_text("utf-8").splitlines() if lang.isalpha() and path.exists() else ():
        numbers, words = line.split("\t")
        found |= dict.fromkeys(words.split(), Entry(*map(int, numbers.split())))
    return found


def names_a_thing(word: str) -> bool:
    """Names cross languages, and only English pronouns tell a firm or a town from a man."""
    return genders("en").get(word, NO_ENTRY).is_thing
