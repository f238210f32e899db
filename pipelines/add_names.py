"""Give a treebank the names of another file that has the same sentences.

    python add_names.py TREEBANK NAMES OUTPUT

NAMES is an IOB file of Universal NER, or a file of Deep Sequoia. A sentence that it lacks keeps
its names unknown, and so teaches nothing about them.
"""

import re
import sys
from collections import defaultdict

from spacy_depgen import formats
from spacy_depgen.formats.sentence import NAME_COLUMN, misc_value
from spacy_depgen.scoring.comparison import Comparison
from spacy_depgen.text.names import Name

TYPES = {"PER": "PER", "PERS": "PER", "ORG": "ORG", "LOC": "LOC"}
PARSEME = re.compile(r"(\d+)(?::[^|]*\|(?:NE-(\w+)\.final)?.*)?")


def parseme_names(sentence):
    """The outermost ones, by what they mean in their sentence."""
    words, types = defaultdict(list), {}
    for number, word in enumerate(sentence.words):
        cell = (misc_value(word.misc, "PARSEME:MWE") or "").replace("\\p", "|")
        for match in filter(None, map(PARSEME.fullmatch, cell.split(";"))):
            words[match[1]].append(number)
            types.setdefault(match[1], match[2])
    found = [Name(own[0], own[-1], types[key]) for key, own in words.items() if types[key]]
    end = -1
    for name in sorted(found, key=lambda x: (x.first, -x.last)):
        if name.first > end:
            end = name.last
            yield name


def moved(names, source, target):
    """Onto the target's words, which may be cut in other places."""
    matches = Comparison([target], [source]).matches
    matches |= {-1: -1, len(source.words): len(target.words)}
    for first, last, label in names:
        start = matches.get(first, matches.get(first - 1, len(target.words)) + 1)
        end = matches.get(last, matches.get(last + 1, 0) - 1)
        if label in TYPES and start <= end:
            yield Name(start, end, TYPES[label])


def with_names(treebank, sources):
    by_id = {x.comment("sent_id"): x for x in sources if x.format != "iob"}
    by_words = {tuple(word.form for word in x.words): x for x in sources if x.format == "iob"}
    for sentence in treebank:
        names = None
        if twin := by_words.get(tuple(word.form for word in sentence.words)):
            names = [x._replace(label=TYPES[x.label]) for x in twin.names() if x.label in TYPES]
        elif twin := by_id.get(sentence.comment("sent_id")):
            names = list(moved(parseme_names(twin), twin, sentence))
        sentence.set_names(names)
        sentence.extra_columns = tuple(dict.fromkeys([*sentence.extra_columns, NAME_COLUMN]))
        sentence.format = "conllup"
        yield sentence


if __name__ == "__main__":
    treebank, names, output = sys.argv[1:]
    formats.write(with_names(formats.read(treebank), list(formats.read(names))), output, "conllup")
