"""Documents with coreference, from CoNLL-U files that have CorefUD's `Entity` in MISC."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ..errors import FormatError
from .sentence import Sentence, misc_value
from .treebank import read

PARTIAL = "partial_coreference"  # the key of a comment on a document that marks only some entities
_BRACKET = re.compile(r"\(([^()-]+)[^()]*(\))?|([^()]+)\)")
_PIECE = re.compile(r"\[\d+/\d+\]$")  # of a mention that has gaps


@dataclass
class Document:
    text: str = ""
    mentions: list[tuple[int, int, str]] = field(default_factory=list)  # start, end and entity
    is_partial: bool = False


def documents(path: str | Path, encoding: str | None = None) -> Iterator[Document]:
    own = Document()
    for sentence in read(path, encoding=encoding):
        keys = {line[1:].split()[0] for line in sentence.comments if line[1:].strip()}
        if "newdoc" in keys and own.text:
            yield own
            own = Document()
        own.is_partial |= PARTIAL in keys
        own.text = own.text.rstrip() + "\n\n" if own.text and "newpar" in keys else own.text
        _add(sentence, own)
    if own.text:
        yield own


def _add(sentence: Sentence, document: Document) -> None:
    starts, text = defaultdict[str, list[int]](list), ""
    for token in sentence.tokens():
        start = len(document.text) + len(text)
        text += token.form + " " * token.space_after
        for word in sentence.words[token.first - 1 : token.last]:
            for opened, is_closed, closed in _BRACKET.findall(
                misc_value(word.misc, "Entity") or ""
            ):
                if opened:
                    starts[opened].append(start)
                # The other end may lie on an empty node, which has no place in the text.
                if (entity := opened if is_closed else closed) and starts[entity]:
                    mention = starts[entity].pop(), start + len(token.form), _PIECE.sub("", entity)
                    document.mentions.append(mention)
                elif entity and not sentence.empty_nodes:
                    raise FormatError(*sentence.origin, f"entity {entity} ends, and never began")
    document.text += text
