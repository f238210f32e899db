"""`depgen_parser`: one encoder, run once, and a loop over named heads."""

from collections.abc import Iterable, Sequence
from copy import deepcopy
from dataclasses import replace
from operator import attrgetter
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from spacy.util import load_config, registry
from spacy.vocab import Vocab
from thinc.api import Model, Optimizer, set_dropout_rate

from ... import storage
from ...batch.gold import Gold
from ...batch.layout import Layout
from ...batch.tokens import Tokens
from ...engine.compiling import CompiledNetwork
from ...errors import DepgenError, check_choice
from ...graph.glossary import explain_labels
from ...linear.parsers.arcs import GoldArcs
from ...neural.dense import grow_dense
from ...neural.embeddings.word_embed import add_words
from ...neural.networks.word_encoder import (
    EncoderInput,
    initialize_word_encoder,
    reads_words,
)
from ...neural.quantization import set_int8
from ...segmentation.tokenizers.variants import Folder, read_variants
from ...text.words import COLUMNS, Words
from ..base import Component
from ..conllu import Written, as_conllu
from ..tag_inputs import TagInputs
from ..trees.candidates import Tree
from ..trees.placement import Placed, place_constraints
from ..trees.spacy_scheme import SCHEMES
from .graph_head import GraphHead
from .head import Chunk, Head, Parse, TrainingBatch
from .name_head import NameHead
from .role_head import RoleHead
from .sentence_head import SentenceHead
from .tag_head import TagHead
from .tree_head import TreeHead

Kind = TypeVar("Kind", bound=Head)
_SETTINGS, _USER_DATA = attrgetter("cfg"), attrgetter("user_data")


def settings_in(folder: Path) -> dict[str, Any]:
    """Of the parser of a saved pipeline, as its config has them."""
    config = load_config(folder / "config.cfg", interpolate=True)["components"]["parser"]
    return {key: value for key, value in config.items() if key != "factory"}


class Selection(NamedTuple):
    """The heads that are switched on."""

    disabled: list[str]
    heads: list[Head]
    tree: TreeHead | None
    sentences: SentenceHead | None


def _first(kind: type[Kind], among: Iterable[Head]) -> Kind | None:
    return next((head for head in among if isinstance(head, kind)), None)


