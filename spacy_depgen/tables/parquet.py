"""Rows as a Parquet file, with a type for each column."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from spacy.util import minibatch

from ..errors import MissingExtraError
from ..formats.files import replacing

GROUP_ROWS = 20_000  # which are held in memory at a time
TYPES = dict.fromkeys(("page", "start", "end", "count", "documents"), "int64")
TYPES |= {"negated": "bool", "asserted": "bool", "confidence": "float64"}


def library() -> Any:
    try:
        import pyarrow.parquet
    except ImportError:
        raise MissingExtraError(
            "Parquet needs the `parquet` extra: pip install '.[parquet]'."
        ) from None
    return pyarrow


def write_parquet(columns: Sequence[str], rows: Iterable[Sequence[Any]], path: Path) -> None:
    arrow = library()
    schema = arrow.schema([(name, TYPES.get(name, "string")) for name in columns])
    with replacing(path) as temporary, temporary.open("wb") as stream:
        writer = arrow.parquet.ParquetWriter(stream, schema)
        for group in minibatch(rows, GROUP_ROWS):
            writer.write_table(
                arrow.table(list(map(list, zip(*group, strict=True))), schema=schema)
            )
        writer.close()
