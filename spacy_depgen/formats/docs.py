"""Treebank sentences as spaCy Docs, and the reverse."""

from dataclasses import replace

import numpy
from spacy import attrs
from spacy.parts_of_speech import IDS as UNIVERSAL_TAGS
from spacy.tokens import Doc, Token
from spacy.vocab import Vocab

from ..graph import propositions, store
from ..text import names, token_data
from ..text.normalization import compose
from .columns.conformance import spaces_after
from .sentence import (
    HEAD_PROB_KEY,
    MISSING,
    ROOT_LABEL,
    TREE_PROB_COMMENT,
    Arc,
    Sentence,
    Word,
    with_misc,
)
from .structure import tree_fault
from .surface import sentences_of
from .token_cells import SPACY_ROOT, tag_cells, tree_label


def words_doc(sentence: Sentence, vocab: Vocab, tags: bool = False, spaces: bool = False) -> Doc:
    """The input for a parser: one sentence whose words are final, with their `tags` and `spaces`
    if those are asked for."""
    forms = [word.form for word in sentence.words]
    doc = Doc(vocab, forms, _spaces(sentence, vocab) if spaces else None)
    doc.user_data[token_data.key(token_data.FINAL, 0)] = True
    if tags:
        _set_tags(doc, sentence.words)
    return as_one_sentence(doc)


def to_doc(sentence: Sentence, vocab: Vocab) -> Doc:
    """Turn a treebank's sentence into a Doc.

    Args:
        sentence: From `read`.
        vocab: The vocab of the pipeline that will use the Doc.

    Returns:
        A Doc with a token per word and all the annotation, graphs and roles included.

    Examples:
        >>> sentence = next(spacy_depgen.formats.read("assets/samples/fr.conllu"))
        >>> to_doc(sentence, Vocab())[0].dep_
        'det'
    """
    words = sentence.words
    doc = Doc(vocab, words=[word.form for word in words], spaces=_spaces(sentence, vocab))
    _set_tags(doc, words)
    if sentence.has_tree and not tree_fault(_one_root(words)):
        _set_tree(doc, words)
    for multiword in sentence.multiwords:
        key = token_data.key(token_data.MULTIWORD, doc[multiword.first - 1].idx)
        doc.user_data[key] = (multiword.form, multiword.last - multiword.first + 1)
    if sentence.has_graph:
        arcs = [(h - 1 if h else None, d - 1, label, None) for h, d, label in sentence.graph()]
        store.write(doc, arcs)
    for name, own in sentence.named_graphs().items():
        store.write(doc, [(h - 1 if h else None, d - 1, x, None) for h, d, x in own], name)
    if (found := sentence.propositions()) is not None:
        propositions.write(doc, (x.renumbered(lambda word: word - 1) for x in found))
    if (entities := sentence.names()) is not None:
        names.write(doc, entities)
    return as_one_sentence(doc)


def from_doc(doc: Doc) -> list[Sentence]:
    """Turn a parsed Doc into sentences that `write` takes.

    Args:
        doc: From any pipeline.

    Returns:
        Its sentences as treebank words, with multiword tokens and without whitespace.

    Examples:
        >>> (sentence,) = from_doc(spacy_depgen.load("fr")("Il va au marché."))
        >>> [word.form for word in sentence.words]
        ['Il', 'va', 'à', 'le', 'marché', '.']
    """
    return sentences_of(doc)


