"""Averaging a parser's new weights with its old ones, so that it forgets less."""

from itertools import islice
from pathlib import Path

from ..components.neural.parser import Parser
from ..formats.corpus import read_part
from ..neural.dense import param
from ..running.loading import load_to_learn
from .changes import agreement_scores

NEW_SHARES = (0.85, 0.7, 0.55)  # of the trained weights
KEPT_ARCS, SENTENCES = 97.5, 1000  # in percent, and how much of the general text is checked


def save_average(start: Path, new: Parser, general: Path | None, folder: Path) -> None:
    """With the largest share of `new` that leaves the general text's parses much as they were.

    start: the pipeline before training. general: sentences as it parsed them.
    """
    sample = list(islice(read_part([general]), SENTENCES)) if general else []
    for share in NEW_SHARES:
        result = load_to_learn(start)
        average_into(result.get_pipe(new.name), new, share)
        result.to_disk(folder)  # before parsing adds the text's words to its vocabulary
        if not sample:
            return
        scores = agreement_scores(load_to_learn(folder), sample)
        if next(iter(scores.values()), 0) >= KEPT_ARCS:  # of the trees, or else of the graphs
            return


def average_into(old: Parser, new: Parser, share: float) -> None:
    """Give `old` the weighted average of both networks, which forgets far less than `new` does
    (Wortsman et al., 2022). It keeps its calibration, and gains the words that only `new` has."""
    for own, other in zip(old.model.walk(), new.model.walk(), strict=True):
        for name in own.param_names:
            before, weights = param(own, name), param(other, name).copy()
            weights[: len(before)] = share * weights[: len(before)] + (1 - share) * before
            own.set_param(name, weights.astype("float16").astype("float32"))  # which stores in half
        if own.name == "depgen.word_embed":
            own.attrs.update({name: other.attrs[name] for name in ("keys", "counts")})
