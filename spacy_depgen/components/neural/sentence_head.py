"""Sentence boundaries, from a small network of their own that runs before the encoder."""

from itertools import pairwise
from random import Random
from typing import Any

import numpy
from numpy import ndarray
from spacy.ml.models.tok2vec import build_Tok2Vec_model
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import minibatch, registry
from spacy.vocab import Vocab
from thinc.api import Model

from ...batch.gold import Gold
from ...batch.targets import Targets
from ...batch.tokens import Tokens
from ...engine.compiling import CompiledNetwork
from ...errors import check_range
from ...formats.docs import is_unspaced
from ...neural import losses
from ...neural.dense import weights_of
from ...neural.embeddings.word_embed import build_word_embed
from ...neural.networks.lstm import build_bilstm_encoder
from ...neural.networks.word_encoder import (
    EncoderInput,
    build_word_encoder,
    initialize_word_encoder,
)
from ...neural.quantization import set_int8
from ...segmentation._label_masks import describe_marks
from ...segmentation.running_text import sentence_pieces
from ...segmentation.streams import WIDE_STOPS, Stream, Written, streams
from ...text import ragged, token_data
from ...text.words import FORM, LEMMA, MORPH, POS, VALUE_ATTRS, Words
from .head import Head, TrainingBatch

# No tagger has run yet, so the last three carry the spacing and the quotes and brackets.
ATTRIBUTES = ["lower", "suffix1", "suffix3", "shape", "flags", "category", "pos", "tag", "morph"]
NOISE = 0.005  # in the F1 of a dev set's boundaries
FINAL_MARKS = (".", "!", "?")  # an ellipsis stands inside a sentence as often as at its end
NEXT_TOKENS = 12  # that are kept of the sentence after each
# What may be added to a boundary's score, the smallest first; and how much text chooses among them.
SHIFTS, FEWEST_SENTENCES, PARAGRAPH = numpy.array(sorted(range(-8, 21), key=abs)) / 4, 200, 10


@registry.misc("depgen.SentenceHead.v1")
def make_sentence_head(
    embed_width: int = 48, width: int = 96, without_stop: float = 0.03, prefers_marks: bool = False
) -> "SentenceHead":
    """Finds sentences in place of the linear model. It pays from about a million words on.

    without_stop: the share of the sentences that it learns without their full stop.
    prefers_marks: before a word in lower case, where the network is unsure, end a sentence after
        a final mark and not after a word. It is for transcripts, which have no capitals to go by.
    """
    embed = build_word_embed(embed_width, ATTRIBUTES, min_count=8, rarity_dropout=8.0)
    tok2vec = build_Tok2Vec_model(embed, build_bilstm_encoder(width))
    settings = {"without_stop": without_stop, "prefers_marks": prefers_marks}
    return SentenceHead(build_word_encoder(tok2vec, None), settings)


