"""The presets' files. Each says only how it differs from those that it `extends`."""

import re
from pathlib import Path
from typing import Any

from thinc.api import Config

from ..errors import DepgenError, check_choice

_PACKAGE = Path(__file__).parent.parent
# The wheel holds the configs inside the package, and a checkout beside it.
CONFIGS = _PACKAGE / "configs" if (_PACKAGE / "configs").is_dir() else _PACKAGE.parent / "configs"
MAIN_PRESETS = ("trees", "graphs", "both", "roles", "all", "names", "linear")
SIZES = ("small", "medium", "large")
_SECTION = re.compile(r"^\[([\w.*-]+)\]", re.MULTILINE)


def preset_names() -> list[str]:
    return list(_files())


def _files() -> dict[str, Path]:
    folders = CONFIGS, CONFIGS / "papers", CONFIGS / "former"
    return {path.stem: path for folder in folders for path in sorted(folder.glob("*.cfg"))}


def load_preset(name: str, size: str | None = None, encoder: bool = False) -> Config:
    """name: of a preset or a .cfg file. encoder: put it over a transformer, if it has none."""
    settings = _read(name)
    own = settings.get("vars", {})
    if size is not None:
        check_choice("size", size, SIZES)
        if "instead" in own:
            return load_preset(own["instead"][size], None, encoder)
        if "sizes" not in own:
            raise DepgenError(f"--size is for the presets {', '.join(MAIN_PRESETS)}.")
        for part in own["sizes"][size]:
            _merge(settings, _read(part))
    if encoder and "sizes" in own and "extra" not in _embedding(settings):
        _merge(settings, _read("parts/encoder"))
    for key in ("sizes", "instead"):
        own.pop(key, None)
    if not own:
        settings.pop("vars", None)
    return Config(settings, is_interpolated=False)


def _embedding(settings: dict[str, Any]) -> dict[str, Any]:
    return settings["components"]["parser"]["model"]["tok2vec"]["embed"]


def _read(name: str) -> dict[str, Any]:
    path = _files().get(name) or (CONFIGS / f"{name}.cfg" if name.startswith("parts/") else None)
    if path is None and name.endswith(".cfg"):
        # Every preset used to lie directly in configs/.
        has_moved = not Path(name).exists() and Path(name).parent.name == "configs"
        path = _files().get(Path(name).stem, Path(name)) if has_moved else Path(name)
    if path is None:
        raise DepgenError(f"Unknown preset '{name}'. Use one of: {', '.join(preset_names())}.")
    text = _with_parent_sections(path.read_text("utf-8-sig"))
    own, settings = Config().from_str(text, interpolate=False), dict[str, Any]()
    for base in own.get("vars", {}).pop("extends", ()):
        _merge(settings, _read(base))
    return _merge(settings, own)


def _with_parent_sections(text: str) -> str:
    """spaCy wants every section above `[a.b.c]` to be there, even if it is empty."""
    _, *parts = _SECTION.split(text)
    sections = list(zip(parts[::2], parts[1::2], strict=True))
    paths = [name.split(".") for name, _ in sections]
    missing = {".".join(x[:end]) for x in paths for end in range(1, len(x))} - set(parts[::2])
    ordered = sorted(
        [*((x, "") for x in sorted(missing)), *sections], key=lambda x: x[0].count(".")
    )
    return "\n".join(f"[{name}]{body}" for name, body in ordered)


def _merge(settings: dict[str, Any], changes: dict[str, Any]) -> dict[str, Any]:
    for key, value in changes.items():
        if isinstance(value, dict) and isinstance(settings.get(key), dict):
            _merge(settings[key], value)
        else:
            settings[key] = value
    return settings
