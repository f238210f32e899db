"""A new pipeline with the tokenizer, dictionary, variants and rolesets of a trained one."""

from copy import deepcopy

from spacy import util
from spacy.language import Language
from spacy.training.initialize import init_vocab
from thinc.api import Config, fix_random_seed

from ..components.base import Component
from ..running.parsing import layers
from .presets import embed_entries, tags_words


def initialized_like(source: Language, config: Config, teacher: Language | None = None) -> Language:
    """In place of spaCy's `init_nlp`, since a config cannot hold those parts.

    teacher: whose rolesets it takes, if not the source's.
    """
    ours = [pipe for _, pipe in source.pipeline if isinstance(pipe, Component)]
    dictionary = next(filter(None, (pipe.dictionary for pipe in ours)), None)
    variants = next(filter(None, (getattr(pipe, "variants", None) for pipe in ours)), None)
    config["nlp"]["tokenizer"] = source.config.interpolate()["nlp"]["tokenizer"]
    for component in filter(tags_words, config["components"].values()) if dictionary else ():
        embed_entries(component)
    fix_random_seed(config.interpolate()["training"]["seed"] or 0)
    nlp = util.load_model_from_config(config, auto_fill=True)
    nlp.tokenizer.from_bytes(source.tokenizer.to_bytes(exclude=["vocab"]), exclude=["vocab"])
    filled = nlp.config.interpolate()
    init_vocab(nlp, vectors=filled["initialize"]["vectors"])
    (corpus,) = util.resolve_dot_names(filled, [filled["training"]["train_corpus"]])
    examples = list(corpus(nlp))
    for name, pipe in nlp.pipeline:
        settings = dict(filled["initialize"]["components"].get(name, {}))
        if tags_words(filled["components"][name]):
            settings |= {
                "dictionary": settings.get("dictionary") or dictionary,
                "variants": settings.get("variants") or variants,
            }
        if getattr(pipe, "roles", None) and (known := layers(teacher or source, "roles")):
            settings["rolesets"] = settings.get("rolesets") or deepcopy(known[0].classes.senses)
        pipe.initialize(lambda: examples, nlp=nlp, **settings)
    return nlp
