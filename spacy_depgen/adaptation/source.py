"""The pipeline to adapt and the treebank that it learned from."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from spacy.language import Language
from spacy.pipeline import TrainablePipe

from ..components.base import Component
from ..components.linear.tagger import Tagger
from ..components.neural.name_head import NameHead
from ..components.neural.parser import Parser
from ..errors import DepgenError
from ..formats.corpus import read_numbered, read_part
from ..formats.sentence import Sentence
from ..running import parsing
from ..running.loading import load_to_learn
from ..scoring.comparison import Comparison, SentenceArcs
from ..scoring.graphs import graph_arcs
from ..scoring.trees import tree_arcs
from ..training.presets import word_embeddings


@dataclass(frozen=True)
class Source:
    nlp: Language
    train: list[Path]
    dev: list[Path]
    encoding: str | None = None

    def check(self) -> None:
        """Before any time is spent."""
        if self.is_neural and not word_embeddings({"components": self.parser_config}):
            raise DepgenError(f"To be adapted, '{self.name}' must embed with depgen.WordEmbed.v1.")
        if self.parser_config.get("auxiliary"):
            raise DepgenError("A parser that reads an auxiliary layer cannot be adapted.")
        self.check_treebanks()

    def check_treebanks(self) -> None:
        parts = (
            (self.train, self.train_sentences),
            (self.dev or self.train, self.dev_sentences),
        )
        for paths, sentences in parts:
            if not any(s.has_tree or (self.makes_graphs and s.has_graph) for s in sentences):
                raise DepgenError(f"Too few parsed sentences in {', '.join(map(str, paths))}.")

    def copy(self) -> Language:
        """With none of the strings that reading text has left in the vocabulary."""
        return load_to_learn(Path(str(self.nlp.path)))

    @cached_property
    def name(self) -> str:
        """Of the parser to adapt: the last."""
        for name, pipe in reversed(self.nlp.pipeline):
            if isinstance(pipe, Component) and (pipe.tree or pipe.graph):
                return name
        raise DepgenError(f"None of our parsers is among the components {self.nlp.pipe_names}.")

    @property
    def parser(self) -> TrainablePipe:
        return self.nlp.get_pipe(self.name)

    @property
    def parser_config(self) -> dict[str, Any]:
        return self.nlp.config.interpolate()["components"][self.name]

    @property
    def is_neural(self) -> bool:
        return isinstance(self.parser, Parser)

    @property
    def makes_graphs(self) -> bool:
        return self.parser.graph is not None

    @property
    def learners(self) -> list[str]:
        """The components that adapting changes. A neural teacher is no better at the tags that it
        reads, so only a linear parser's tagger learns from it."""
        taggers = [
            name for name in self.up_to_parser if isinstance(self.nlp.get_pipe(name), Tagger)
        ]
        return [*([] if self.is_neural else taggers), self.name]

    @property
    def up_to_parser(self) -> list[str]:
        """The parser, and before it the components that it may depend on."""
        names = self.nlp.pipe_names
        reads_tags = isinstance(self.parser, Component) and self.parser.inputs.required
        return names[: names.index(self.name) + 1] if reads_tags else [self.name]

    @property
    def gold_tags(self) -> bool:
        corpora = self.nlp.config.get("corpora", {})
        return bool(corpora.get("dev", {}).get("gold_tags"))

    @cached_property
    def numbered_sentences(self) -> list[tuple[int, Sentence]]:
        """Those to train on, each with the number of its file."""
        return list(read_numbered(self.train, "all" if self.dev else "train", self.encoding))

    @property
    def train_sentences(self) -> list[Sentence]:
        return [sentence for _, sentence in self.numbered_sentences]

    @cached_property
    def dev_sentences(self) -> list[Sentence]:
        return list(read_part(self.dev or self.train, "all" if self.dev else "dev", self.encoding))

    def needed_in(self, nlp: Language) -> list[str]:
        return self.up_to_parser

    def dev_arcs(self, nlp: Language) -> list[SentenceArcs]:
        """How `nlp` parses the dev set, for LAS or LF. Punctuation counts."""
        settings = parsing.Settings(self.gold_tags)
        with nlp.select_pipes(enable=self.needed_in(nlp)):
            parsed = [
                sentence
                for batch in parsing.batches(self.dev_sentences)
                for sentence in parsing.parse_batch(nlp, batch, settings)
            ]
        comparison = Comparison(self.dev_sentences, parsed)
        return (
            graph_arcs(comparison, True, True) if self.makes_graphs else tree_arcs(comparison, True)
        )


@dataclass(frozen=True)
class AnySource(Source):
    """A teacher, which need not be ours: it is only run, never changed."""

    def check(self) -> None:
        if not (self.makes_trees or self.makes_graphs):
            raise DepgenError(f"No parser is among the components {self.nlp.pipe_names}.")
        self.check_treebanks()

    @property
    def makes_trees(self) -> bool:
        return parsing.makes_trees(self.nlp)

    @property
    def makes_graphs(self) -> bool:
        return parsing.makes_graphs(self.nlp)

    @property
    def makes_roles(self) -> bool:
        return bool(parsing.layers(self.nlp, "roles"))

    @property
    def makes_names(self) -> bool:
        parsers = (pipe for _, pipe in self.nlp.pipeline if isinstance(pipe, Parser))
        return any(isinstance(head, NameHead) for pipe in parsers for head in pipe.active)

    def needed_in(self, nlp: Language) -> list[str]:
        return nlp.pipe_names


@dataclass(frozen=True)
class RawSource(Source):
    """A pipeline whose treebank is not at hand."""

    def check(self) -> None:
        if not (self.is_neural and self.parser.learns_from_arrays) or self.parser.inputs.required:
            raise DepgenError(
                f"'{self.name}' is linear or reads other components' output, so it needs its "
                "treebank to be adapted. Name that with --train."
            )