def annotated(sentence: Sentence, doc: Doc, keep_tags: bool) -> Sentence:
    """The sentence's own words and comments, with the annotation of its `words_doc`."""
    words = []
    for word, token in zip(sentence.words, doc, strict=True):
        cells = (word.lemma, word.upos, word.xpos, word.feats) if keep_tags else tag_cells(token)
        misc = word.misc if "=" in word.misc or sentence.format == "conllu" else MISSING
        for key in (
            ("Frame", "Pred", "RootLabel", "PHead", "PDeprel", HEAD_PROB_KEY)
            if misc != MISSING
            else ()
        ):
            misc = with_misc(misc, key, None)
        words.append(Word(word.form, *cells, *_tree_cells(token), misc=misc))
    stored = store.read(doc)
    comments = [line for line in sentence.comments if not line.startswith(TREE_PROB_COMMENT)]
    result = Sentence(words, comments, sentence.multiwords, origin=sentence.origin)
    result.format, result.extra_columns = sentence.format, sentence.extra_columns
    result.tree_prob = token_data.get(doc[0], token_data.TREE_PROB)
    for number, (word, token) in enumerate(zip(words, doc, strict=True), 1):
        if (
            word.head is not None
            and (prob := token_data.get(token, token_data.HEAD_PROB)) is not None
        ):
            result.tree_probs[word.head, number] = prob
    if stored is not None:
        result.set_graph((Arc(0 if h is None else h + 1, d + 1, x), p) for h, d, x, p in stored)
    for name in store.names_in(doc):
        arcs = store.read(doc, name) or ()
        result.set_named_graph(
            name, (Arc(0 if h is None else h + 1, d + 1, x) for h, d, x, _ in arcs)
        )
    found = propositions.read(doc)
    result.set_propositions(found if found is None else [x.renumbered((1).__add__) for x in found])
    result.set_names(names.read(doc))
    return result


def _tree_cells(token: Token) -> tuple[int | None, str]:
    if not token.has_head():
        return None, MISSING
    return 0 if token.head.i == token.i else token.head.i + 1, tree_label(token.dep_)


def as_one_sentence(doc: Doc) -> Doc:
    starts = numpy.full(len(doc), -1, dtype="int64")
    starts[0] = 1
    return doc.from_array([attrs.SENT_START], starts.view("uint64"))


def _one_root(words: list[Word]) -> list[Word]:
    """CoNLL-X allows several roots, and a spaCy sentence one. The others' heads become unknown."""
    roots = [word for word in words if word.head == 0]
    return [replace(w, head=None) if w.head == 0 and w is not roots[0] else w for w in words]


def is_unspaced(vocab: Vocab) -> bool:
    """spaCy counts Korean among the scripts without letters, though it has spaces."""
    return not vocab.writing_system.get("has_letters", True) and vocab.lang != "ko"


def _spaces(sentence: Sentence, vocab: Vocab) -> list[bool]:
    words = sentence.words
    if guessed := spaces_after(sentence, is_unspaced(vocab)):
        return guessed
    spaces = []
    for token in sentence.tokens():
        parts = [word.form for word in words[token.first - 1 : token.last]]
        spaces += ["".join(parts) != token.form] * (len(parts) - 1) + [token.space_after]
    return spaces


def _morphology(feats: str) -> str:
    """CoNLL-X features need not have values, and spaCy's do."""
    if feats == MISSING:
        return feats
    items = (item.partition("=") for item in feats.split("|") if item)
    return "|".join(f"{name}={value.replace('=', ':') or 'Yes'}" for name, _, value in items)


def _set_tags(doc: Doc, words: list[Word]) -> None:
    add, rows = doc.vocab.strings.add, []
    for word in words:
        pos = UNIVERSAL_TAGS.get(word.upos, 0)
        tag = word.upos if word.xpos == MISSING and not pos else word.xpos
        tagged = pos or tag != MISSING or word.feats != MISSING
        has_lemma = word.lemma != MISSING or word.form == MISSING
        rows.append(
            (
                pos,
                0 if tag == MISSING else add(tag),
                doc.vocab.morphology.add(_morphology(word.feats)) if tagged else 0,
                add(compose(word.lemma)) if has_lemma else 0,
            )
        )
    columns = [attrs.POS, attrs.TAG, attrs.MORPH, attrs.LEMMA]
    doc.from_array(columns, numpy.array(rows, dtype="uint64"))


def _set_tree(doc: Doc, words: list[Word]) -> None:
    heads, labels = [], []
    for i, word in enumerate(_one_root(words), 1):
        heads.append(word.head - i if word.head else 0)
        is_plain_root = word.head == 0 and word.deprel in (ROOT_LABEL, MISSING)
        known = is_plain_root or (word.head is not None and word.deprel != MISSING)
        labels.append(doc.vocab.strings.add(SPACY_ROOT if is_plain_root else word.deprel) * known)
    columns = numpy.array(heads, dtype="int64").view("uint64"), numpy.array(labels, dtype="uint64")
    doc.from_array([attrs.HEAD, attrs.DEP], numpy.column_stack(columns))
