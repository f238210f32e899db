"""Workers on this machine."""

import math
import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..errors import DepgenError
from .job import Job, Outcome

WINDOWS_WORKERS = 61  # the most that a pool may have there
_DIED = "A worker process died, perhaps for lack of memory. Try fewer --workers."
_job: Job


def available_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, cpu_quota() or sys.maxsize)


def cpu_quota(root: Path = Path("/sys/fs/cgroup")) -> int | None:
    """The cores' worth of time that a container allows, by cgroups of version 2 or 1."""
    for names in (["cpu.max"], ["cpu/cpu.cfs_quota_us", "cpu/cpu.cfs_period_us"]):
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((root / name).read_text() for name in names).split())
            return math.ceil(quota / period) if quota > 0 < period else None
    return None


class Processes:
    def __init__(self, job: Job, size: int) -> None:
        # A forked worker shares the loaded pipeline. Only Linux forks safely.
        context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
        size = min(size, WINDOWS_WORKERS) if sys.platform == "win32" else size
        self._others = set(multiprocessing.active_children())
        self.size, self._pool = size, ProcessPoolExecutor(size, context, _start, (job,))

    def submit(self, batch: Any) -> Future:
        try:
            return self._pool.submit(_run, batch)
        except BrokenProcessPool:
            raise DepgenError(_DIED) from None

    def result(self, ticket: Future) -> Outcome:
        try:
            return ticket.result()
        except BrokenProcessPool:
            raise DepgenError(_DIED) from None

    def close(self) -> None:
        """No result is wanted any more, so a worker is not left to finish its batch."""
        for worker in set(multiprocessing.active_children()) - self._others:
            worker.kill()
        # A worker that is killed as it sends a result would leave the pool waiting for the rest.
        self._pool._result_queue._writer.close()  # type: ignore[attr-defined]
        self._pool.shutdown(cancel_futures=True)


def _start(job: Job) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C ends
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    if (parent := multiprocessing.parent_process()) is not None:
        threading.Thread(target=_end_after, args=[parent.join], daemon=True).start()


def _end_after(wait: Callable[[], Any]) -> None:
    wait()
    os._exit(1)


def _run(batch: Any) -> Outcome:
    return _job.run(batch)
