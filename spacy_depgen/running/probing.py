"""How well a linear classifier reads parts of speech off each layer of a parser."""

import numpy
from numpy import ndarray
from spacy.language import Language

from ..batch.tokens import Tokens
from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..formats.docs import words_doc
from ..formats.sentence import MISSING, Sentence
from ..neural.networks.probe import classify, layer_outputs


def layer_accuracies(
    nlp: Language, training: list[Sentence], test: list[Sentence]
) -> dict[str, dict[str, float]]:
    neural = [name for name, pipe in nlp.pipeline if isinstance(pipe, Parser)]
    if not neural:
        raise DepgenError("The pipeline has no neural parser, and so no layers to probe.")
    sentences, parser = [*training, *test], nlp.get_pipe(neural[-1])
    # The parser gets what it would get in use, and never the gold tags.
    docs = (words_doc(sentence, nlp.vocab) for sentence in sentences)
    later = nlp.pipe_names[nlp.pipe_names.index(neural[-1]) :]
    layout = parser.layout(Tokens(list(nlp.pipe(docs, disable=later))))
    words = [word for sentence in sentences for word in sentence.words]
    tags = numpy.array([w.xpos if w.upos == MISSING else w.upos for w in words])[layout.word_tokens]
    is_test = layout.tokens.owners[layout.word_tokens] >= len(training)
    fitted, scored = ((tags != MISSING) & side for side in (~is_test, is_test))
    if not (fitted.any() and scored.any()):
        raise DepgenError(
            "The probe needs parts of speech in both its training and test sentences."
        )
    classes, lower = numpy.unique(tags, return_inverse=True)[1], layout.words.column("lower")
    is_new = ~numpy.isin(lower[scored], lower[fitted])

    def accuracies(vectors: ndarray) -> dict[str, float]:
        right = classify(vectors[fitted], classes[fitted], vectors[scored]) == classes[scored]
        parts = {"all": right, "new": right[is_new]}
        return {name: 100 * float(part.mean()) for name, part in parts.items() if len(part)}

    layers = layer_outputs(parser.encoder, parser.network_input(layout))
    return {name: accuracies(vectors) for name, vectors in layers}
