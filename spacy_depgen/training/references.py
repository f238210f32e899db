"""`depgen train references`: a pipeline whose model of pronouns is fitted on CorefUD files."""

from collections.abc import Sequence
from pathlib import Path

from spacy.language import Language

from ..components.references import fitting
from ..components.references.component import FACTORY, References
from ..errors import DepgenError
from ..facts.references.ranker import Ranker
from ..formats import corefud
from ..formats.corpus import HELD_OUT_EVERY
from ..formats.paths import files_in
from ..running.loading import load, load_or_explain
from ..running.parsing import makes_trees
from .presets import Request
from .saving import replacing_folder

PRESET = "references"


def annotated(
    nlp: Language, paths: Sequence[str | Path], encoding: str | None = None
) -> list[fitting.Annotated]:
    """The files' own trees are not used, since the model must cope with the parser's."""
    documents = [x for path in files_in(paths) for x in corefud.documents(path, encoding)]
    if paths and not any(x.mentions for x in documents):
        raise DepgenError(
            f"There is no `Entity=` in the MISC column of {', '.join(map(str, paths))}."
        )
    docs = nlp.pipe((x.text for x in documents), batch_size=4)
    return list(map(fitting.Annotated.of, documents, docs))


def scores(ranker: Ranker, documents: list[fitting.Annotated], threshold: float) -> str:
    probs, right, wanted = fitting.judged(ranker, documents)
    given, count = (probs >= threshold).sum(), right[probs >= threshold].sum()
    precision, recall = 100 * count / max(given, 1), 100 * count / max(wanted, 1)
    return f"threshold {threshold:.2f}  precision {precision:.1f}  recall {recall:.1f}"


def train_references(request: Request, output: Path) -> None:
    if request.base is None:
        raise DepgenError("Name the pipeline that is to get the model, as in --from en.")
    with replacing_folder(output) as folder:
        parser = load_or_explain(request.base)
        if not makes_trees(parser):
            raise DepgenError(f"'{request.base}' makes no trees, from which pronouns are resolved.")
        train, dev = (annotated(parser, x, request.encoding) for x in (request.train, request.dev))
        if not dev:
            dev = train[1::HELD_OUT_EVERY]
            del train[1::HELD_OUT_EVERY]
        ranker = fitting.calibrated(fitting.fit(train), dev)
        # A fresh copy has none of the files' words in its vocabulary.
        nlp = load(request.base, config=request.overrides)
        own = (pipe for _, pipe in nlp.components if isinstance(pipe, References))
        component = next(own, None) or nlp.add_pipe(FACTORY, PRESET)
        component.use(ranker)
        print(f"dev  {scores(ranker, dev, component.threshold)}")
        nlp.to_disk(folder)
    print(f"Saved the pipeline to {output}")
