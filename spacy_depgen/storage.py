"""The stored form of models and lexicons: a header, then compressed MessagePack. No pickle."""

import struct
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, ClassVar, TypeVar

import numpy
import srsly

from .errors import DepgenError, MissingEncoderError, MissingExtraError

MAGIC = b"DEPGEN"
FORMAT_VERSION = 4  # each adds classes and parts to the one before, which is read as it is
MAX_COMPRESSED = 100_000_000  # bytes; a transformer would take long to shrink by very little
BLOCK, WORTHWHILE = 1 << 17, 0.8
PIPELINES = Path(__file__).parent / "pipelines"
# In a stored state: the shipped pipeline that has the parts which this one leaves out.
LENDER = "lender"
RETIRED = ("context_lemmas",)  # classes in released files that nothing needs any more
_HEADER = struct.Struct(f"<{len(MAGIC)}sH")

_NESTED = (list, dict)
_classes: dict[str, type] = {}
_names: dict[type, str] = {}
T = TypeVar("T", bound=type)


def storable(name: str) -> Callable[[T], T]:
    """Let a class be stored under `name`: its `__getstate__()`, or else its attributes."""

    def register(cls: T) -> T:
        _classes[name], _names[cls] = cls, name
        return cls

    return register


def public_attributes(value: Any) -> dict[str, Any]:
    """A `__getstate__` for classes whose attributes with an underscore can be worked out again."""
    return {name: x for name, x in vars(value).items() if not name.startswith("_")}


class Stored:
    """Each class names only the attributes that it adds, and those of all its bases are saved."""

    stored: ClassVar[tuple[str, ...]] = ()
    optional: ClassVar[tuple[str, ...]] = ()  # stored too, and None where a file lacks them

    @classmethod
    def stored_parts(cls, kind: str = "stored") -> list[str]:
        return [name for base in reversed(cls.__mro__) for name in vars(base).get(kind, ())]

    def parts(self) -> dict[str, Any]:
        names = self.stored_parts() + self.stored_parts("optional")
        return {name: getattr(self, name) for name in names}

    def restore(self, state: dict[str, Any]) -> None:
        parts = {name: state[name] for name in self.stored_parts()}
        vars(self).update(parts, **{x: state.get(x) for x in self.stored_parts("optional")})


def dumps(value: Any) -> bytes:
    return _HEADER.pack(MAGIC, FORMAT_VERSION) + _compressed(srsly.msgpack_dumps(_encode(value)))


def _compressed(data: bytes) -> bytes:
    """A zlib stream in which the blocks that hardly shrink are left as they are. Those are a
    network's weights, and inflating them would take a third of a pipeline's loading time."""

    def deflated(block: bytes, level: int, mode: int = zlib.Z_SYNC_FLUSH) -> bytes:
        deflater = zlib.compressobj(level, wbits=-zlib.MAX_WBITS)
        return deflater.compress(block) + deflater.flush(mode)

    parts = [zlib.compress(b"", 1)[:2]]  # zlib's header
    for block in (data[start : start + BLOCK] for start in range(0, len(data), BLOCK)):
        small = deflated(block, 1) if len(data) < MAX_COMPRESSED else block
        parts.append(small if len(small) < WORTHWHILE * len(block) else deflated(block, 0))
    return b"".join(
        [*parts, deflated(b"", 0, zlib.Z_FINISH), zlib.adler32(data).to_bytes(4, "big")]
    )


def loads(data: bytes, source: str) -> Any:
    if len(data) < _HEADER.size or not data.startswith(MAGIC):
        raise DepgenError(f"{source} is damaged, or was not saved by spacy-depgen.")
    version = _HEADER.unpack_from(data)[1]
    if not 1 <= version <= FORMAT_VERSION:
        raise DepgenError(
            f"{source} has format version {version}, and this release reads up to "
            f"{FORMAT_VERSION}. Upgrade spacy-depgen."
        )
    with reporting_damage(source):
        return _decode(srsly.msgpack_loads(zlib.decompress(data[_HEADER.size :])))


@contextmanager
def reporting_damage(source: str) -> Iterator[None]:
    try:
        yield
    except (MissingEncoderError, MissingExtraError):
        raise
    except (zlib.error, ValueError, LookupError, TypeError, AttributeError, OverflowError) as error:
        cause = f"{type(error).__name__}: {error}"
        raise DepgenError(f"{source} is damaged or does not fit the config ({cause}).") from error


def _encode(value: Any) -> Any:
    if isinstance(value, numpy.ndarray):
        return _encode_array(value)
    if type(value) in _names:
        state = value.__getstate__() if "__getstate__" in vars(type(value)) else vars(value)
        return {"@object": _names[type(value)], "state": _encode(state)}
    if isinstance(value, dict):
        return {key: _encode(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_encode(item) for item in value]
    return value.item() if isinstance(value, numpy.generic) else value


def _encode_array(array: numpy.ndarray) -> dict[str, Any]:
    stored = array.astype(array.dtype.newbyteorder("<"), copy=False)
    if array.dtype == "float32":
        with numpy.errstate(over="ignore"):
            halved = array.astype("<f2")
        if numpy.array_equal(halved, array):  # half the size at no loss
            stored = halved
    return {
        "@array": array.dtype.name,
        "as": stored.dtype.str,
        "shape": list(array.shape),
        "data": stored.tobytes(),
    }


def rounded(matrix: numpy.ndarray) -> dict[str, Any]:
    """Stands for a matrix of weights in what `dumps` is given, at a byte for each weight."""
    scales = abs(matrix).max(axis=-1, keepdims=True) / 127
    steps = numpy.rint(matrix / numpy.where(scales > 0, scales, 1)).astype("int8")
    return _encode_array(steps) | {"@array": matrix.dtype.name, "scales": _encode_array(scales)}


def _decode(value: Any) -> Any:
    if isinstance(value, list):
        return [_decode(item) if isinstance(item, _NESTED) else item for item in value]
    if not isinstance(value, dict):
        return value
    if "@array" in value:
        if not {numpy.dtype(value[key]).kind for key in ("@array", "as")} <= set("biuf"):
            raise ValueError("an array is not numeric")
        stored = numpy.frombuffer(value["data"], dtype=value["as"])
        array = stored.reshape(value["shape"]).astype(value["@array"])
        return array * _decode(value["scales"]) if "scales" in value else array
    if "@object" in value:
        if value["@object"] in RETIRED:
            return None
        restored: Any = object.__new__(_classes[value["@object"]])
        getattr(restored, "__setstate__", vars(restored).update)(_decode(value["state"]))
        return restored
    return {key: _decode(item) for key, item in value.items()}
