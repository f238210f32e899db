"""The pipeline that a component was made in."""

import weakref
from functools import partial

from spacy.language import Language
from spacy.util import registry
from thinc.api import Optimizer

FINE_TUNING_SHARE = 0.2  # of a preset's highest learning rate


class Host:
    """Does not keep the pipeline alive, and is empty once pickled."""

    def __init__(self, nlp: Language | None = None) -> None:
        self._nlp = None if nlp is None else weakref.ref(nlp)
        if nlp is not None:
            # Saved configs cannot be changed after the fact, so the pipeline itself is mended.
            nlp.create_optimizer = partial(create_optimizer, nlp)

    def __call__(self) -> Language | None:
        return self._nlp and self._nlp()

    def __reduce__(self) -> tuple:
        return Host, ()


def create_optimizer(nlp: Language) -> Optimizer:
    """The optimizer for a loop of the user's own, as `resume_training` and `initialize` give it.

    spaCy's method leaves variables such as ${training.max_steps} unresolved. And a preset's rate
    warms up from 0, where such a loop would leave it, since only `spacy train` steps a schedule.
    """
    settings = dict(nlp.config.interpolate()["training"]["optimizer"])
    rate = settings.get("learn_rate")
    if settings["@optimizers"] == "depgen.Muon.v1":  # whose steps are tiny on a few sentences
        settings |= {"@optimizers": "depgen.AdamW.v1", "beta1": 0.9}
    if settings["@optimizers"].startswith("depgen.") and isinstance(rate, dict):
        settings["learn_rate"] = (
            FINE_TUNING_SHARE * rate["initial_rate"] if "initial_rate" in rate else rate
        )
    return registry.resolve({"optimizer": settings})["optimizer"]
