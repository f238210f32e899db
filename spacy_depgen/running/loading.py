"""Loading a pipeline by its folder or its name."""

from pathlib import Path
from typing import Any

import spacy
from spacy.language import Language

from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..lang.fr.token_match import import_french
from ..storage import PIPELINES


def load(
    name: str | Path, *, labels: str | None = None, ents: bool = False, **settings: Any
) -> Language:
    """Load a pipeline that ships with the package, or any other that `spacy.load` can open.

    Args:
        name: "en", "fr" or "zh"; "en-trf", "fr-trf" or "zh-trf", which need the `transformers`
            extra; "fr-deep"; a folder; or an installed pipeline's name.
        labels: "spacy" for English trees in the scheme of spaCy's own pipelines, or "ud".
        ents: Whether to write the names to `doc.ents` too.
        **settings: Passed on to `spacy.load`, such as `exclude` or `config`.

    Returns:
        The pipeline.

    Examples:
        >>> nlp = load("fr")
        >>> [token.dep_ for token in nlp("Marie mange une pomme.")]
        ['nsubj', 'ROOT', 'det', 'obj', 'punct']
    """
    shipped = {path.name: path for path in PIPELINES.glob("*/")}
    found = shipped.get(name, name) if isinstance(name, str) else name
    meta = Path(found) / "meta.json"
    if meta.is_file() and spacy.util.load_meta(meta)["lang"] == "fr":
        import_french()
    chosen = {"labels": labels, "ents": ents}
    if own := {f"components.parser.{key}": value for key, value in chosen.items() if value}:
        settings["config"] = spacy.util.dict_to_dot(dict(settings.get("config", {}))) | own
    return spacy.load(found, **settings)


def load_or_explain(name: str | Path, overrides: dict[str, Any] | None = None) -> Language:
    """For commands, which end with one line in place of a traceback."""
    try:
        return load(name, config=overrides or {})
    except DepgenError:
        raise
    except Exception as error:  # spaCy's own files can be damaged in any number of ways
        raise DepgenError(f"Cannot load the pipeline '{name}': {str(error).strip()}") from error


def load_to_learn(name: str | Path, overrides: dict[str, Any] | None = None) -> Language:
    """For a pipeline that is to teach or to be trained. Its config keeps any `labels`, but its
    trees are compared with treebanks, and so must be in their scheme."""
    nlp = load_or_explain(name, overrides)
    for _, pipe in nlp.components:
        if isinstance(pipe, Parser):
            pipe.use_own_labels()
    return nlp


def language_class(code: str) -> type[Language]:
    if code == "fr":
        import_french()
    try:
        found = spacy.util.get_lang_class(code)
    except ImportError:
        raise DepgenError(f"spaCy has no language '{code}'. Use its code, or xx for any.") from None
    if found.lang != code:
        raise DepgenError(f"spaCy has no language '{code}'. Its code for that is '{found.lang}'.")
    return found
