"""Running a pipeline over batches on every core, or on a Ray cluster."""

from .engine import ENGINES, Engine

__all__ = ["ENGINES", "Engine"]
