"""`depgen`: the parser of a shipped pipeline, as a component of any other."""

import warnings
from typing import Any

from spacy.language import Language
from spacy.util import registry
from spacy.vocab import Vocab

from spacy_depgen_plugin.factories import LINK_THRESHOLD

from ..batch.layout import Layout
from ..components.credits import add_to_meta, credits_of
from ..components.neural.head import Parse
from ..components.neural.parser import Parser, settings_in
from ..errors import DepgenError, SchemeWarning
from ..facts.references.registry import ask_for_links, shipped_path
from ..neural.networks.loading import fits
from .loading import PIPELINES

LANGUAGES = ("en", "fr", "zh")
REFERENCES = "references"  # which `disable` may name beside the heads


def shipped_parser(nlp: Language, name: str, labels: str | None, **settings: Any) -> Parser:
    if nlp.lang not in LANGUAGES:
        raise DepgenError(
            f"No parser ships for the language '{nlp.lang}', only for {', '.join(LANGUAGES)}. "
            f"Train one with `depgen train trees TREEBANK --lang {nlp.lang} --output FOLDER`, and "
            "add it with `nlp.add_pipe('parser', source=spacy.load(FOLDER))`."
        )
    # The replaced parser is gone by now, and `nlp.config` would drop its entry before we read it.
    had_spacys = any(x.get("factory") == "parser" for x in nlp._config["components"].values())
    if labels is None and nlp.lang == "en" and had_spacys:
        warnings.warn(
            "This pipeline was made for spaCy's English labels, and will now get Universal "
            "Dependencies: `obj`, `obl` and `case` for `dobj`, `pobj` and `prep`, with "
            "prepositions and copulas below their phrases. Patterns and rules that name the old "
            "labels will not match. Pass config={'labels': 'spacy'} to keep them, or 'ud' to hide "
            "this warning.",
            SchemeWarning,
            stacklevel=2,
        )
    folder = PIPELINES / nlp.lang
    guest = GuestParser(nlp.vocab, name, settings_in(folder), labels=labels, **settings)
    guest.from_disk(folder / "parser")
    guest.added_to(nlp)
    add_to_meta(nlp.meta, credits_of(folder))
    return guest


class GuestParser(Parser):
    """It is saved with its network's config, so it loads whatever a later release ships."""

    def __init__(self, vocab: Vocab, name: str, config: dict, **chosen: Any) -> None:
        """chosen: the settings of the factory `depgen`, which outrank the config's."""
        self.config, self.chosen = config, chosen
        settings = {key: value for key, value in config.items() if key != "factory"}
        disabled = [x for x in chosen["disable"] if x != REFERENCES]
        super().__init__(vocab, name, **registry.resolve(settings | chosen | {"disable": disabled}))
        self.resolves = REFERENCES not in chosen["disable"] and shipped_path(vocab.lang).exists()
        if self.tags:  # the roles and the labels of spaCy are read off our own tags
            self.tags.is_guest = self.tags.cfg["overwrite_tags"] = True

    def _annotate(self, layout: Layout, parse: Parse) -> None:
        """It stands for the whole pipeline, so that facts are the same here as there."""
        parse.has_rivals = (nlp := self.host()) is not None and len(nlp.components) > 1
        super()._annotate(layout, parse)
        for doc in filter(len, layout.docs) if self.resolves else ():
            ask_for_links(doc, self.vocab.lang, LINK_THRESHOLD)

    def parts(self) -> dict[str, Any]:
        return super().parts() | {"config": self.config}

    def _fill(self, state: dict[str, Any]) -> None:
        """The factory has filled the network, and Thinc cannot fill it again in another shape."""
        config = state.get("config", self.config)
        if config != self.config or (self.is_trained and not fits(self.model, state["network"])):
            host = self.host
            GuestParser.__init__(self, self.vocab, self.name, config, **self.chosen)
            self.host = host
        super()._fill(state)
