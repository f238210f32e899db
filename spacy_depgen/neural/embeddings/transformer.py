"""Word vectors in context, from a pretrained transformer."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import TYPE_CHECKING, Any

import numpy
import srsly
from numpy import ndarray
from spacy.util import registry
from thinc.api import Model, Optimizer, Shim, get_current_ops
from tqdm import tqdm

from ...errors import DepgenError, MissingExtraError
from ...text import ragged
from ...text.normalization import normalize
from ...text.words import Words, sentence_keys
from ..dense import Dense, dropout, dropout_rate, initialize_dense, param
from ..quantization import Int8Cache
from .layer import embedding_layer

if TYPE_CHECKING:
    from .pretrained import Encoder

ARCHITECTURE = "depgen.Transformer.v1"
DEFAULT_ENCODER = "FacebookAI/xlm-roberta-base"
SAMPLE_WORDS = 1500  # on which the ranges of the encoder's values are measured
CACHE_BYTES = 4 << 30  # beyond this, sentences are encoded again in every epoch
DEV_WORDS = 50_000  # of the sentences that are predicted between updates, these many are kept too


@registry.architectures(ARCHITECTURE)
def build_transformer(
    width: int,
    name: str = DEFAULT_ENCODER,
    layers: list[int] | None = None,
    tuned_layers: int = 0,
    tuning_rate: float = 0.02,
    gpu_id: int = -1,
    by_treebank: bool = False,
    revision: str | None = None,
) -> Model:
    """A learned mix of a Hugging Face encoder's layers, averaged over each word's pieces.

    Args:
        width: Of the output.
        name: The encoder's name or folder. It is read once, when the model is initialized.
        layers: Those to mix, from 0 for the embeddings. By default, the layers at a third, a half
            and two thirds of the depth. Higher ones are dropped.
        tuned_layers: How many of the top layers are trained. With 0, the encoder's output for the
            training set is computed once.
        tuning_rate: The learning rate of those layers, as a share of the optimizer's.
        gpu_id: The GPU for the encoder, or -1 for the device that spaCy was told to use.
        by_treebank: Standardize the features of each training file apart. Where the files are in
            several languages, that helps what is learned in one to carry over to the others.
        revision: The branch, tag or commit of the encoder on the Hugging Face Hub.

    Returns:
        An embedding layer, for the `embed` of a tok2vec or the `extra` of depgen.WordEmbed.v1.
    """
    if tuned_layers < 0 or tuning_rate <= 0:
        raise DepgenError("`tuned_layers` must not be negative, and `tuning_rate` be positive.")
    ops = get_current_ops()
    gpu_id = ops.device_id if gpu_id < 0 and ops.device_type == "gpu" else gpu_id
    shim = EncoderShim(
        layers, tuned_layers, tuning_rate, f"cuda:{gpu_id}" if gpu_id >= 0 else "cpu"
    )
    layer = embedding_layer(
        "depgen.transformer",
        _forward,
        init=partial(_init, by_treebank),
        dims={"nO": width},
        params={"mix": None},
        layers=[Dense(width)],
        shims=[shim],
        attrs={"dropout_rate": 0.0, "contextual": True, "int8": Int8Cache(), "moments": None},
    )
    shim.source, shim.revision = name, revision
    return layer


def _encoder_class() -> type["Encoder"]:
    try:
        from .pretrained import Encoder
    except ImportError as error:
        raise MissingExtraError(
            f"{error}. A transformer needs the `transformers` extra: pip install '.[transformers]'."
        ) from None
    return Encoder


class EncoderShim(Shim):
    """Puts the encoder where Thinc saves and updates it, and remembers its output in training."""

    def __init__(self, layers: list[int] | None, tuned: int, rate: float, device: str) -> None:
        super().__init__(None)
        self.layers, self.tuned, self.rate, self.where = layers, tuned, rate, device
        self.source, self.is_skipped = "", False
        self.revision: str | None = None
        self.is_on_hub = False  # whether it is stored as its name and revision, and not whole
        self.ranges: dict[str, ndarray] = {}
        self._cache: dict[int, ndarray] = {}
        self._room, self._dev_room, self._most_room = 0, 0, CACHE_BYTES

    @property
    def encoder(self) -> "Encoder":
        return self._model

    @property
    def survives_fork(self) -> bool:
        """CUDA cannot be used in a process that was forked after it was."""
        return self.where == "cpu"

    def share_room(self, workers: int) -> None:
        """Before forking. What is cached by now is shared, but each worker adds to its own."""
        self._room, self._most_room = self._room // workers, CACHE_BYTES // workers

    def load(self, sample: Words) -> None:
        settings = self.layers, self.tuned, self.where, self.revision
        self._model = _encoder_class()(self.source, *settings)
        self.encoder.check_saving()
        self.ranges, self._cache = self.encoder.measure_ranges(_sentences(sample)), {}

    def vectors(self, words: Words, is_train: bool) -> ndarray:
        """(words, layers, width)."""
        if is_train and not self._cache and not self.tuned:
            self._room, self._dev_room = self._most_room, DEV_WORDS
        keys = sentence_keys(words)
        new = {key: number for number, key in enumerate(keys) if key not in self._cache}
        sentences = _sentences(words.take(numpy.array(list(new.values()), dtype="int64")))
        found = dict(zip(new, self.encoder.encode(sentences), strict=True))
        for key, vectors in found.items():
            if self._room > 0 and (is_train or self._dev_room > 0):
                self._cache[key] = vectors
                self._room -= vectors.nbytes
                self._dev_room -= 0 if is_train else len(vectors)
        return self.encoder.widened([found.get(key, self._cache.get(key)) for key in keys])

    def finish_update(self, optimizer: Optimizer) -> None:
        self.encoder.finish_update(self.rate * optimizer.learn_rate)

    def to_bytes(self) -> bytes:
        if self._model is None or (self.is_skipped and not self.tuned):
            return b""
        state: dict[str, Any] = {"layers": self.encoder.layers, "ranges": self.ranges}
        if self.is_on_hub and not self.tuned:
            return srsly.msgpack_dumps(state | {"name": self.source, "revision": self.revision})
        return srsly.msgpack_dumps({"files": self.encoder.to_files(), **state})

    def from_bytes(self, data: bytes) -> "EncoderShim":
        if data:
            state = srsly.msgpack_loads(data)
            settings, self.is_on_hub = (state["layers"], self.tuned, self.where), "name" in state
            if self.is_on_hub:
                self.source, self.revision = state["name"], state["revision"]
                self._model = _encoder_class()(self.source, *settings, self.revision)
            else:
                self._model = _encoder_class().from_files(state["files"], *settings)
            self.ranges, self._cache, self._room = state["ranges"], {}, 0
        return self

    def forget(self) -> None:
        """Free the memory that only training needs."""
        self._cache, self._room = {}, 0

    def __getstate__(self) -> dict[str, Any]:
        return {**vars(self), "_model": None, "_cache": {}, "stored": self.to_bytes()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self.__dict__.update(state)
        self.from_bytes(self.__dict__.pop("stored"))


def encoders_in(model: Model | None) -> list[EncoderShim]:
    nodes = model.walk() if isinstance(model, Model) else ()
    return [shim for node in nodes for shim in node.shims if isinstance(shim, EncoderShim)]


@contextmanager
def skipping_frozen_encoders(models: Iterable[Model | None]) -> Iterator[None]:
    """Within this, what is saved lacks them, and loading it leaves them as they are."""
    shims = [shim for model in models for shim in encoders_in(model)]
    for shim in shims:
        shim.is_skipped = True
    try:
        yield
    finally:
        for shim in shims:
            shim.is_skipped = False


def _sentences(words: Words) -> list[list[str]]:
    """Spelled as our other layers read them, so that variants of a text parse alike."""
    is_lower = (words.column("word") == words.column("lower")).tolist()
    texts = zip(map(normalize, words.texts()), is_lower, strict=True)
    return ragged.split([text.lower() if lower else text for text, lower in texts], words.lengths)


def _ready(model: Model) -> EncoderShim:
    shim = model.shims[0]
    if model.attrs["int8"].enabled:
        shim.encoder.round_to_bytes(shim.ranges)
    return shim


def _sample(words: Words, sentences: ndarray, size: int) -> Words:
    order = numpy.random.default_rng(0).permutation(sentences)
    return words.take(order[ragged.starts_of(words.lengths[order]) < size])


def _init(by_treebank: bool, model: Model, X: Any = None, Y: Any = None) -> None:
    if not isinstance(X, Words):
        raise DepgenError(f"{ARCHITECTURE} goes inside a depgen parser, whose words it reads.")
    model.shims[0].load(_sample(X, numpy.arange(len(X.lengths)), SAMPLE_WORDS))
    shim, moments = _ready(model), []
    treebanks = X.column("treebank")[ragged.starts_of(X.lengths)] * by_treebank
    for number in range(treebanks.max() + 1):
        own = numpy.flatnonzero(treebanks == number if number in treebanks else treebanks >= 0)
        vectors = shim.vectors(_sample(X, own, SAMPLE_WORDS * (1 + 3 * by_treebank)), True)
        moments.append([vectors.mean(axis=0), 1 / (vectors.std(axis=0) + 1e-3)])
    model.attrs["moments"] = numpy.array(moments if by_treebank else moments[0])
    model.set_param("mix", numpy.full(vectors.shape[1:], 1 / vectors.shape[1], dtype="float32"))
    initialize_dense(model.layers[0], vectors.shape[2])
    if not shim.tuned and len(X) * vectors[0].nbytes // 2 < CACHE_BYTES:
        # Now, since large batches of like length are the quickest.
        with tqdm(desc="encoding", total=len(X), unit=" words", disable=None, leave=False) as bar:
            for sentences in ragged.chunks_by_length(X.lengths, 10_000):
                bar.update(len(shim.vectors(X.take(sentences), True)))


def _forward(model: Model, words: Words, is_train: bool) -> tuple[ndarray, Callable]:
    shim, backprop_encoder = _ready(model), None
    if is_train and shim.tuned:
        vectors, backprop_encoder = shim.encoder.begin_update(_sentences(words))
        vectors = vectors.copy()
    else:
        vectors = shim.vectors(words, is_train)
    moments = numpy.reshape(model.attrs["moments"], (-1, 2, *vectors.shape[1:]))
    numbers = words.column("treebank").clip(max=len(moments) - 1)
    runs, weights = ragged.run_lengths(numbers), param(model, "mix")
    for own, number in zip(
        ragged.split(vectors, runs), numbers[ragged.starts_of(runs)], strict=True
    ):
        own -= moments[number, 0]
        own *= moments[number, 1]
    mixed = numpy.einsum("wld,ld->wd", vectors, weights)
    mixed, undo_dropout = dropout(mixed, dropout_rate(model, is_train))
    output, backprop_projection = model.layers[0](mixed, is_train)

    def backprop(gradient: ndarray) -> None:
        gradient = undo_dropout(backprop_projection(gradient))
        model.inc_grad("mix", numpy.einsum("wld,wd->ld", vectors, gradient))
        if backprop_encoder is not None:
            backprop_encoder(gradient[:, None] * weights * moments[numbers, 1])

    return output, backprop
