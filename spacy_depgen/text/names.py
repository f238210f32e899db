"""Named entities: where a Doc keeps them, and their tags in the IOB schemes."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from spacy.tokens import Doc, Span, SpanGroup

KEY = "names"  # in `doc.spans`
OUTSIDE = "O"


class Name(NamedTuple):
    """By the numbers of its first and last word or token."""

    first: int
    last: int
    label: str


def by_characters(doc: Doc) -> list[tuple[int, int, str]]:
    """The start, end and label of each of `doc.spans["names"]`."""
    group = doc.spans.get(KEY)
    # spaCy does not move a group's spans when tokens are merged, so the group notes their places.
    if group is not None and group.attrs.get("tokens", len(doc)) != len(doc):
        return [tuple(name) for name in group.attrs["characters"]]
    return [(x.start_char, x.end_char, x.label_) for x in group or ()]


def read(doc: Doc) -> list[Name] | None:
    """`doc.spans["names"]`, or else `doc.ents`. None if neither has been set."""
    if KEY in doc.spans:
        spans = [doc.char_span(*x, alignment_mode="expand") for x in by_characters(doc)]
    elif doc.has_annotation("ENT_IOB"):
        spans = doc.ents
    else:
        return None
    return sorted(Name(x.start, x.end - 1, x.label_) for x in spans if x)


def write(doc: Doc, names: Iterable[tuple[int, int, str]]) -> None:
    spans, places = [], []
    for first, last, label in names:
        spans.append(span := Span(doc, first, last + 1, label))
        places.append((span.start_char, span.end_char, label))
    doc.spans[KEY] = SpanGroup(
        doc, name=KEY, attrs={"tokens": len(doc), "characters": places}, spans=spans
    )


def from_tags(tags: Sequence[str]) -> list[Name]:
    """From IOB1, IOB2, BILUO or BIOES tags. Words count from 0."""
    names: list[Name] = []
    is_open = False
    for number, tag in enumerate(tags):
        prefix, _, label = tag.partition("-")
        if is_open and prefix in "ILE" and label == names[-1].label:
            names[-1] = names[-1]._replace(last=number)
        elif label:
            names.append(Name(number, number, label))
        is_open = bool(label) and prefix in "BI"
    return names


def to_tags(names: Iterable[Name], size: int) -> list[str]:
    """IOB2. Of names that overlap, the first stays."""
    tags = [OUTSIDE] * size
    for first, last, label in names:
        if set(tags[first : last + 1]) == {OUTSIDE}:
            tags[first : last + 1] = [f"B-{label}", *[f"I-{label}"] * (last - first)]
    return tags
