"""What every component does alike: reading examples, finding sentences, and being stored."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import nullcontext
from copy import copy
from itertools import takewhile
from pathlib import Path
from typing import Any, ClassVar, NamedTuple

from spacy.language import Language
from spacy.pipeline import TrainablePipe
from spacy.tokens import Doc
from spacy.training import Example, validate_examples, validate_get_examples
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer

from .. import storage
from ..batch.gold import Gold
from ..batch.layout import Layout
from ..batch.tokens import Tokens
from ..errors import DepgenError, check_range
from ..formats.corpus import as_examples
from ..formats.files import replacing
from ..graph.glossary import explain_labels
from ..neural.networks.loading import load_network
from ..segmentation.splitter import Splitter
from .credits import NOTICE_FILE, credits_of
from .host import Host

MODEL_FILE = "model.depgen"
RANGES: dict[str, tuple[float, ...]] = {
    "max_length": (2, 10_000),
    "crop": (0, 1),
    **dict.fromkeys(["ranking_weight", "linear_weight", "tree_weight", "bootstrap_weight"], (0,)),
    **dict.fromkeys(["max_swaps", "candidates"], (0,)),
}


class Resources(NamedTuple):
    dictionary: Any = None
    variants: Any = None
    lexicon: Any = None
    rolesets: Any = None


class Component(TrainablePipe, storage.Stored, ABC):
    """What spaCy calls, written once in terms of a few steps."""

    stored: ClassVar[tuple[str, ...]] = ("splitter",)
    optional: ClassVar[tuple[str, ...]] = ("credits",)
    credits: dict[str, str] | None = None  # of the shipped weights that it started from
    # Whatever makes its trees, its graphs and its roles: itself, or one of its heads.
    tree: Any = None
    graph: Any = None
    roles: Any = None
    sentences: Any = None  # a head that finds them in the splitter's place
    writes_conllu = False  # whether `as_conllu` parses and writes without annotating any Doc
    forms_words = True  # whether tokens are split and joined into the treebank's words
    resources = Resources()  # filled during `initialize` only

    def __init__(self, vocab: Vocab, name: str, model: Model | None, **settings: Any) -> None:
        for setting, limits in RANGES.items():
            check_range(settings, setting, *limits)
        self.scorer = settings.pop("scorer", None)
        self.vocab, self.name, self.model, self.cfg = vocab, name, model, settings
        self.is_trained, self.host = False, Host()
        self._early_labels: list[str] = []
        self._former: Component | None = None

    def added_to(self, nlp: Language) -> "Component":
        self.host = Host(nlp)
        return self

    @abstractmethod
    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        """Make the stored parts. earlier: the components before this one in the pipeline."""

    @abstractmethod
    def learn(self, gold: Gold, drop: float) -> float:
        """Learn from a batch whose targets have been read, and return its loss."""

    @abstractmethod
    def _predict(self, tokens: Tokens) -> tuple[Layout, Any]:
        """Find the batch's words, and predict for them without changing a Doc."""

    @abstractmethod
    def _annotate(self, layout: Layout, prediction: Any) -> None:
        """Write what `_predict` gave to the Docs."""

    @abstractmethod
    def has_annotation(self, doc: Doc) -> bool:
        """Whether a reference has anything for it to learn."""

    @abstractmethod
    def _add_labels(self, labels: list[str]) -> None:
        """Grow the trained model by labels that it lacks."""

    @abstractmethod
    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        """What `score` gives unless the config names a scorer."""

    def grow_for(self, gold: Gold) -> None:
        """Grow the trained model by whatever classes the batch has and it lacks."""

    def read_targets(self, gold: Gold) -> None:
        """Put into `gold.targets` whatever else it needs of the examples."""

    def learns_from(self, examples: Sequence[Example]) -> bool:
        """Whether `initialize` starts anew from these. spaCy calls it on the whole pipeline even
        when it is only for a new component, and then a trained one must stay as it is."""
        return not self.is_trained or any(self.has_annotation(x.reference) for x in examples)

    def initialize(
        self,
        get_examples: Callable[[], Iterable[Example]],
        *,
        nlp: Language | None = None,
        labels: list[str] | None = None,
        dictionary: Any = None,
        variants: Any = None,
        lexicon: Any = None,
        rolesets: Any = None,
    ) -> None:
        """Read all the examples, for the labels and to fit the splitter and other small parts.

        Args:
            get_examples: Gives the training examples.
            nlp: The pipeline.
            labels: Labels to know besides those of the examples.
            dictionary: A file of forms, lemmas and tags, for a component that tags.
            variants: A file of characters that a neural component is to read as others.
            lexicon: A `Lexicon` or its path, for a linear component, which keeps it.
            rolesets: PropBank's rolesets as JSON Lines, from which a role head names its roles.
        """
        validate_get_examples(get_examples, f"{self.name}.initialize")
        if not self.learns_from(examples := list(get_examples())):
            return
        gold = Gold.from_examples(examples, self.cfg["max_length"])
        if not len(gold.words):
            raise DepgenError(f"The training examples of '{self.name}' have no words.")
        pipes = [pipe for _, pipe in nlp.components] if nlp is not None else []
        self.resources = Resources(dictionary, variants, lexicon, rolesets)
        self.splitter = Splitter(gold, nlp)
        self._initialize(gold, list(takewhile(lambda pipe: pipe is not self, pipes)))
        self.is_trained, self.resources, self.credits = True, Resources(), None
        for label in (*self._early_labels, *(labels or ())):
            self.add_label(label)

    @property
    def dictionary(self) -> Any:
        """The one that it tags with, if any."""
        return None

    @property
    def _reads_words(self) -> bool:
        """Whether it reads nothing of a Doc but its words' texts and tags."""
        return True

    @property
    def learns_from_arrays(self) -> bool:
        """Whether `learn` needs nothing of the examples once `read_targets` has seen them."""
        return self._reads_words and not self.cfg.get("auxiliary")

    @property
    def label_data(self) -> list[str]:
        return list(self.labels)

    @property
    def is_resizable(self) -> bool:
        return True

    def add_label(self, label: str) -> int:
        """Make room for a label. Returns 1 if it is new, and 0 if not."""
        if not isinstance(label, str) or not label:
            raise DepgenError(f"A label is a string that is not empty, unlike {label!r}.")
        if label in (self.labels if self.is_trained else self._early_labels):
            return 0
        self.vocab.strings.add(label, allow_transient=False)
        self._add_labels([label]) if self.is_trained else self._early_labels.append(label)
        return 1

    def update(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        self._require_trained()
        examples = list(examples)
        validate_examples(examples, f"{self.name}.update")
        losses = {} if losses is None else losses
        losses.setdefault(self.name, 0.0)
        gold = Gold.from_examples(examples, self.cfg["max_length"])
        if len(gold.words):
            self.grow_for(gold)
            self.read_targets(gold)
            losses[self.name] += self.learn(gold, drop)
            if sgd:
                self.finish_update(sgd)
        return losses

    @property
    def _rehearsal_model(self) -> "Component | None":
        return self._former

    @_rehearsal_model.setter
    def _rehearsal_model(self, network: Model | None) -> None:
        """`nlp.resume_training` sets a copy of the network here. More than that is needed."""
        self._former = None
        self._former = self._frozen_copy() if self.is_trained else None

    def _frozen_copy(self) -> "Component":
        former = copy(self)
        former.restore(storage.loads(storage.dumps(self.parts()), self.name))
        return former

    def rehearse(
        self,
        examples: Iterable[Example],
        *,
        drop: float = 0.0,
        sgd: Optimizer | None = None,
        losses: dict[str, float] | None = None,
    ) -> dict[str, float]:
        """Learn to go on annotating the examples' text as it did at `nlp.resume_training`."""
        if self._former is None:
            raise DepgenError(f"Call `nlp.resume_training()` before '{self.name}' rehearses.")
        nlp, docs = self.host(), [example.predicted.copy() for example in examples]
        for _, pipe in takewhile(lambda item: item[1] is not self, nlp.pipeline if nlp else ()):
            docs = list(map(getattr(pipe, "_former", None) or pipe, docs))
        labelled = [example for doc in self._former.pipe(docs) for example in as_examples(doc)]
        return self.update(labelled, drop=drop, sgd=sgd, losses=losses)

    def score(self, examples: Iterable[Example], **settings: Any) -> dict[str, Any]:
        if self.scorer is None:
            return self._scores(list(examples))
        return self.scorer(examples, **{**self.cfg, "labels": self.labels, **settings})

    def finish_update(self, sgd: Optimizer) -> None:
        if self.model is not None:
            self.model.finish_update(sgd)

    def use_params(self, params: dict) -> Iterator[None]:
        """A plain generator, which is how spaCy drives it."""
        with nullcontext() if self.model is None else self.model.use_params(params):
            yield

    def predict(self, docs: Iterable[Doc]) -> tuple[Layout, Any]:
        if not self.is_trained:
            self._require_trained()
        return self._predict(Tokens(list(docs)))

    def layout(self, tokens: Tokens) -> Layout:
        self._require_trained()
        found = self.splitter.divide(tokens, self.forms_words)
        return Layout(tokens, self.splitter.expansions, *found, self.cfg["max_length"])

    def set_annotations(self, docs: Iterable[Doc], prediction: tuple[Layout, Any]) -> None:
        layout, result = prediction
        layout.docs = list(docs)
        vars(layout).pop("entries", None)  # which belong to the Docs that were last written
        self._annotate(layout, result)

    def _require_trained(self) -> None:
        if not self.is_trained:
            raise DepgenError(
                f"'{self.name}' has not been trained. Train it with `depgen train` or "
                "`spacy train`, call `nlp.initialize(get_examples)` before `nlp.update`, or take "
                "a trained one with `nlp.add_pipe(..., source=spacy_depgen.load('fr'))`."
            )

    def to_bytes(self, *, exclude: Sequence[str] = ()) -> bytes:
        state = None
        if self.is_trained:
            state = self.parts()
            state["network"] = self.model.to_dict() if self.model is not None else None
        return storage.dumps(state)

    def from_bytes(self, data: bytes, *, exclude: Sequence[str] = ()) -> "Component":
        return self._load(data, f"The stored model of '{self.name}'")

    def to_disk(self, path: str | Path, *, exclude: Sequence[str] = ()) -> None:
        with replacing(Path(path) / MODEL_FILE) as temporary:
            temporary.write_bytes(self.to_bytes())
        if self.credits:
            (Path(path) / NOTICE_FILE).write_text(self.credits["notice"], encoding="utf-8")

    def from_disk(self, path: str | Path, *, exclude: Sequence[str] = ()) -> "Component":
        file = Path(path) / MODEL_FILE
        if not file.is_file():
            raise DepgenError(f"{file} is missing, so the pipeline is incomplete.")
        self._load(file.read_bytes(), str(file))
        if (pipeline := Path(path).parent).parent == storage.PIPELINES:
            self.credits = credits_of(pipeline)
        return self

    def _load(self, data: bytes, source: str) -> "Component":
        if (state := storage.loads(data, source)) is not None:
            with storage.reporting_damage(source):
                self._fill(state)
        self.is_trained = state is not None
        explain_labels(self.labels)
        return self

    def _fill(self, state: dict[str, Any]) -> None:
        if self.model is not None:
            load_network(self.model, state["network"])
        self.restore(state)
