"""Join the treebank's words into ordinary Chinese words, as multiword tokens.

    python tokens.py CEDICT TREEBANK OUTPUT

The treebank cuts affixes off, as in 图书 馆, and a surname from its given name. These rules only
make training data: the segmenter learns from it which of its cuts lie inside a token.
"""

import re
import sys

from spacy_depgen import formats
from spacy_depgen.formats.sentence import MISSING, NO_SPACE, Multiword
from spacy_depgen.segmentation.tokenizers.word_lists import read_word_list

HANZI = re.compile("[一-鿿]+")
NUMERAL = "[〇零一二三四五六七八九十百]"
DATE_OR_SHARE = re.compile(f"{NUMERAL}{{4}}年|{NUMERAL}+(月|月份|日)|百分之{NUMERAL}+")
# The dictionary also lists phrases such as 不是, 这个 and 家里, which readers take for two words.
PHRASE = re.compile(
    "[不没很最更太也都就还才又并每各该本全另个有我你他她在].+|[^除为]+[的了里上中内前后来去过到]|.的."
)
LONGEST = 7  # characters


def belongs_together(words, first, last, dictionary):
    """Whether the words from `first` to `last`, which count from 1, are one token."""
    own = words[first - 1 : last]
    text, tags = "".join(word.form for word in own), [word.upos for word in own]
    is_phrase = sum(not first <= word.head <= last for word in own) == 1
    if not HANZI.fullmatch(text) or len(text) > LONGEST or PHRASE.fullmatch(text):
        return False
    if len(own) == 2 and own[1].deprel == "flat:name" and own[1].head == first:
        return len(own[0].form) == 1 and len(text) <= 3
    if tags[0] == "NUM":
        return bool(DATE_OR_SHARE.fullmatch(text))
    if tags[-1] == "PART" and own[-2].head == last and len(own[-1].form) == 1 and is_phrase:
        is_stem = len(own) == 2 and len(text) <= 3 and own[0].deprel == "compound"
        return is_stem or text in dictionary
    return text in dictionary and len(text) <= 3 and (is_phrase or own[0].head == own[-1].head)


def joined(sentence, dictionary):
    words, first = sentence.words, 1
    for word in words:  # spaCy's users expect a `tag_`, and not all of the treebank has its own
        word.xpos = word.upos
        if word.upos == "VERB":  # the treebank gives 认为 and its like the lemma 为
            word.lemma = word.form
    while first < len(words):
        lasts = range(min(first + 2, len(words)), first, -1)
        last = next((x for x in lasts if belongs_together(words, first, x, dictionary)), first)
        own = words[first - 1 : last]
        if last > first and all(NO_SPACE in word.misc for word in own[:-1]):
            form, misc = "".join(word.form for word in own), NO_SPACE * (NO_SPACE in own[-1].misc)
            cells = [form, *[MISSING] * 7, misc or MISSING]
            sentence.multiwords.append(Multiword(first, last, cells))
            for word in own:
                word.misc = MISSING
        first = last + 1
    return sentence


if __name__ == "__main__":
    known = {entry.word for entry in read_word_list(sys.argv[1])}
    formats.write((joined(x, known) for x in formats.read(sys.argv[2])), sys.argv[3])
