"""Word segmentation as the tagging of spans of characters, which `depgen train` can learn.

    python characters.py split TREEBANK OUTPUT --lists FILE...
    python characters.py cut TEACHER OUTPUT --lists FILE... --raw FILE... --characters N

`split` writes a treebank with a row for each character, where each word is marked as a name. Its
type says whether it starts a token. `cut` has a pipeline that was trained on that cut up to N
characters of each raw file into model-labelled words.

The treebank is Wikipedia's, where two characters that no list joins are often a name. From it
alone, the segmenter makes up such words in everyday text too, which a transformer does not.
"""

import argparse
from itertools import accumulate, pairwise

from spacy.util import minibatch

import spacy_depgen
from spacy_depgen import formats
from spacy_depgen.formats.files import read_lines
from spacy_depgen.formats.sentence import MISSING, NO_SPACE, Multiword, Sentence, Word
from spacy_depgen.running.parsing import Settings, parse_batch
from spacy_depgen.segmentation.tokenizers.word_lists import read_word_list
from spacy_depgen.text.names import Name

FIRST, INNER = "first", "inner"  # a word's place in its token
LISTED_LENGTHS, LONGEST_TEXT, BATCH = (2, 3, 4), 300, 500


def listed(text, place, words):
    """Whether a listed word of each length starts at the character, or ends before it."""
    spans = ((start, size) for size in LISTED_LENGTHS for start in (place, place - size))
    return "".join(
        "01"[0 <= start <= len(text) - size and text[start : start + size] in words]
        for start, size in spans
    )


def characters(text, lists):
    """The teacher reads what the two word lists say as a character's tag and its lemma."""
    first, second = lists
    return Sentence(
        [
            Word(x, lemma=listed(text, place, first), xpos=listed(text, place, second))
            for place, x in enumerate(text)
        ]
    )


def split(sentence, lists):
    inner = {i for x in sentence.multiwords for i in range(x.first, x.last)}
    forms = ["".join(word.form.split()) for word in sentence.words]
    found, spans = characters("".join(forms), lists), pairwise([0, *accumulate(map(len, forms))])
    found.set_names(
        Name(start, end - 1, INNER if i in inner else FIRST) for i, (start, end) in enumerate(spans)
    )
    return found


def joined(sentence):
    """The reverse of `split`. Characters that the teacher left unmarked make a word too."""
    text, names = "".join(word.form for word in sentence.words), sentence.names() or ()
    cuts = {0, len(text), *(x.first for x in names), *(x.last + 1 for x in names)}
    inner = {x.first for x in names if x.label == INNER} - {0}
    words, multiwords = [], []
    for start, end in pairwise(sorted(cuts - inner)):
        parts = [text[i:j] for i, j in pairwise(x for x in range(start, end + 1) if x in cuts)]
        if len(parts) > 1:
            cells = [text[start:end], *[MISSING] * 7, NO_SPACE]
            multiwords.append(Multiword(len(words) + 1, len(words) + len(parts), cells))
        words += [Word(form, misc=MISSING if len(parts) > 1 else NO_SPACE) for form in parts]
    return Sentence(words, multiwords=multiwords)


def cut(teacher, texts, lists):
    for batch in minibatch((characters(text, lists) for text in texts), BATCH):
        yield from map(joined, parse_batch(teacher, batch, Settings(gold_tags=True)))


def first_texts(path, size):
    """Without spaces, which the teacher never saw."""
    lines = (line.strip() for line in read_lines(path))
    texts = list(dict.fromkeys(x for x in lines if len(x.split()) == 1 and len(x) <= LONGEST_TEXT))
    return [x for x, end in zip(texts, accumulate(map(len, texts)), strict=True) if end <= size]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("command", choices=["split", "cut"])
    for name in ("source", "output"):
        parser.add_argument(name)
    parser.add_argument("--lists", nargs=2, required=True)
    parser.add_argument("--raw", nargs="+", default=[])
    parser.add_argument("--characters", type=int, default=240_000)
    given = parser.parse_args()
    lists = [{entry.word for entry in read_word_list(path)} for path in given.lists]
    if given.command == "split":
        sentences = (split(sentence, lists) for sentence in formats.read(given.source))
    else:
        texts = [text for path in given.raw for text in first_texts(path, given.characters)]
        sentences = cut(spacy_depgen.load(given.source), texts, lists)
    formats.write(sentences, given.output)
