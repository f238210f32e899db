"""A Hugging Face encoder, from sentences to a vector per word. Only this file imports PyTorch."""

import os
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy
import safetensors.torch
import torch
import transformers
from huggingface_hub import try_to_load_from_cache
from numpy import ndarray

from ...errors import DepgenError, MissingEncoderError
from ..kernels._kernels import Int8Matrix
from .pieces import Pieces, Window

BATCH_PIECES = 512
PADDING = 48  # pieces, at most, in a batch of training
_HAS_BFLOAT = getattr(torch.cpu, "_is_avx512_bf16_supported", bool)()
WEIGHTS = "model.safetensors"
# For each dense layer by name: the mean of its input, and how far the input strays from it.
Ranges = dict[str, ndarray]

# Or Hugging Face prints a warning in every worker. Its threads would gain nothing on single words.
os.environ.setdefault("TOKENIZERS_PARALLELISM", "false")
if hasattr(os, "register_at_fork"):  # OpenMP's threads do not survive a fork
    os.register_at_fork(after_in_child=lambda: torch.set_num_threads(1))


class Encoder:
    """The layers up to the highest of `layers`, of which the top `tuned` can learn."""

    def __init__(
        self,
        name: str,
        layers: Sequence[int] | None,
        tuned: int,
        device: str,
        revision: str | None = None,
    ) -> None:
        source = {"revision": revision, "trust_remote_code": False}
        try:
            with _quietly(shows_progress=not _is_at_hand(name, revision)):
                config = transformers.AutoConfig.from_pretrained(name, **source)
                self.layers = _chosen_layers(layers, config.num_hidden_layers)
                _cut_depth(config, max(self.layers))
                self.tokenizer = transformers.AutoTokenizer.from_pretrained(name, **source)
                with torch.random.fork_rng(devices=[]):  # a missing pooler is drawn at random
                    torch.manual_seed(0)
                    model, report = transformers.AutoModel.from_pretrained(
                        name, config=config, output_loading_info=True, **source
                    )
        except DepgenError:
            raise
        except (OSError, ValueError, KeyError, AttributeError, ImportError, TypeError) as error:
            cause = " ".join(str(error).strip().splitlines()[:2])
            raise MissingEncoderError(f"Cannot load the encoder '{name}': {cause}") from error
        if missing := sorted(key for key in report["missing_keys"] if "pooler" not in key):
            raise DepgenError(
                f"'{name}' lacks {len(missing)} of its weights, such as {missing[0]}."
            )
        if len(self.tokenizer) <= len(self.tokenizer.all_special_tokens) + 1:
            raise DepgenError(f"'{name}' has no tokenizer files, so every word would be unknown.")
        if config.is_encoder_decoder:
            raise DepgenError(f"'{name}' has a decoder too. Name an encoder, such as a BERT.")
        if device != "cpu" and not torch.cuda.is_available():
            raise DepgenError("A GPU was asked for, and PyTorch finds none.")
        # Weights are stored at half precision, so a saved pipeline computes what this one does.
        self.model = model.half().float().to(device).eval().requires_grad_(False)
        self.device, self.width = device, config.hidden_size
        # RoBERTa's positions start at 2.
        limit = getattr(config, "max_position_embeddings", 512) - 2
        self.pieces = Pieces(self.tokenizer, min(limit, self.tokenizer.model_max_length))
        self._is_rounded = False
        self._tuned = [p for block in self._blocks()[::-1][:tuned] for p in block.parameters()]
        self._optimizer: torch.optim.Optimizer | None = None
        for weights in self._tuned:
            weights.requires_grad_(True)

    def _blocks(self) -> list[torch.nn.Module]:
        lists = (m for m in self.model.modules() if isinstance(m, torch.nn.ModuleList))
        return list(next(lists, ()))

    def _frozen_dense_layers(self) -> Iterator[tuple[str, torch.nn.Linear]]:
        for name, layer in self.model.named_modules():
            if isinstance(layer, torch.nn.Linear) and not layer.weight.requires_grad:
                yield name, layer

    def measure_ranges(self, sentences: list[list[str]]) -> Ranges:
        """What `round_to_bytes` needs to know. Call it before that."""
        rows: dict[str, list[ndarray]] = defaultdict(list)

        def recorder(name: str) -> Callable:
            return lambda layer, given: rows[name].append(given[0].flatten(0, -2).cpu().numpy())

        dense = self._frozen_dense_layers()
        hooks = [layer.register_forward_pre_hook(recorder(name)) for name, layer in dense]
        self.encode(sentences)
        for hook in hooks:
            hook.remove()
        inputs = ((name, numpy.concatenate(own)) for name, own in rows.items())
        return {name: numpy.stack([x.mean(0), abs(x - x.mean(0)).max(0)]) for name, x in inputs}

    def round_to_bytes(self, ranges: Ranges) -> None:
        """From now on, the frozen dense layers multiply on 8 bits."""
        if self.device == "cpu" and not self._is_rounded:
            for name, layer in self._frozen_dense_layers():
                if name in ranges:
                    vars(layer)["forward"] = _byte_product(layer, *ranges[name].astype("float32"))
            self._is_rounded = True

    def encode(self, sentences: list[list[str]]) -> list[ndarray]:
        """For each sentence, an array of (words, layers, width) at half precision."""
        found = [self._zeros(len(words)) for words in sentences]

        def run(batch: list[Window]) -> None:
            with torch.inference_mode():
                for window, vectors in zip(batch, self._run(batch), strict=True):
                    found[window.sentence][window.words] = vectors.half().cpu().numpy()

        # Our kernels use one core each, where PyTorch's use them all.
        with ThreadPoolExecutor(torch.get_num_threads() if self._is_rounded else 1) as pool:
            list(pool.map(run, self._batches(sentences)))
        return found

    def begin_update(self, sentences: list[list[str]]) -> tuple[ndarray, Callable[[ndarray], None]]:
        """The vectors of all the words in one array, and the way back to the tuned layers."""
        windows = sorted(self.pieces.windows(sentences), key=lambda window: -len(window.pieces))
        with torch.autocast("cpu", torch.bfloat16, enabled=self.device == "cpu" and _HAS_BFLOAT):
            parts = {
                (window.sentence, window.words.start): vectors.float()
                for batch in _of_like_length(windows)
                for window, vectors in zip(batch, self._run(batch), strict=True)
            }
        joined = torch.cat([parts[place] for place in sorted(parts)])
        vectors = joined.detach().cpu().numpy()
        return vectors, lambda gradient: joined.backward(torch.from_numpy(gradient).to(self.device))

    def finish_update(self, rate: float) -> None:
        if self._tuned:
            self._optimizer = self._optimizer or torch.optim.AdamW(self._tuned, fused=True)
            self._optimizer.param_groups[0]["lr"] = rate
            self._optimizer.step()
            self._optimizer.zero_grad()

    def widened(self, sentences: list[Any]) -> ndarray:
        """Results of `encode` in one float32 array. NumPy would take several times as long."""
        return torch.from_numpy(numpy.concatenate([self._zeros(0), *sentences])).float().numpy()

    def _zeros(self, words: int) -> ndarray:
        return numpy.zeros((words, len(self.layers), self.width), dtype="float16")

    def _batches(self, sentences: list[list[str]]) -> Iterator[list[Window]]:
        """A window's padding depends on that window alone, and so does its result."""
        by_size = defaultdict(list)
        for window in self.pieces.windows(sentences):
            by_size[self._padded(len(window.pieces))].append(window)
        for size, windows in by_size.items():
            count = max(BATCH_PIECES * (1 if self.device == "cpu" else 16) // size, 1)
            yield from (windows[i : i + count] for i in range(0, len(windows), count))

    def _padded(self, size: int) -> int:
        return size if self.device == "cpu" else min(-(-size // 16) * 16, self.pieces.limit)

    def _run(self, batch: list[Window]) -> list[torch.Tensor]:
        shape = len(batch), self._padded(len(batch[0].pieces))
        ids, mask = torch.zeros((2, *shape), dtype=torch.long, device="cpu")
        ids += self.tokenizer.pad_token_id or 0
        for row, window in enumerate(batch):
            ids[row, : len(window.pieces)] = torch.tensor(window.pieces)
            mask[row, : len(window.pieces)] = 1
        states = self.model(
            input_ids=ids.to(self.device),
            attention_mask=mask.to(self.device),
            output_hidden_states=True,
        ).hidden_states
        stacked = torch.cat([states[layer] for layer in self.layers], dim=2)
        pooled = (
            torch.from_numpy(window.pooling()).to(self.device) @ own[: len(window.pieces)]
            for window, own in zip(batch, stacked, strict=True)
        )
        return [vectors.view(-1, len(self.layers), self.width) for vectors in pooled]

    @cached_property
    def _settings_files(self) -> dict[str, bytes]:
        with tempfile.TemporaryDirectory() as folder:
            self.model.config.save_pretrained(folder)
            self.tokenizer.save_pretrained(folder)
            return {path.name: path.read_bytes() for path in sorted(Path(folder).iterdir())}

    def check_saving(self) -> None:
        """Before any time is spent on training."""
        try:
            self._settings_files  # noqa: B018 (it is kept for `to_files`)
        except Exception as error:  # each architecture validates its config in its own way
            raise DepgenError(f"The encoder could not be saved after training: {error}") from error

    def to_files(self) -> dict[str, bytes]:
        """All that is needed to load it offline."""
        weights = {
            name: (x.half() if x.is_floating_point() else x.clone()).cpu().contiguous()
            for name, x in self.model.state_dict().items()
        }
        return self._settings_files | {WEIGHTS: safetensors.torch.save(weights, {"format": "pt"})}

    @classmethod
    def from_files(cls, files: dict[str, bytes], *settings: Any) -> "Encoder":
        with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
            for name, content in files.items():
                (Path(folder) / Path(name).name).write_bytes(content)
            encoder = cls(folder, *settings)
        # Hugging Face would write them in other words, and saving must give the same bytes again.
        encoder._settings_files = {name: own for name, own in files.items() if name != WEIGHTS}
        return encoder


def _cut_depth(config: Any, depth: int) -> None:
    """Some configs, such as ModernBERT's, also list the kind of each layer."""
    for name, value in list(vars(config).items()):
        if "layer" in name and isinstance(value, list) and len(value) == config.num_hidden_layers:
            setattr(config, name, value[:depth])
    config.num_hidden_layers = depth


def _of_like_length(windows: list[Window]) -> Iterator[list[Window]]:
    """From the longest on. Each pass reads all the weights, so some padding pays to save one."""
    batch, padding = list[Window](), 0
    for window in windows:
        if batch and (padding := padding + len(batch[0].pieces) - len(window.pieces)) > PADDING:
            yield batch
            batch, padding = [], 0
        batch.append(window)
    yield batch


def _chosen_layers(layers: Sequence[int] | None, depth: int) -> list[int]:
    """Syntax is richest in the middle, and the top third need not be run at all."""
    if layers is None:
        return sorted({max(round(depth * share), 1) for share in (1 / 3, 1 / 2, 2 / 3)})
    if not layers or min(layers) < 0 or not 1 <= max(layers) <= depth:
        raise DepgenError(f"`layers` must be among this encoder's 0 to {depth}, not {layers}.")
    return list(layers)


def _byte_product(layer: torch.nn.Linear, mean: ndarray, reach: ndarray) -> Callable:
    """A few inputs of a transformer are a hundred times the others, which rounding would erase.

    So half of each input's range is moved into the weights (SmoothQuant; Xiao et al., 2023).
    """
    weights, scales = layer.weight.numpy(), numpy.sqrt(reach + numpy.float32(1e-3))
    bias = weights @ mean + (0 if layer.bias is None else layer.bias.numpy())
    matrix, factors = Int8Matrix(weights * scales, bias), 1 / scales

    def forward(x: torch.Tensor) -> torch.Tensor:
        if x.requires_grad:  # above a tuned layer, as BERT's pooler is
            return torch.nn.functional.linear(x, layer.weight, layer.bias)
        rows = matrix.apply_scaled(x.flatten(0, -2).float().numpy(), mean, factors)
        return torch.from_numpy(rows).view(*x.shape[:-1], -1)

    return forward


def _is_at_hand(name: str, revision: str | None) -> bool:
    if Path(name).is_dir():
        return True
    return isinstance(try_to_load_from_cache(name, WEIGHTS, revision=revision), str)


@contextmanager
def _quietly(shows_progress: bool) -> Iterator[None]:
    """Leaving out the top layers is no cause for a warning, and only a download needs a bar."""
    logging = transformers.logging
    level, hides = logging.get_verbosity(), logging.is_progress_bar_enabled() and not shows_progress
    logging.set_verbosity_error()
    if hides:
        logging.disable_progress_bar()
    try:
        yield
    finally:
        logging.set_verbosity(level)
        if hides:
            logging.enable_progress_bar()