class SentenceHead(Head):
    rank = 3
    layer: Model

    def check_settings(self) -> None:
        check_range(self.cfg, "without_stop", 0, 1)

    def has_annotation(self, doc: Doc) -> bool:
        return False  # every Doc has a first sentence, which is no reason to start anew

    def collect(self, gold: Gold) -> None:
        batch, _ = self._training_input(self.pairs(gold), gold.words.vocab, Random(0))
        initialize_word_encoder(self.layer, batch, 2)

    def read(self, gold: Gold) -> Targets:
        """On a sentence's first word, a row for each of its tokens and the first of the next."""
        is_copy = [token_data.COPY in x.reference.user_data for x in gold.examples]
        is_copy = numpy.repeat(is_copy, [len(x.reference) for x in gold.examples])[gold.tokens]
        add, sentences, rows = gold.words.vocab.strings.add, [], []
        for pieces in (x for x in sentence_pieces(gold) if not is_copy[x[0].words.start]):
            gaps = [" ", *(piece.gap for piece in pieces)]
            own = [
                (bool(gap or i), *divmod(add(text), 1 << 32))
                for piece, gap in zip(pieces, gaps, strict=False)
                for i, text in enumerate(piece.text.split())
            ]
            sentences.append((pieces[0].words.start, own))
        for (word, own), (_, following) in pairwise([*sentences, (0, [])]):
            rows += [(word, 0, *token) for token in own]
            rows += [(word, 1, *token) for token in following[:NEXT_TOKENS]]
        table = numpy.array(rows, "uint32").reshape(-1, 5).view("int32")
        return Targets(table, numpy.ones(len(gold.words), "bool"), places=0)

    def pairs(self, gold: Gold) -> list[Stream]:
        return _pairs(self.read(gold), gold.words.vocab)

    def _training_input(
        self, pairs: list[Stream], vocab: Vocab, generator: Random
    ) -> tuple[EncoderInput, ndarray]:
        found = streams(pairs, self.cfg["without_stop"], generator)
        return self._labelled(list(found), vocab)

    def _labelled(self, found: list[Stream], vocab: Vocab) -> tuple[EncoderInput, ndarray]:
        """With 1 for a token that starts a sentence, and -1 for the first of a stream."""
        sentences = [sentence for stream in found for sentence in stream]
        texts, gaps = zip(*(token for sentence in sentences for token in sentence), strict=True)
        forms = numpy.array(list(map(vocab.strings.add, texts)), "uint64")
        lengths = numpy.array([sum(map(len, stream)) for stream in found], "int32")
        starts = ragged.positions_of(numpy.array(list(map(len, sentences)))) == 0
        wanted = numpy.where(ragged.positions_of(lengths) == 0, -1, starts)
        batch = self._input(vocab, forms, numpy.array(gaps, "bool"), lengths)
        # A line of chat is labelled as one sentence, however many it holds. These stops end no
        # abbreviation, so before a word that is not in lower case they end a sentence, unless some
        # marks enclose them.
        follows_stop = numpy.roll(numpy.isin(texts, [*WIDE_STOPS, "!", "?"]), 1)
        for row in numpy.flatnonzero(follows_stop & (wanted == 0)).tolist():
            can_start = texts[row].isalnum() and not texts[row][0].islower()
            wanted[row] = can_start and batch.words.values[row, MORPH] == 0
        return batch, wanted

    def _input(self, vocab: Vocab, forms: ndarray, gaps: ndarray, lengths: ndarray) -> EncoderInput:
        values = numpy.zeros((len(forms), len(VALUE_ATTRS)), "uint64")
        values[:, FORM] = forms
        words = self.parser.spelled(Words(vocab, values, lengths))
        words.values[:, POS:LEMMA] = describe_marks(
            words.table, lengths, forms, gaps, is_unspaced(vocab)
        )
        return EncoderInput(words, [], numpy.arange(len(forms), dtype="int32"))

    def learn(self, batch: TrainingBatch) -> float:
        return self.learn_from(batch.gold)

    def learn_from(self, gold: Gold) -> float:
        """It needs nothing of the encoder."""
        if not len((targets := gold.targets[self.key]).rows):
            return 0.0
        vocab, generator = gold.words.vocab, Random(numpy.random.randint(1 << 30))
        batch, wanted = self._training_input(_pairs(targets, vocab), vocab, generator)
        (vectors, scores), backprop = self.layer.begin_update(batch)
        loss, gradient = losses.cross_entropy(scores, wanted)
        backprop((numpy.zeros_like(vectors), gradient / len(wanted)))
        return loss

    def choose_threshold(self, examples: list[Example]) -> None:
        """For the best F1 on their boundaries. Raw text has few sentences without a stop, so
        the network learns to hesitate where a treebank's text does not."""
        gold = Gold.from_examples(examples, self.parser.cfg["max_length"])
        sentences = [own for own, _ in self.pairs(gold)]
        if len(sentences) < FEWEST_SENTENCES:
            return
        # A text is as often one sentence as a paragraph.
        texts = [*minibatch(sentences, PARAGRAPH), *minibatch(sentences, 1)]
        batch, wanted = self._labelled(texts, gold.words.vocab)
        scores = self.layer.predict(batch)[1]
        shift = best_shift((scores[:, 1] - scores[:, 0])[wanted >= 0], wanted[wanted >= 0] == 1)
        output = self.layer.get_ref("tagger")
        output.set_param("b", output.get_param("b") + numpy.array([0, shift], "float32"))
        set_int8(self.layer, self.parser.cfg["int8"])  # which drops the rounded copies

    def find_starts(self, tokens: Tokens) -> ndarray:
        """For each visible token, 1 if it starts a sentence."""
        forms, gaps = tokens.values[:, FORM].take(tokens.visible), tokens.visible_gaps
        batch = self._input(tokens.vocab, forms, gaps, tokens.visible_lengths)
        output = self.layer.get_ref("tagger")
        network = output.attrs["int8"].compiled(output.get_param("W"), None, self._compile)
        _, starts, second, *_ = network(batch)[0][0]
        if self.cfg["prefers_marks"]:
            strings = tokens.vocab.strings
            # The engine gives a class that is far behind the best as a negative number.
            for row in (second >= 0).nonzero()[0].tolist():
                before, word = strings[forms.item(row - 1)], strings[forms.item(row)]
                if word.islower() and (before in FINAL_MARKS or before.isalpha()):
                    starts[row] = before in FINAL_MARKS
        return starts

    def _compile(self) -> CompiledNetwork:
        head = {"kind": "tags", "classes": weights_of(self.layer.get_ref("tagger"))}
        return CompiledNetwork(self.layer, [head])

    def score(self, examples: list[Example]) -> dict[str, Any]:
        return {}  # the tree head reports `sents_f`


def _pairs(targets: Targets, vocab: Vocab) -> list[Stream]:
    """Each sentence with the start of the next."""
    pairs: dict[int, Stream] = {}
    for word, part, is_spaced, high, low in targets.rows.view("uint32").tolist():
        token = Written(vocab.strings[high << 32 | low], is_spaced)
        pairs.setdefault(word, [[], []])[part].append(token)
    return list(pairs.values())


def best_shift(margins: ndarray, is_start: ndarray) -> float:
    """The smallest that is about as good as any. A large one would cut well-edited sentences."""
    found = margins + SHIFTS[:, None] > 0
    f_scores = 2 * (found & is_start).sum(axis=1) / (found.sum(axis=1) + is_start.sum())
    return float(SHIFTS[(f_scores >= f_scores.max() - NOISE).argmax()])
