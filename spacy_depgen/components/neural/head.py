"""What the neural parser asks of a head, and what it hands to one."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, NamedTuple, Protocol

import numpy
from numpy import ndarray
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from ...batch.gold import Gold
from ...batch.inventory import Inventory
from ...batch.layout import Layout
from ...batch.targets import Targets
from ...batch.tokens import Tokens
from ...engine.compiling import CompiledNetwork
from ...neural.dense import param, weights_of
from ...neural.networks.biaffine import ArcScores, initialize_scorer, run_scorer
from ...neural.networks.word_encoder import EncoderInput
from ...segmentation.splitter import Splitter
from ...storage import Stored
from ...text.words import Words
from ..base import Resources
from ..trees.placement import Placed
from ..trees.writing import Trees


class Backbone(Protocol):
    """What the heads share. Through it, none of them can reach another."""

    name: str
    vocab: Vocab
    cfg: dict[str, Any]
    encoder: Model
    resources: Resources
    splitter: Splitter
    forms_words: bool
    is_trained: bool

    def grow(self, layer: Model, outputs: int) -> Model: ...
    def spelled(self, words: Words) -> Words: ...
    def layout(self, tokens: Tokens) -> Layout: ...
    def network_input(self, layout: Layout) -> EncoderInput: ...
    def network(self, heads: "Sequence[Head]") -> CompiledNetwork: ...
    def parse(self, layout: Layout, heads: "Sequence[Head]") -> "Parse": ...


@dataclass
class TrainingBatch:
    """A training batch after the encoder. Heads add their gradients to the last two arrays."""

    gold: Gold
    vectors: ndarray
    tag_scores: ndarray
    d_vectors: ndarray
    d_tag_scores: ndarray


class Chunk(NamedTuple):
    """Some sentences after the encoder, for a head that decodes in Python."""

    rows: ndarray  # the index of each of its words in the batch
    words: Words
    vectors: ndarray


@dataclass
class Parse:
    """A batch's results, as the heads finish them one after another."""

    layout: Layout
    read: Words  # as the network read them
    words: Words  # with whatever tags are known by now
    placed: Sequence[Placed]  # the user's constraints on the tree
    kept: ndarray | None = None  # of the words that were read, if the tree has rejoined some
    trees: Trees | None = None
    inventory: Inventory | None = None  # of the trees' labels
    results: dict[str, Any] = field(default_factory=dict)
    columns: dict[int, ndarray] = field(default_factory=dict)  # token attributes to write
    own_tags: dict[int, ndarray] | None = None  # even those that are not written
    has_rivals: bool = False  # whether other components may write tags or lemmas

    def renumbered(self, words: ndarray) -> ndarray:
        """From indices of the words that were read. One that is gone was part of the next."""
        return words if self.kept is None else (self.kept.cumsum() - self.kept)[words]

    def gathered(self, parts: list[tuple[ndarray, ndarray]]) -> ndarray:
        """A value for each word, from each chunk's rows and values."""
        rows, values = map(numpy.concatenate, zip(*parts, strict=True))
        found = numpy.empty_like(values)
        found[rows] = values
        return found if self.kept is None else found[self.kept]


class Head(Stored, ABC):
    """A new kind of head fills in the abstract methods, and either `compiled` or `decode`. It is
    registered in spaCy's `misc`."""

    rank: ClassVar[int] = 2  # heads run in this order, so each can use the tree and the tags
    scorer: Model | None = None  # an arc scorer
    name: str
    parser: Backbone

    def __init__(self, layer: Model | None, cfg: dict[str, Any]) -> None:
        self.layer, self.cfg = layer, cfg

    def check_settings(self) -> None:
        """Raise an error for a value of `cfg` that is out of range."""

    @property
    def key(self) -> str:
        """Of its entry in `Gold.targets`."""
        return f"{self.parser.name}.{self.name}"

    @property
    def labels(self) -> tuple[str, ...]:
        return ()

    @abstractmethod
    def has_annotation(self, doc: Doc) -> bool:
        """Whether a reference has anything for it to learn."""

    @abstractmethod
    def collect(self, gold: Gold) -> None:
        """Make its stored parts, such as its labels, from the whole training set."""

    def initialize_layer(self, width: int) -> None:
        """width: of the encoder's vectors."""

    def read(self, gold: Gold) -> Targets | None:
        """Its gold annotation from `gold.examples`, unless `Gold` itself has it."""
        return None

    def grow_for(self, gold: Gold) -> None:
        """Make room for whatever classes the batch has and it lacks."""

    @abstractmethod
    def learn(self, batch: TrainingBatch) -> float:
        """Add the gradients of the summed loss, and return that. Unknown words teach nothing."""

    def compiled(self, tree_labels: list[str]) -> dict[str, Any] | None:
        """Its weights and settings for the engine, or None if it decodes in Python. A general head
        that gives each word a class is {"kind": "spans" or "tags", "classes": weights and bias}."""
        return None

    def decode(self, chunk: Chunk) -> Any:
        """Its choices for one chunk, unless it is compiled."""

    def finish(self, decoded: Any, parse: Parse) -> Any:
        """Its result for the batch, from the engine's `Table` or a list of what `decode` gave."""

    def clear(self, docs: list[Doc]) -> None:
        """Remove what it wrote earlier into `user_data`."""

    def write(self, result: Any, parse: Parse) -> None:
        """Put it into the Docs, which have `parse.columns` by now."""

    @abstractmethod
    def score(self, examples: list[Example]) -> dict[str, Any]:
        """For spaCy's training loop and `spacy evaluate`."""


class ArcHead(Head):
    """A head that scores pairs of words, and labels the pairs that it keeps."""

    scorer: Model

    def __init__(self, layer: Model, cfg: dict[str, Any], scorer: Model | None = None) -> None:
        super().__init__(layer, cfg)
        self.scorer = scorer or layer

    @property
    @abstractmethod
    def class_count(self) -> int:
        """Of its labeller."""

    def initialize_layer(self, width: int) -> None:
        initialize_scorer(self.scorer, width, self.class_count)

    def fit_labeller(self) -> None:
        self.parser.grow(self.scorer.get_ref("labeller").layers[0], self.class_count)

    def _weights(self, kind: str, **settings: Any) -> dict[str, Any]:
        arcs = self.scorer.get_ref("arcs")
        return settings | {
            "kind": kind,
            "projection": weights_of(self.scorer.get_ref("projection")),
            "queries": weights_of(arcs.layers[0]),
            **{name: param(arcs, name) for name in ("root", "distance")},
            **{
                name: (weights_of(layer.layers[0]), param(layer, "root"))
                for name in {"labeller", "edges"}.intersection(self.scorer.ref_names)
                for layer in [self.scorer.get_ref(name)]
            },
        }

    def _masks(self, choices: list[list[int]]) -> list[list[bool]]:
        return [numpy.isin(range(self.class_count), own).tolist() for own in choices]

    def begin(self, batch: TrainingBatch) -> tuple[ArcScores, Any]:
        return run_scorer(self.scorer, batch.vectors, batch.gold.words.lengths, True)
