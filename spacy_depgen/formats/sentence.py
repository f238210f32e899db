"""A treebank sentence, whatever its format. Cells keep their text, so files round-trip."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from ..errors import FormatError
from ..graph.propositions import Proposition
from ..text.names import OUTSIDE, Name, from_tags, to_tags
from . import role_cells as roles

MISSING = "_"
ROOT_LABEL = "root"
FALLBACK_LABEL = "dep"  # for an arc that no model chose
NO_SPACE = "SpaceAfter=No"
GRAPH_COLUMN = "GRAPH:"  # and then a name: a further graph, written as DEPS is
NAME_COLUMN, NAME_TAG = "NER", re.compile(r"O|[BILUES]-[^\s|]+")
HEAD_PROB_KEY, TREE_PROB_COMMENT = "HeadProb", "# tree_prob = "


@dataclass(slots=True)
class Word:
    """A row of a treebank, with the columns of CoNLL-U as attributes. A missing cell is "_".

    Examples:
        >>> Word("dort", "dormir", "VERB", head=0, deprel="root").feats
        '_'
    """

    form: str
    lemma: str = MISSING
    upos: str = MISSING
    xpos: str = MISSING
    feats: str = MISSING
    head: int | None = None  # words count from 1, and 0 is the root
    deprel: str = MISSING
    deps: str = MISSING
    misc: str = MISSING


class Arc(NamedTuple):
    head: int  # 0 for a top
    dependent: int
    label: str


class Multiword(NamedTuple):
    """One token of the text that stands for the words first..last."""

    first: int
    last: int
    cells: list[str]  # the columns after ID

    @property
    def form(self) -> str:
        return self.cells[0]


class EmptyNode(NamedTuple):
    id: str  # such as "8.1"
    word: Word


class SurfaceToken(NamedTuple):
    form: str
    first: int
    last: int
    space_after: bool


@dataclass
class Sentence:
    """A treebank's sentence. `tree()` and `graph()` list its arcs as (head, dependent, label), with
    words counted from 1 and 0 for the root. `text` is its text.

    Attributes:
        words: Its words, without multiword tokens and empty nodes.
        comments: The lines above it.

    Examples:
        >>> sentence = next(spacy_depgen.formats.read("assets/samples/fr.conllu"))
        >>> sentence.text, tuple(sentence.tree()[0])
        ('Le chat dort.', (2, 1, 'det'))
    """

    words: list[Word]
    comments: list[str] = field(default_factory=list)  # whole lines, with their "#"
    multiwords: list[Multiword] = field(default_factory=list)
    empty_nodes: list[EmptyNode] = field(default_factory=list)
    arcs: list[Arc] | None = None  # a graph that is not held in the words' `deps`
    # SemEval-2016 repeats a word for each arc, and now and then with other tags.
    odd_rows: dict[Arc, Word] = field(default_factory=dict)
    # A parser's probabilities by (head, dependent), where it has them.
    tree_probs: dict[tuple[int, int], float] = field(default_factory=dict, compare=False)
    graph_probs: dict[tuple[int, int], float] = field(default_factory=dict, compare=False)
    tree_prob: float | None = field(default=None, compare=False)  # that all heads are right
    origin: tuple[str, int] = field(default=("the input", 0), compare=False)  # file, line
    format: str | None = field(default=None, compare=False)  # of that file
    extra_columns: tuple[str, ...] = field(default=(), compare=False)  # whose cells are in MISC

    def comment(self, key: str) -> str | None:
        for line in self.comments:
            name, equals, value = line[1:].partition("=")
            if equals and name.strip() == key:
                return value.strip()
        return None

    def tokens(self) -> list[SurfaceToken]:
        ranges = {multiword.first: multiword for multiword in self.multiwords}
        tokens, first = [], 1
        while first <= len(self.words):
            form, last, misc = self.words[first - 1].form, first, self.words[first - 1].misc
            if first in ranges:
                form, last, misc = ranges[first].form, ranges[first].last, ranges[first].cells[-1]
            tokens.append(SurfaceToken(form, first, last, NO_SPACE not in misc.split("|")))
            first = last + 1
        return tokens

    @property
    def text(self) -> str:
        return "".join(token.form + " " * token.space_after for token in self.tokens()).rstrip()

    @property
    def has_tree(self) -> bool:
        return any(word.head is not None for word in self.words)

    @property
    def has_graph(self) -> bool:
        return self.arcs is not None or any(":" in word.deps for word in self.words)

    def set_graph(self, scored_arcs: Iterable[tuple[Arc, float | None]]) -> None:
        probs = dict(scored_arcs)
        self.arcs = list(probs)
        self.graph_probs = {arc[:2]: prob for arc, prob in probs.items() if prob is not None}

    def propositions(self) -> list[Proposition] | None:
        """Its predicates with their arguments, or None if its semantic roles are unknown."""
        return roles.read(self)

    def set_propositions(self, propositions: Iterable[Proposition] | None) -> None:
        roles.write(self, propositions)

    def names(self) -> list[Name] | None:
        """Its named entities, with words counted from 0, or None if they are unknown."""
        if NAME_COLUMN not in self.words[0].misc:
            return None
        tags = [misc_value(word.misc, NAME_COLUMN) or OUTSIDE for word in self.words]
        if wrong := next((tag for tag in tags if not NAME_TAG.fullmatch(tag)), None):
            raise FormatError(
                *self.origin, f"{NAME_COLUMN} holds '{wrong}', not O or a tag like B-PER"
            )
        return from_tags(tags)

    def set_names(self, found: Iterable[Name] | None) -> None:
        others = tuple(name for name in self.extra_columns if name != NAME_COLUMN)
        self.extra_columns = others if found is None else (*others, NAME_COLUMN)
        if found is not None or NAME_COLUMN in self.words[0].misc:
            tags = to_tags(found or (), len(self.words))
            for word, tag in zip(self.words, tags, strict=True):
                cell = None if found is None else re.sub(r"[\s|]", "_", tag)
                word.misc = with_misc(word.misc, NAME_COLUMN, cell)

    def named_graphs(self) -> dict[str, list[Arc]]:
        """The graphs that it has besides the main one."""
        graphs: dict[str, list[Arc]] = {}
        for number, word in enumerate(self.words, 1):
            items = word.misc.split("|") if GRAPH_COLUMN in word.misc else ()
            for key, _, cell in (x.partition("=") for x in items if x.startswith(GRAPH_COLUMN)):
                for head, label in split_deps(cell.replace(roles.SEPARATOR, "|")):
                    if not (head.isdecimal() and len(head) < 10 and int(head) <= len(self.words)):
                        raise FormatError(*self.origin, f"{key} of word {number} names no word")
                    name = key.removeprefix(GRAPH_COLUMN).lower()
                    graphs.setdefault(name, []).append(Arc(int(head), number, label))
        return graphs

    def set_named_graph(self, name: str, arcs: Iterable[Arc]) -> None:
        column, cells = GRAPH_COLUMN + name.upper(), [list[str]() for _ in self.words]
        for head, dependent, label in sorted(arcs):
            cells[dependent - 1].append(f"{head}:{label}")
        for word, own in zip(self.words, cells, strict=True):
            word.misc = with_misc(word.misc, column, roles.SEPARATOR.join(own) or None)
        self.extra_columns = tuple(dict.fromkeys([*self.extra_columns, column]))

    def write_confidence(self) -> None:
        """Put the tree's probabilities where CoNLL-U keeps them: in MISC and a comment."""
        for (_, dependent), prob in self.tree_probs.items():
            word = self.words[dependent - 1]
            word.misc = with_misc(word.misc, HEAD_PROB_KEY, f"{prob:.3f}")
        if self.tree_prob is not None:
            self.comments = [*self.comments, f"{TREE_PROB_COMMENT}{self.tree_prob:.3f}"]

    def tree(self) -> list[Arc]:
        numbered = enumerate(self.words, 1)
        return [Arc(word.head, i, word.deprel) for i, word in numbered if word.head is not None]

    def graph(self, collapse: bool = True) -> list[Arc]:
        """The graph's arcs, or else the tree's.

        collapse: replace each path through empty nodes by one arc labelled like `conj>nsubj`, as
            in the IWPT shared tasks. Otherwise leave such paths out, as `udeval` does.
        """
        if self.arcs is not None or not self.has_graph:
            return self.tree() if self.arcs is None else self.arcs
        empty = {node.id: split_deps(node.word.deps) for node in self.empty_nodes}
        arcs = []
        for dependent, word in enumerate(self.words, 1):
            paths: list[tuple[str, str, tuple]] = [(*arc, ()) for arc in split_deps(word.deps)]
            for head, label, passed in paths:  # grows as empty nodes are passed
                if head not in empty:
                    arcs.append(Arc(int(head), dependent, label))
                elif collapse and head not in passed and len(paths) < MAX_PATHS:
                    paths += [(up, f"{step}>{label}", (*passed, head)) for up, step in empty[head]]
        return list(dict.fromkeys(arcs))


MAX_PATHS = 1000  # into one word; their number can grow exponentially with the empty nodes


def split_deps(cell: str) -> list[tuple[str, str]]:
    """(head, label) pairs. A cell without a colon is empty, or CoNLL-X's projective head."""
    if ":" not in cell:
        return []
    return [(head, label) for head, _, label in (item.partition(":") for item in cell.split("|"))]


def misc_value(misc: str, key: str) -> str | None:
    pairs = (item.partition("=") for item in misc.split("|"))
    return next((value for name, _, value in pairs if name == key), None)


def with_misc(misc: str, key: str, value: str | None) -> str:
    """The cell with `key` set to `value`, or removed for None."""
    items = [item for item in misc.split("|") if item != MISSING and item.split("=")[0] != key]
    return "|".join(items if value is None else [*items, f"{key}={value}"]) or MISSING
