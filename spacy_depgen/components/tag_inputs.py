"""The tags that a model reads, and what stands in for those that its treebank lacked."""

from collections.abc import Iterable

import numpy

from ..errors import DepgenError
from ..storage import storable
from ..text import ragged
from ..text.words import COLUMNS, FEATURE_COLUMNS, FORM, TAG_COLUMNS, Words

STAND_INS = {"pos": "tag", "tag": "pos", "lemma": "lower"}
DESCRIPTIONS = {
    "pos": "parts of speech (token.pos_)",
    "tag": "fine tags (token.tag_)",
    "morph": "morphology (token.morph)",
    "lemma": "lemmas (token.lemma_)",
}


@storable("tag_inputs")
class TagInputs:
    def __init__(self, attributes: Iterable[str], training: Words) -> None:
        read = {"morph" if name in (*FEATURE_COLUMNS, "feats") else name for name in attributes}
        read |= {"lemma", "pos"} if "class" in read else set()
        self.present = [name for name in TAG_COLUMNS if _is_informative(training, name)]
        stand_ins = {STAND_INS.get(name) for name in read if name not in self.present}
        self.required = [name for name in self.present if name in read | stand_ins]

    def prepare(self, words: Words, component: str | None = None) -> Words:
        """Put the stand-ins into the table. With `component`, check first that nothing is amiss."""
        for name in self.required if component and len(words.values) else ():
            column = words.values[:, TAG_COLUMNS[name]]
            if not numpy.maximum.reduceat(column, ragged.starts_of(words.lengths)).all():
                raise DepgenError(
                    f"'{component}' needs {DESCRIPTIONS[name]}, and a sentence has none. Put a "
                    "component that sets them, such as depgen_tagger, before it in the pipeline, "
                    "or give it Docs that have them."
                )
        table = words.table
        for name in TAG_COLUMNS.keys() - self.present:
            other = STAND_INS.get(name, "")
            is_there = other == "lower" or other in self.present
            table[:, COLUMNS[name]] = table[:, COLUMNS[other]] if is_there else 0
        return words


def _is_informative(words: Words, name: str) -> bool:
    column = words.values[:, TAG_COLUMNS[name]]
    given = column != 0
    copies_form = (column == words.values[:, FORM])[given].all()
    return len(numpy.unique(column[given])) > 1 and not copies_form
