"""What the trained tokenizers share: how they are stored, and when they may learn."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.training import Example

from ... import storage
from ...batch.gold import is_placeholder
from ...formats.files import replacing


def examples_to_learn(
    get_examples: Callable[[], Iterable[Example]], nlp: Language | None, is_trained: bool
) -> list[Example]:
    """spaCy initializes the tokenizer whenever any component is. A trained one starts anew only
    along with all of our components, since they have learned from its tokens."""
    examples = [example for example in get_examples() if len(example.reference)]
    if not examples or is_placeholder(examples):
        return []
    if not is_trained or nlp is None or not nlp.components:
        return examples
    ours = [(name, pipe) for name, pipe in nlp.components if hasattr(pipe, "learns_from")]
    is_anew = [name in nlp.pipe_names and pipe.learns_from(examples) for name, pipe in ours]
    return examples if is_anew and all(is_anew) else []


class StoredTokenizer(ABC):
    @abstractmethod
    def _state(self) -> dict[str, Any]: ...

    @abstractmethod
    def _restore(self, state: dict[str, Any]) -> None: ...

    def to_bytes(self, **settings: Any) -> bytes:
        return storage.dumps(self._state())

    def from_bytes(self, data: bytes, **settings: Any) -> Any:
        return self._load(data, "The stored tokenizer")

    def to_disk(self, path: str | Path, **settings: Any) -> None:
        with replacing(path) as temporary:
            temporary.write_bytes(self.to_bytes())

    def from_disk(self, path: str | Path, **settings: Any) -> Any:
        return self._load(Path(path).read_bytes(), str(path))

    def _load(self, data: bytes, source: str) -> Any:
        state = storage.loads(data, source)
        with storage.reporting_damage(source):
            if lender := state.get(storage.LENDER):
                return self.from_disk(storage.PIPELINES / lender / "tokenizer")
            self._restore(state)
        return self
