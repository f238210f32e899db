"""`depgen.Casual.v1`: copies of sentences as people type them, and as headlines have them."""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace

from spacy.language import Language
from spacy.training import Example
from spacy.util import registry

from ..formats.docs import from_doc, to_doc, words_doc
from ..formats.sentence import MISSING, Arc, Sentence, Word
from ..graph.propositions import Filler
from ..scoring.counts import is_punctuation
from ..text.names import Name
from ..text.token_data import COPY, TREEBANK

LOWER_SHARE, NO_FINAL_STOP_SHARE, NO_PUNCTUATION_SHARE = 0.6, 0.4, 0.3
HEADLINE_WORDS, TITLE_CASE_SHARE = 14, 0.3


@registry.augmenters("depgen.Casual.v1")
def create_casual_augmenter(share: float = 0.15, headlines: float = 0.0) -> Callable:
    """Yields each example, and some again with the same analysis in another style.

    share: of the sentences that also come in lower case or without punctuation.
    headlines: of the short ones that also come without articles and final stop.
    """

    def augment(nlp: Language, example: Example) -> Iterator[Example]:
        yield example
        reference = example.reference
        generator = random.Random(reference.text)  # so that any order gives the same copies
        is_short = len(reference) <= HEADLINE_WORDS
        for style, rate in ((casual_copy, share), (headline_copy, headlines * is_short)):
            for sentence in from_doc(reference) if generator.random() < rate else ():
                doc = to_doc(copy := style(sentence, generator), nlp.vocab)
                doc.user_data |= {TREEBANK: reference.user_data.get(TREEBANK, 0), COPY: True}
                yield Example(words_doc(copy, nlp.vocab), doc)

    return augment


def casual_copy(sentence: Sentence, generator: random.Random) -> Sentence:
    draw, last = generator.random(), sentence.words[-1]

    def is_dropped(word: Word) -> bool:
        share = NO_PUNCTUATION_SHARE + NO_FINAL_STOP_SHARE * (word is last)
        return draw < share and is_punctuation(word.form)

    copy = _without(sentence, is_dropped)
    if len(copy.words) == len(sentence.words) or generator.random() < LOWER_SHARE:
        for word in copy.words:
            word.form = word.form.lower()
    return copy


def headline_copy(sentence: Sentence, generator: random.Random) -> Sentence:
    last = sentence.words[-1]
    copy = _without(sentence, lambda x: "PronType=Art" in x.feats or (x is last and x.form == "."))
    is_title = generator.random() < TITLE_CASE_SHARE
    for word in copy.words if is_title else copy.words[:1]:
        word.form = word.form[0].upper() + word.form[1:]
    return copy


def _without(sentence: Sentence, is_dropped: Callable[[Word], bool]) -> Sentence:
    """A word stays if another depends on it, or if it has a role."""
    graphs = {None: sentence.graph()} if sentence.has_graph else {}
    graphs |= sentence.named_graphs()  # type: ignore[arg-type]
    found = sentence.propositions()
    needed = {
        arc.head or arc.dependent for own in (sentence.tree(), *graphs.values()) for arc in own
    }
    needed |= {i for x in found or () for i in (x.predicate, *(a.head for a in x.arguments))}
    kept = [i for i, x in enumerate(sentence.words, 1) if i in needed or not is_dropped(x)] or [1]
    new = {old: number for number, old in enumerate([0, *kept])}
    words = (sentence.words[number - 1] for number in kept)
    copy = Sentence([replace(x, head=new.get(x.head), deps=MISSING, misc=MISSING) for x in words])  # type: ignore[arg-type]
    for name, arcs in graphs.items():
        arcs = [Arc(new[h], new[d], label) for h, d, label in arcs if d in new]
        copy.set_graph((x, None) for x in arcs) if name is None else copy.set_named_graph(
            name, arcs
        )

    def shrunk(x: Filler) -> Filler:
        inside = [i for i in range(x.first or 1, (x.last or 0) + 1) if i in new]
        return x._replace(first=inside[0], last=inside[-1]) if inside else x

    if found is not None:
        moved = (x._replace(arguments=tuple(map(shrunk, x.arguments))) for x in found)
        copy.set_propositions(x.renumbered(new.__getitem__) for x in moved)
    if (names := sentence.names()) is not None:
        kept_words = (
            ([new[i] - 1 for i in range(a + 1, b + 2) if i in new], x) for a, b, x in names
        )
        copy.set_names(Name(own[0], own[-1], label) for own, label in kept_words if own)
    return copy
