"""Count which pronouns follow each noun and name in raw text, and write the language's genders.tsv.

    python genders.py LANG RAW... [--wordnet FOLDER] [--supersenses DEEP_SEQUOIA] [--people ARCHIVE]

The next third-person pronoun often stands for the last noun, so over many uses "Maria" is followed
by "she" and "firm" by "it" (after Bergsma and Lin, 2006). WordNet gives each English noun's kind.
French nouns get theirs from the supersenses in Deep Sequoia, and from the people in LitBank.
"""

import argparse
import re
from collections import Counter, defaultdict
from pathlib import Path

from spacy.util import get_lang_class
from to_corefud import members

from spacy_depgen import formats, lang
from spacy_depgen.formats.files import read_lines
from spacy_depgen.formats.paths import files_in
from spacy_depgen.formats.sentence import misc_value
from spacy_depgen.lang import genders
from spacy_depgen.lang.word_lists import word_lists

WORD = re.compile(r"[^\W\d_]+(?:-[A-ZÀ-Ý]\w+)?|[.!?]")
REACH, FEWEST_PRONOUNS, FEWEST_USES = 25, 3, 4  # REACH counts words
AMBIGUOUS = {"le", "la", "les", "lui", "son", "sa", "ses", "leur", "leurs"}
# By the numbers of WordNet's lexicographer files.
KINDS = {18: genders.PERSON, 14: genders.GROUP, 15: genders.PLACE, 5: genders.ANIMAL}
KINDS |= dict.fromkeys((6, 8, 13, 17, 20, 27), genders.THING)
SUPERSENSES = {"Person": genders.PERSON, "Animal": genders.ANIMAL}
SUPERSENSES |= dict.fromkeys(("Institution", "GroupxPerson"), genders.GROUP)
SUPERSENSES |= dict.fromkeys("Artifact Object Body Food Plant Substance".split(), genders.THING)


def pronoun_classes(lists):
    names = ("masculine_pronouns", "feminine_pronouns", "neuter_pronouns", "plural_pronouns")
    return {x: number for number, name in enumerate(names) for x in lists[name] - AMBIGUOUS}


def counted(lines, classes, stop_words):
    """A name counts until the next name comes, and any other word only at short range."""
    following, uses = defaultdict(Counter), Counter()
    for line in lines:
        words, name, last_name = WORD.findall(line), [], -REACH
        uses.update(words)
        for i, word in enumerate(words):
            if (lower := word.lower()) in classes:
                near = (x for x in words[max(i - 4, 0) : i] if x.islower() and x not in stop_words)
                for own in (*near, *(name if i - last_name <= REACH else ())):
                    following[own][classes[lower]] += 1
                name = []
            elif word.istitle() and lower not in stop_words:
                name, last_name = [*name, word] if last_name == i - 1 else [word], i
    return following, uses


def kinds_in(wordnet):
    """Of each noun's commonest sense."""
    rows = (line.split() for line in read_lines(wordnet / "data.noun") if line[0] != " ")
    files = {cells[0]: int(cells[1]) for cells in rows}
    rows = (line.split() for line in read_lines(wordnet / "index.noun") if line[0] != " ")
    return {x[0]: KINDS.get(files[x[-int(x[2])]], genders.ABSTRACT) for x in rows}


def kinds_by_supersense(path):
    votes = defaultdict(Counter)
    for word in (word for sentence in formats.read(path) for word in sentence.words):
        if word.xpos == "NC" and (cell := misc_value(word.misc, "FRSEMCOR:NOUN") or "").isalpha():
            votes[word.lemma][SUPERSENSES.get(cell, genders.ABSTRACT)] += 1
    return {lemma: own.most_common(1)[0][0] for lemma, own in votes.items()}


def people_in(archive):
    """The nouns that are a person in most of their uses after a determiner."""
    text = "".join(text for _, text in members(archive))
    determined = r"(?:[Ll]e |[Ll]a |[Ll]'|[Uu]ne? |[Cc]et?(?:te)? )([a-zà-ÿœ-]+)"
    uses = Counter(re.findall(rf"\b{determined}", text))
    people = Counter(re.findall(rf'PER" {determined}', text))
    return {x: genders.PERSON for x, count in people.items() if count >= max(2, uses[x] / 2)}


def entries(following, uses, kinds):
    for word, count in uses.items():
        own = following.get(word, Counter())
        is_name = word.istitle() and count > uses[word.lower()]
        shares = [min(10 * own[x] // max(own.total(), 1), 9) for x in range(4)]
        shares = shares if own.total() >= FEWEST_PRONOUNS else []
        if (is_name and shares) or (word in kinds and count + uses[f"{word}s"] >= FEWEST_USES):
            kind = kinds.get(word, genders.NO_KIND)
            # Near a thing, the next pronoun tells more of the text's genre than of the word.
            yield word, genders.Entry(kind, *shares * (kind < genders.PLACE))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lang")
    parser.add_argument("raw", nargs="+", type=Path)
    for option in ("--wordnet", "--supersenses", "--people"):
        parser.add_argument(option, type=Path)
    given = parser.parse_args()
    lines = (line for path in files_in(given.raw) for line in read_lines(path))
    stop_words = get_lang_class(given.lang).Defaults.stop_words
    counts = counted(lines, pronoun_classes(word_lists(given.lang)), stop_words)
    words, kinds = defaultdict(list), kinds_in(given.wordnet) if given.wordnet else {}
    kinds |= people_in(given.people) if given.people else {}
    kinds |= kinds_by_supersense(given.supersenses) if given.supersenses else {}
    for word, entry in entries(*counts, kinds):
        words[entry].append(word)
    rows = (f"{' '.join(map(str, x))}\t{' '.join(sorted(words[x]))}\n" for x in sorted(words))
    path = Path(lang.__file__).parent / given.lang / genders.FILE
    path.write_text("".join(rows), encoding="utf-8")
