"""`depgen lexicon ...`."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DepgenError, check_choice
from ..lexical import form_classes, generalization, skipgram, wordnet
from ..lexical.lexicon import Lexicon
from ..lexical.neighbours import import_scipy
from ..lexical.numbering import number_words
from ..lexical.thesaurus import AUXILIARIES, build_thesaurus, occurrences
from ..lexical.vectors import WordVectors
from ..running.corpus import frequent_lemmas
from ..running.forms import FormNumberer
from ..running.loading import load_or_explain
from ..training.saving import replacing_folder
from .app import Encoding, ModelName, app, command
from .inputs import TextOptions
from .outputs import refuse_overwriting

group = typer.Typer(help="Build and inspect lexicons and word vectors.", no_args_is_help=True)
app.add_typer(group, name="lexicon")

Texts = Annotated[
    list[Path],
    typer.Argument(metavar="TEXT...", help="Raw text or parsed files; also folders and globs."),
]
Target = Annotated[Path, typer.Option("--output", "-o", help="Where to save the result.")]
Sample = Annotated[float, typer.Option(min=0, max=1, help="The share of the text to read.")]
Neighbors = Annotated[int, typer.Option(min=1, help="How many to keep for each word.")]
Treebank = Annotated[
    list[Path] | None, typer.Option(help="Take neighbours only from this treebank's lemmas.")
]
DEFAULTS = skipgram.Settings()


@command("classes", group)
def classes(
    model: ModelName,
    texts: Texts,
    output: Target,
    coarse: Annotated[int, typer.Option(min=1, help="How many.")] = form_classes.COARSE,
    fine: Annotated[int, typer.Option(min=1, help="How many.")] = form_classes.FINE,
    *,
    reading: TextOptions,
) -> None:
    """Group the text's words into classes for the linear presets. Start with this one."""
    refuse_overwriting(output, model, *texts)
    import_scipy()  # before the long part
    corpus = reading.corpus(texts)
    text = skipgram.NumberedText(corpus.map(FormNumberer(fold=True), load_or_explain(model)))
    found = text.train(replace(form_classes.VECTORS, epochs=text.epochs_for(form_classes.WORDS)))
    _save(form_classes.cluster_forms(found, coarse, fine), output)


@command("thesaurus", group)
def thesaurus(
    model: ModelName,
    texts: Texts,
    output: Target,
    min_count: Annotated[int, typer.Option(help="The contexts that a word needs.")] = 100,
    neighbors: Neighbors = 100,
    exclude: Annotated[
        list[str] | None, typer.Option(help="A word to leave alone. Default: the auxiliaries.")
    ] = None,
    sample: Sample = 1.0,
    *,
    reading: TextOptions,
) -> None:
    """Parse text, and list the nouns and verbs that occur in similar contexts."""
    refuse_overwriting(output, model, *texts)
    nlp = load_or_explain(model)
    corpus = reading.corpus(texts, sample)
    batches = corpus.summaries(nlp, occurrences)
    excluded = exclude or AUXILIARIES.get(nlp.lang or "", [])
    _save(build_thesaurus(batches, min_count, neighbours=neighbors, excluded=excluded), output)


@command("vectors", group)
def vectors(
    model: ModelName,
    texts: Texts,
    output: Target,
    structured: Annotated[bool, typer.Option("--structured", help="Learn word order too.")] = False,
    window: Annotated[int, typer.Option(help="Context words on each side.")] = DEFAULTS.window,
    width: Annotated[int, typer.Option(help="A multiple of 16.")] = DEFAULTS.width,
    epochs: int = DEFAULTS.epochs,
    min_count: int = DEFAULTS.min_count,
    lemmas: Annotated[bool, typer.Option("--lemmas", help="Of lemmas, not forms.")] = False,
    pos: Annotated[bool, typer.Option("--pos", help="With keys such as avocat/NOUN.")] = False,
    sample: Sample = 1.0,
    *,
    reading: TextOptions,
) -> None:
    """Train skip-gram vectors, and save them as a spaCy pipeline."""
    refuse_overwriting(output, model, *texts)
    settings = skipgram.Settings(structured, window, width, epochs, min_count)
    nlp = load_or_explain(model)
    with replacing_folder(output) as folder:
        corpus = reading.corpus(texts, sample)
        if lemmas or pos:
            batches = corpus.summaries(nlp, partial(number_words, lemmas=lemmas, with_pos=pos))
        else:
            batches = corpus.map(FormNumberer(), nlp)
        found = skipgram.NumberedText(batches, pos).train(settings)
        found.to_disk(folder, nlp.lang or "xx")
    print(f"Saved {len(found.keys):,} vectors to {output}")


