"""Pretraining on raw text: each direction of the lower BiLSTM predicts the next word's vector."""

from collections.abc import Iterator

import numpy
from numpy import ndarray
from spacy.language import Language
from thinc.api import Model, set_dropout_rate

from ..batch.tokens import Tokens
from ..components.neural.parser import Parser
from ..neural.dense import Dense, Sequences, initialize_dense
from ..neural.embeddings.stored_vectors import look_up
from ..neural.optimizer import create_adamw
from ..running import parsing
from ..running.corpus import Corpus
from ..running.sampling import sample_batches
from ..text import ragged
from ..text.words import Words
from .source import Source

BATCH_WORDS = 600
RATE, DROPOUT = 0.003, 0.1


def pretrain(nlp: Language, source: Source, corpus: Corpus, words: int) -> None:
    """nlp: the teacher, initialized and not yet trained."""
    parser = nlp.get_pipe("parser")
    assert isinstance(parser, Parser)
    tok2vec = parser.model.get_ref("word_encoder").get_ref("tok2vec")
    names = [node.name for node in tok2vec.walk()]
    if names.count("depgen.bilstm") != 1:  # any other encoder would see the word to predict
        return
    vectors = next(node for node in tok2vec.walk() if node.name == "depgen.stored_vectors")
    heads, optimizer = [Dense(), Dense()], create_adamw(RATE)
    for head in heads:
        width = tok2vec.get_ref("encode").get_dim("nO") // 2
        initialize_dense(head, width, vectors.layers[0].get_dim("nI"))
    set_dropout_rate(tok2vec, DROPOUT)
    for batch in _batches(source, corpus, words):
        _learn(tok2vec, heads, parser.inputs.prepare(batch), look_up(vectors, batch))
        for model in (tok2vec, *heads):
            model.finish_update(optimizer)


def _learn(tok2vec: Model, heads: list[Model], words: Words, targets: ndarray) -> None:
    states, backprop = tok2vec.begin_update(words)
    gradients = []
    for head, half, shift in zip(heads, numpy.hsplit(states.flat, 2), (-1, 1), strict=True):
        guesses, backprop_head = head.begin_update(half)
        errors = guesses - numpy.roll(targets, shift, axis=0)
        gradients.append(backprop_head(errors / errors.size))
    backprop(Sequences(numpy.hstack(gradients), words.lengths))


def _batches(source: Source, corpus: Corpus, words: int) -> Iterator[Words]:
    """Sentences and words as the parser would get them, with any tags that it reads."""
    nlp = source.copy()
    nlp.select_pipes(enable=source.up_to_parser[:-1] if source.is_neural else [])
    with parsing.word_progress("pretraining") as bar:
        for batch in sample_batches(corpus, words):
            with parsing.bounded_vocab(nlp):
                docs = parsing.parsed_docs(nlp, [item for _, item in batch], corpus.settings)
                found = source.parser.layout(Tokens(docs)).words
                order = numpy.random.permutation(len(found.lengths))
                chunks = ragged.starts_of(found.lengths[order]) // BATCH_WORDS
                yield from map(found.take, ragged.split(order, ragged.run_lengths(chunks)))
            bar.update(len(found))
