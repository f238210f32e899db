"""The lemmas that a word could have, for one that a user types without a sentence around it."""

import numpy
from spacy.language import Language
from spacy.parts_of_speech import IDS
from spacy.tokens import Doc

from ..batch.tokens import Tokens
from ..components.neural.parser import Parser
from ..text.words import LEMMA


def possible_lemmas(form: str, pos: str, nlp: Language) -> set[str]:
    """In lower case. Our tagger gives one for each tense or number, and any other just one."""
    found = {nlp(Doc(nlp.vocab, [form]))[0].lemma_}
    for _, pipe in nlp.pipeline:
        if isinstance(pipe, Parser) and pipe.tags and (tagset := pipe.tags.tagset).lemmatizer:
            classes = numpy.flatnonzero(tagset.classes.ids[:, 0] == IDS[pos]).astype("int32")
            tokens = Tokens([Doc(nlp.vocab, [form]) for _ in classes])
            tokens.is_final[:] = True
            if len(words := pipe.layout(tokens).words) == len(classes) > 0:
                lemmas = tagset.annotate(words, classes, True).values[:, LEMMA]
                found |= {nlp.vocab.strings[x] for x in set(lemmas.tolist())}
    return {lemma.casefold() for lemma in found if lemma}
