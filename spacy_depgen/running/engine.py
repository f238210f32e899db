"""An ordered map over batches, with a bounded number of them under way."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import chain, islice
from typing import Any, TypeVar

from spacy.language import Language

from ..errors import check_choice
from ..neural.embeddings.transformer import encoders_in
from .cluster import Cluster
from .job import Job
from .processes import Processes, available_cores

ENGINES = ("local", "ray")
BATCHES_PER_WORKER = 3  # enough that none waits while an earlier result is being used

Batch = TypeVar("Batch")
Result = TypeVar("Result")


@dataclass(frozen=True)
class Engine:
    name: str = "local"
    workers: int | None = None  # None: one for each core

    def __post_init__(self) -> None:
        check_choice("engine", self.name, ENGINES)

    @property
    def local_workers(self) -> int:
        return (self.workers if self.name == "local" else None) or available_cores()

    def map(
        self, task: Callable[[Language, Batch], Result], nlp: Language, batches: Iterable[Batch]
    ) -> Iterator[Result]:
        """`task(nlp, batch)` for each batch, in order and once each."""
        job, batches = Job(nlp, task), iter(batches)
        if self.name == "ray":
            return _in_order(Cluster(job, self.workers), batches)
        first = list(islice(batches, 2))
        if self.local_workers == 1 or len(first) < 2 or not _survives_fork(nlp):
            return (task(nlp, batch) for batch in chain(first, batches))
        return _in_order(Processes(job, self.local_workers), chain(first, batches))


def _survives_fork(nlp: Language) -> bool:
    models = (getattr(pipe, "model", None) for _, pipe in nlp.pipeline)
    return all(encoder.survives_fork for model in models for encoder in encoders_in(model))


def _in_order(pool: Cluster | Processes, batches: Iterable[Any]) -> Iterator[Any]:
    tickets: deque[Any] = deque()
    with closing(pool):
        for batch in batches:
            tickets.append(pool.submit(batch))
            if len(tickets) >= BATCHES_PER_WORKER * pool.size:
                yield pool.result(tickets.popleft()).unwrap()
        while tickets:
            yield pool.result(tickets.popleft()).unwrap()