@command("nearest", group)
def nearest(
    source: Annotated[
        str, typer.Argument(metavar="VECTORS", help="A pipeline or a word2vec file.")
    ],
    output: Target,
    neighbors: Neighbors = 32,
    limit: Annotated[int, typer.Option(min=1, help="Read only the first words.")] = 50_000,
    treebank: Treebank = None,
    min_count: Annotated[int, typer.Option(help="How often they must occur in it.")] = 6,
    encoding: Encoding = None,
) -> None:
    """Make a thesaurus from word vectors."""
    refuse_overwriting(output, source, *treebank or ())
    targets = frequent_lemmas(treebank, min_count, encoding) if treebank else None
    _save(WordVectors.load(source, limit, encoding).thesaurus(neighbors, targets), output)


@command("build", group)
def build(
    setting: Annotated[str, typer.Argument(help=", ".join(generalization.SETTINGS))],
    source: Annotated[Path, typer.Argument(metavar="THESAURUS")],
    output: Target,
    k: Annotated[
        int | None, typer.Option(min=1, help="pknl: neighbours (4). pkps: senses (all).")
    ] = None,
    m: Annotated[float, typer.Option(help="pknl: the mass that a word keeps.")] = 0.5,
    treebank: Treebank = None,
    z: Annotated[float | None, typer.Option(help="rc: clusters per word (0.6; verbs 0.7).")] = None,
    wordnet_folder: Annotated[
        Path | None, typer.Option("--wordnet", help="WordNet 3.0's folder.")
    ] = None,
    omw: Annotated[
        Path | None, typer.Option(help="A wn-data-*.tab file. Default: English.")
    ] = None,
    ic: Annotated[
        Path | None, typer.Option(help="Default: ic-bnc.dat in WordNet's folder.")
    ] = None,
    verbs: Annotated[bool, typer.Option("--verbs", help="rs, pkps: generalize verbs too.")] = False,
) -> None:
    """Give each word of a thesaurus a distribution over clusters, lemmas or senses."""
    refuse_overwriting(output, source, omw, ic, wordnet_folder, *treebank or ())
    check_choice("setting", setting := setting.lower(), generalization.SETTINGS)
    found = Lexicon.from_disk(source)
    if setting == "rc":
        return _save(generalization.clusters(found, z), output)
    if setting == "pknl":
        targets = frequent_lemmas(treebank, 1) if treebank else None
        return _save(generalization.nearest_lemmas(found, k or 4, m, targets), output)
    if wordnet_folder is None:
        raise DepgenError(f"{setting} needs --wordnet, and for any language but English --omw.")
    hierarchy = wordnet.WordNet(wordnet_folder, ic)
    senses = wordnet.read_senses(omw, hierarchy) if omw else hierarchy.english
    options = 1 if setting == "rs" else k, ("NOUN", "VERB") if verbs else ("NOUN",)
    _save(generalization.prevalent_senses(found, senses, hierarchy.similarity, *options), output)


@command("neighbors", group)
def neighbors(
    source: Annotated[str, typer.Argument(metavar="LEXICON")],
    word: str,
    limit: Annotated[int, typer.Option(min=1, help="The most to print.")] = 10,
) -> None:
    """Print a word's neighbours or classes with their weights."""
    if not (entries := Lexicon.from_disk(source).get(word)):
        raise DepgenError(f"'{word}' is not in {source}. Its words are usually lemmas.")
    for tag, entry in entries.items():
        print(f"{word} {tag}".strip())
        print("\n".join(f"  {weight:.3f}  {name}" for name, weight in entry[:limit]))


def _save(lexicon: Lexicon, output: Path) -> None:
    lexicon.to_disk(output)
    print(f"Saved {len(lexicon):,} words with {len(lexicon.classes):,} classes to {output}")