class Parser(Component):
    """Settings: `int8`, `treebank`, `labels` (the trees' scheme), `disable` (heads) and `ents`."""

    stored = ("inputs",)
    optional = ("variants",)
    variants: dict[str, str] | None = None
    _folder: Folder | None = None
    model: Model

    def __init__(
        self, vocab: Vocab, name: str, model: Model, heads: dict[str, Head], **settings: Any
    ) -> None:
        super().__init__(vocab, name, model, **settings)
        if not heads or not all(isinstance(head, Head) for head in heads.values()):
            raise DepgenError(f"'{name}' needs `heads`, such as a depgen.TreeHead.v1.")
        self.heads = dict(sorted(heads.items(), key=lambda item: (item[1].rank, item[0])))
        for head_name, head in self.heads.items():
            head.name, head.parser = head_name, self
            if head.layer is not None and all(node is not head.layer for node in model.walk()):
                model.layers.append(head.layer)
        for kind in (TagHead, TreeHead, RoleHead, NameHead, SentenceHead):
            if sum(isinstance(head, kind) for head in heads.values()) > 1:
                raise DepgenError(f"'{name}' can have only one {kind.__name__}.")
        # Even if it is switched off, since the encoder may read its dictionary.
        self.tags = _first(TagHead, heads.values())
        self.encoder, self._updates = model.get_ref("word_encoder"), 0
        self._selection: Selection | None = None
        self._share_settings()
        if self.cfg.get("tags") is False and self.tags:
            self.cfg["disable"] = [*self.cfg.get("disable", ()), self.tags.name]
        for head_name in self.cfg.get("disable", ()):
            check_choice("head", head_name, self.heads)
        if self.cfg.get("ents") and not _first(NameHead, self.active):
            raise DepgenError(f"`ents` needs a head for names, and '{name}' has none.")
        if (scheme := self.cfg.get("labels")) is not None:
            check_choice("labels", scheme, SCHEMES)
            if scheme == "spacy" and not (
                vocab.lang == "en" and self.tree and self.tags in self.active
            ):
                raise DepgenError("labels = 'spacy' is for English, with the heads tree and tags.")
            if self.tree:
                self.tree.scheme = scheme
        self.forms_words = self._reads_words
        set_int8(model, self.cfg["int8"])

    def _share_settings(self) -> None:
        """The heads that write spaCy's attributes and `doc._.graph` read the parser's own `cfg`,
        so that it is one place to change them, whichever factory made the parser."""
        for head in self.heads.values():
            is_main_graph = isinstance(head, GraphHead) and not head.cfg.get("graph")
            if is_main_graph or isinstance(head, TagHead | TreeHead):
                self.cfg |= {key: x for key, x in head.cfg.items() if self.cfg.get(key) is None}
                head.cfg = self.cfg
            head.check_settings()

    def _selected(self) -> Selection:
        disabled = list(self.cfg.get("disable", ()))
        if self._selection is None or self._selection.disabled != disabled:
            heads = [head for name, head in self.heads.items() if name not in disabled]
            self._selection = Selection(
                disabled, heads, _first(TreeHead, heads), _first(SentenceHead, heads)
            )
        return self._selection

    @property
    def active(self) -> list[Head]:
        return self._selected().heads

    @property
    def tree(self) -> TreeHead | None:
        return self._selected().tree

    @property
    def sentences(self) -> SentenceHead | None:
        return self._selected().sentences

    @property
    def graph(self) -> GraphHead | None:
        """The head that writes `doc._.graph`."""
        return _first(GraphHead, (x for x in self.active if not x.cfg.get("graph")))

    @property
    def roles(self) -> RoleHead | None:
        return _first(RoleHead, self.active)

    @property
    def dictionary(self) -> Any:
        return self.tags.tagset.dictionary if self.is_trained and self.tags else None

    @property
    def _main(self) -> Any:
        """The head whose labels spaCy sees."""
        heads = [head for head in self.heads.values() if head is not self.tags]
        return next(iter(heads), self.tags)

    @property
    def labels(self) -> tuple[str, ...]:
        return self._main.labels if self.is_trained else ()

    def _add_labels(self, labels: list[str]) -> None:
        if not isinstance(self._main, TreeHead | GraphHead):
            raise DepgenError(f"'{self.name}' has no tree or graph to add labels to.")
        self._main._add_labels(labels)

    @property
    def _reads_words(self) -> bool:
        return reads_words(self.encoder)

    def added_to(self, nlp: Language) -> Component:
        if self.tree:
            self.tree.provide_for(nlp)
        return super().added_to(nlp)

    def has_annotation(self, doc: Doc) -> bool:
        heads = [head for head in self.heads.values() if head is not self.tags] or [self._main]
        return any(head.has_annotation(doc) for head in heads)

    def _initialize(self, gold: Gold, earlier: list[Any]) -> None:
        gold.words.table[:, COLUMNS["treebank"]] = gold.treebanks
        source = self.resources.variants
        self.variants = (source if isinstance(source, dict) else read_variants(source)) or None
        for head in self.heads.values():
            head.collect(gold)
        relabeller = self.graph and self.graph.relabeller
        nodes = (node for node in self.encoder.walk() if node.attrs.get("reads_words"))
        read = [name for node in nodes for name in node.attrs.get("attrs", ())]
        self.inputs = TagInputs([*read, *(relabeller.attributes if relabeller else ())], gold.words)
        tag_count = len(self.tags.tagset.classes) if self.tags else 0
        initialize_word_encoder(self.encoder, self._training_input(gold), tag_count)
        for head in self.heads.values():
            head.initialize_layer(self.encoder.get_dim("nO"))
        if self.graph and relabeller:
            relabeller.fit(self.inputs.prepare(gold.words), GoldArcs.from_(self.graph.read(gold)))

    def grow(self, layer: Model, outputs: int) -> Model:
        return grow_dense(self.model, layer, outputs)

    def grow_for(self, gold: Gold) -> None:
        for head in self.active:
            head.grow_for(gold)

    def add_words(self, batches: Iterable[Words], min_count: int) -> None:
        """Give embeddings of their own to new words and affixes that occur that often."""
        used = [self.encoder] * self._needs_encoder + [x.layer for x in self.active if x.layer]
        layers = [node for x in used for node in x.walk() if node.name == "depgen.word_embed"]
        add_words(layers, (self._prepared(replace(words)) for words in batches), min_count)

    def read_targets(self, gold: Gold) -> None:
        for head in self.active:
            if head.key not in gold.targets and (targets := head.read(gold)) is not None:
                gold.targets[head.key] = targets

    def spelled(self, words: Words) -> Words:
        """With variant characters folded, and with what the dictionary says of each word."""
        if self.variants:
            if self._folder is None or self._folder.variants is not self.variants:
                self._folder = Folder(self.variants)
            words = self._folder(words)
        if self.tags and (dictionary := self.tags.tagset.dictionary):
            dictionary.describe(words.table)
        return words

    def _prepared(self, words: Words, component: str | None = None) -> Words:
        return self.inputs.prepare(self.spelled(words), component)

    def _training_input(self, gold: Gold) -> EncoderInput:
        tokens = gold.tokens if self._reads_words else gold.predicted_tokens()
        words = self._prepared(gold.words)
        words.table[:, COLUMNS["treebank"]] = gold.treebanks
        return EncoderInput(words, gold.docs, tokens)

    @property
    def _needs_encoder(self) -> bool:
        return self.active != [self.sentences]

    def learn(self, gold: Gold, drop: float) -> float:
        gold = self.tree.augmented(gold) if self.tree else gold
        set_dropout_rate(self.model, drop)
        if self.sentences and not self._needs_encoder:
            return self.sentences.learn_from(gold)
        outputs, backprop = self.encoder.begin_update(self._training_input(gold))
        batch = TrainingBatch(gold, *outputs, *map(numpy.zeros_like, outputs))
        loss = sum(head.learn(batch) for head in self.active)
        backprop((batch.d_vectors, batch.d_tag_scores))
        return loss

    def finish_update(self, sgd: Optimizer) -> None:
        super().finish_update(sgd)
        self._updates += 1

    def layout(self, tokens: Tokens, selection: Selection | None = None) -> Layout:
        if not self.is_trained:
            self._require_trained()
        _, _, tree, sentences = selection or self._selected()
        settings = bool(tree and tree.decides_splits), sentences.find_starts if sentences else None
        found = self.splitter.divide(tokens, self.forms_words, *settings)
        return Layout(tokens, self.splitter.expansions, *found, self.cfg["max_length"])

    def network_input(self, layout: Layout) -> EncoderInput:
        words = self.inputs.prepare(self.spelled(layout.words), self.name)
        if treebank := self.cfg.get("treebank"):
            words.table[:, COLUMNS["treebank"]] = treebank
        return EncoderInput(words, list(layout.docs), layout.word_tokens)

    def network(self, heads: Sequence[Head]) -> CompiledNetwork:
        return self._compiled(heads)[0]

    def _compiled(self, heads: Sequence[Head]) -> tuple[CompiledNetwork, list[Head], list[Head]]:
        """The network for those heads, the heads that it decodes, and those that need its vectors.

        It is cached on one layer's weights and on the settings, so any update invalidates it.
        """
        scorer = heads[0].scorer if heads else None
        layer = scorer.get_ref("projection") if scorer else self.encoder.get_ref("tagger")
        settings = self._updates, list(map(_SETTINGS, self.heads.values()))
        known = layer.attrs["int8"].compiled(layer.get_param("W"), settings, dict)
        if (key := tuple(heads)) not in known:
            tree = _first(TreeHead, heads)
            found = {head: head.compiled(tree.inventory.names() if tree else []) for head in heads}
            inside = [head for head in heads if found[head]]
            outside = [x for x in heads if not found[x] and not isinstance(x, SentenceHead)]
            given = [own for own in found.values() if own], bool(tree and tree.is_layered)
            known[key] = CompiledNetwork(self.encoder, *given), inside, outside
        return known[key]

    def parse(self, layout: Layout, heads: Sequence[Head], placed: Sequence[Placed] = ()) -> Parse:
        (network, inside, outside), batch = self._compiled(heads), self.network_input(layout)
        parse, request = Parse(layout, batch.words, layout.words, placed), {}
        tree = heads[0] if heads and isinstance(heads[0], TreeHead) else None
        if layout.expansions and tree and tree.decides_splits:
            request["is_doubtful"] = numpy.zeros(len(layout.word_tokens), dtype="bool")
            request["is_doubtful"][layout.first_words[layout.doubtful]] = True
        if outside:
            request["vectors"] = network.new_vectors(batch)
        tables = tree.run(network, batch, **request) if tree else network(batch, **request)
        for head, table in zip(inside, tables, strict=True):
            parse.results[head.name] = head.finish(table, parse)
        for head in outside:
            chunk = Chunk(numpy.arange(len(batch.words)), batch.words, request["vectors"])
            parse.results[head.name] = head.finish(
                [head.decode(chunk)] if len(chunk.rows) else [], parse
            )
        return parse

    def _predict(self, tokens: Tokens, heads: Sequence[Head] = ()) -> tuple[Layout, Parse]:
        _, active, tree, _ = selection = self._selected()
        placed = place_constraints(tokens, tree.cfg["keep_entities"]) if tree else []
        parse = self.parse(self.layout(tokens, selection), heads or active, placed)
        return parse.layout, parse

    def _annotate(self, layout: Layout, parse: Parse) -> None:
        if was_annotated := list(filter(_USER_DATA, layout.docs)):
            for name in parse.results:
                self.heads[name].clear(was_annotated)
        if parse.trees is None:  # a tree writes the columns along with its own
            layout.write(parse.columns | layout.missing_starts())
        for name, result in parse.results.items():
            self.heads[name].write(result, parse)

    @property
    def writes_conllu(self) -> bool:  # type: ignore[override]
        """Whether `as_conllu` gives all that CoNLL-U has a place for."""
        graphs = [head for head in self.active if isinstance(head, GraphHead)]
        return bool(self.tree or self.graph) and graphs in ([], [self.graph])

    def as_conllu(self, docs: list[Doc]) -> Written:
        heads = [head for head in self.active if head in (self.tree, self.tags, self.graph)]
        layout, parse = self._predict(Tokens(docs), heads)
        columns, entries, graph = parse.columns, dict[int, tuple](), None
        if self.tree:
            trees = parse.results[self.tree.name]._replace(words=parse.words)
            arcs, entries = self.tree.conllu_parts(trees)
            columns |= arcs
        if self.graph:
            graph = self.graph.word_arcs(layout, parse.results[self.graph.name])
        return as_conllu(layout, columns, entries, graph)

    def k_best(self, doc: Doc, k: int) -> list[list[Tree]]:
        return self._tree_or_fail().k_best(doc, k)

    def calibrate(self, examples: Iterable[Example]) -> None:
        examples = list(examples)
        if self.roles:
            self.roles.calibrate(examples)
        if self.tree or not self.roles:
            self._tree_or_fail().calibrate(examples)

    k_best.__doc__, calibrate.__doc__ = TreeHead.k_best.__doc__, TreeHead.calibrate.__doc__

    def _tree_or_fail(self) -> TreeHead:
        if self.tree is None:
            raise DepgenError(f"'{self.name}' makes no trees.")
        return self.tree

    @property
    def calibration(self) -> Any:
        return self.tree and self.tree.calibration

    @property
    def constraints(self) -> Any:
        return self.graph and self.graph.constraints

    def _scores(self, examples: list[Example]) -> dict[str, Any]:
        return {key: x for head in self.active for key, x in head.score(examples).items()}

    def _frozen_copy(self) -> Component:
        former = deepcopy(self, {id(self.vocab): self.vocab})
        former.use_own_labels()
        return former

    def use_own_labels(self) -> None:
        """Write the labels that the network has learned, whatever the config asks for."""
        if self.tree:
            self.tree.scheme = "ud"

    def parts(self) -> dict[str, Any]:
        return super().parts() | {"heads": {name: x.parts() for name, x in self.heads.items()}}

    def _fill(self, state: dict[str, Any]) -> None:
        if storage.LENDER not in state:
            return super()._fill(state)
        # A teacher reads words and sentences as its student does, so the package has those once.
        folder = storage.PIPELINES / state[storage.LENDER]
        lender = Parser(self.vocab, self.name, **registry.resolve(settings_in(folder)))
        lender.from_disk(folder / "parser")
        own, lent = self.heads["sentences"], lender.heads["sentences"]
        del self.model.layers[place := self.model.layers.index(own.layer)]
        heads = state["heads"] | {"sentences": lent.parts()}
        super()._fill(state | {"splitter": lender.splitter, "heads": heads})
        own.layer = lent.layer
        self.model.layers.insert(place, own.layer)
        if self.tags and lender.tags:
            tagset, other = self.tags.tagset, lender.tags.tagset
            tagset.dictionary, tagset.lemmatizer = other.dictionary, other.lemmatizer

    def restore(self, state: dict[str, Any]) -> None:
        super().restore(state)
        for name, head in self.heads.items():
            # Before format version 3, the parts of all heads lay side by side.
            head.restore(state["heads"][name] if "heads" in state else state)
            explain_labels(head.labels)
        # A tok2vec that took a listener's place goes on reading Docs, as it did in training.
        self.forms_words = self.forms_words and self._reads_words
