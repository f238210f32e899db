"""What adapting without a treebank has changed, for the user to judge."""

from collections.abc import Iterator

from spacy.language import Language
from spacy.tokens import Doc

from ..facts.wording import status_in_words
from ..formats.sentence import Sentence
from ..pictures.diagram import printable
from ..running import parsing
from ..scoring.files import Evaluation
from .report import NEIGHBOURS, NEW_WORDS

SHOWN, SHORT = 5, 20  # sentences, and the words of one that is shown
MEASURES = {
    "las": "trees (LAS)",
    "lf": "graphs (LF)",
    "roles_f": "roles (F1)",
    "names_f": "names (F1)",
}


def new_words(findings: dict[str, list]) -> Iterator[str]:
    """findings: the new `words` with their neighbours, and the segmenter's new `terms`."""
    if found := findings["words"]:
        yield f"{len(found):,} new words. The commonest, with their known neighbours:"
        for word, neighbours in [pair for pair in found if pair[0].isalpha()][:NEW_WORDS]:
            yield f"  {word}: {', '.join(neighbours[:NEIGHBOURS])}"
    if terms := findings["terms"]:
        yield f"{len(terms):,} new words for the segmenter: {' '.join(terms[:NEW_WORDS])}"


def agreement_scores(nlp: Language, labelled: list[Sentence]) -> dict[str, float]:
    """With the teacher that labelled the sentences, in whatever both of them give."""
    found = parsing.parse_batch(nlp, list(labelled), parsing.Settings())
    scores = Evaluation(labelled, found, "conllu").scores()
    return {name: scores[name] for name in MEASURES if scores.get(name)}


def agreement(old: Language, new: Language, held_out: list[Sentence]) -> Iterator[str]:
    words = sum(len(sentence.words) for sentence in held_out)
    yield f"Agreement with the teacher, on {words:,} words of your text that were held out:"
    before, after = (agreement_scores(nlp, held_out) for nlp in (old, new))
    for name in (name for name in before if name in after):
        yield f"  {MEASURES[name]:12} {before[name]:5.1f} before  {after[name]:5.1f} after"


def changed_facts(old: Language, new: Language, sentences: list[Sentence]) -> Iterator[str]:
    texts = [sentence.text for sentence in sentences]
    sides = ([_facts(doc) for doc in nlp.pipe(texts)] for nlp in (old, new))
    changed = [own for own in zip(sentences, *sides, strict=True) if own[1] != own[2]]
    yield f"The facts changed in {len(changed):,} of {len(sentences):,} sentences:"
    for sentence, before, after in [x for x in changed if len(x[0].words) <= SHORT][:SHOWN]:
        yield f"  {printable(sentence.text)}"
        for title, own in (("before", before - after), ("after ", after - before)):
            yield from (printable(f"    {title}  {fact}") for fact in sorted(own) or ["nothing"])


def _facts(doc: Doc) -> set[str]:
    found = set()
    for fact in doc._.facts if doc.has_annotation("DEP") else ():
        agents, patients = (
            " + ".join(x.span.text for x in fact[role]) for role in ("agent", "patient")
        )
        words = status_in_words(fact.negated, fact.modality, fact.source and fact.source.name)
        status = "" if fact.asserted else f"  ({words})"
        found.add(f"{agents or '?'} | {fact.relation} | {patients or '?'}{status}")
    return found
