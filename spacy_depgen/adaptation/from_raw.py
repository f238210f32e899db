"""Adapting with no treebank: new words first, and then a teacher's parses or the pipeline's own."""

import shutil
import time
import warnings
from dataclasses import dataclass, replace
from functools import partial
from itertools import chain, islice
from pathlib import Path
from typing import Any

import srsly
from spacy.language import Language

from ..formats.corpus import read_part
from ..lexical.vectors import WordVectors
from ..running import parsing
from ..running.corpus import Corpus
from ..running.labelling import Labeller
from ..running.loading import load_to_learn
from ..running.sampling import sample_batches
from ..training.checkpoints import Checkpoint
from ..training.fine_tuning import configure
from ..training.loop import Run, train_to_best
from ..training.presets import Request, mix_in
from . import uncertainty
from .averaging import save_average
from .changes import agreement, changed_facts, new_words
from .new_terms import add_new_terms
from .new_words import add_new_words, word_embedding
from .recipe import Recipe, following
from .source import RawSource
from .student import NEW_WORD_COUNT, steps_for

MOST_WORDS, CHECKPOINT_STEPS = 50_000, 500
FINDINGS = "findings.json"
SELF_TRAINING: dict[str, Any] = {
    "training.max_epochs": 0,
    "training.dropout": 0.3,
    "training.batcher.size": 1000,
    "training.eval_frequency": CHECKPOINT_STEPS,
    "training.optimizer.weight_decay": 0.0,
    "training.optimizer.lazy": True,
    "training.optimizer.learn_rate.initial_rate": 0.002,
}
# For the same gain, it forgets less with Muon, large batches and little dropout.
TEACHING: dict[str, Any] = SELF_TRAINING | {
    "training.dropout": 0.05,
    "training.batcher.size": 2400,
    "training.optimizer.@optimizers": "depgen.Muon.v1",
    "training.optimizer.beta1": 0.95,
    "training.optimizer.learn_rate.initial_rate": 0.0015,
}
SELF_TRAINING_PASSES, TEACHING_PASSES = 1.5, 16
REHEARSED_SHARE, REHEARSED_WORDS = 0.4, 300_000
ENOUGH_WORDS = 50_000
SPEED = 10_000  # words a second on one core, roughly, in training and in choosing sentences


@dataclass(frozen=True)
class Guidance:
    teacher: Language | None = None
    rehearsed: Corpus | None = None  # general text, on which the pipeline is to parse as it did
    generalizes: bool = True  # whether new words start from their neighbours


def adapt_from_raw(
    source: RawSource,
    corpus: Corpus,
    output: Path,
    words: int,
    work: Path | None,
    guidance: Guidance,
) -> None:
    with following(source, corpus, output, words, work) as (recipe, folder):
        _announce(recipe, guidance.teacher)
        make = partial(_with_new_words, recipe, guidance.generalizes)
        start = recipe.stages.run("words", (recipe.vector_inputs, guidance.generalizes), make)
        if guidance.teacher is None:
            labelled, held_out = recipe.labelled_by(load_to_learn(start)), None
        else:
            labelled, held_out = _labelled_by_teacher(recipe, guidance.teacher, start)
        general = None
        if guidance.rehearsed:
            rehearsing = replace(recipe, corpus=guidance.rehearsed, words=REHEARSED_WORDS)
            general = rehearsing.labelled_by(source.copy())
        inputs = start.name, labelled.name, general and general.name, words
        make = partial(
            _student, recipe, start, labelled, general, guidance.teacher is not None, inputs
        )
        shutil.copytree(recipe.stages.run("student", inputs, make), folder)
        old, new = source.nlp, load_to_learn(folder)
        sample = list(islice(read_part([held_out or labelled]), 1000))
        parts = (
            new_words(srsly.read_json(start / FINDINGS)),
            agreement(old, new, sample) if held_out else [],
            changed_facts(old, new, sample),
        )
        print("", *("\n".join(lines) for lines in map(list, parts) if lines), sep="\n", end="\n\n")


def _announce(recipe: Recipe, teacher: Language | None) -> None:
    """How long it will take, and what to expect."""
    items = [item for _, item in chain(*sample_batches(recipe.corpus, recipe.words))]
    words = sum(map(parsing.words_in, items))
    seconds = words * (1 + SELF_TRAINING_PASSES) / SPEED
    if teacher is None:
        print(
            "Without a teacher, only new words are learned, and a shipped pipeline gains next to "
            f"nothing. For a real gain, add --teacher {recipe.source.nlp.lang}-trf or a "
            "transformer pipeline of your own."
        )
    else:
        sample = [x[:1000] if isinstance(x, str) else x for x in items[:20]]
        for _ in range(2):  # the first run prepares the encoder
            start = time.process_time()
            Labeller(teacher)(sample, recipe.corpus.settings)
        each = (time.process_time() - start) / sum(map(parsing.words_in, sample))
        seconds = words * (each + (uncertainty.POOL + TEACHING_PASSES) / SPEED)
    minutes = round(1 + seconds / recipe.corpus.engine.local_workers / 60)
    print(f"Adapting to about {words:,} words will take about {minutes} min.", flush=True)
    if words < ENOUGH_WORDS:
        warnings.warn(
            f"About {words:,} words are too few to gain much. Gather {ENOUGH_WORDS:,} at least, "
            "and 300,000 if you can.",
            stacklevel=2,
        )


def _with_new_words(recipe: Recipe, generalizes: bool, folder: Path) -> None:
    source, nlp, found = recipe.source, recipe.source.copy(), []
    terms = add_new_terms(nlp.tokenizer, recipe.corpus)
    reading = replace(source, nlp=source.copy())  # whose vocabulary may fill with the text's words
    if terms:
        reading.nlp.tokenizer.from_bytes(nlp.tokenizer.to_bytes())
    if generalizes:
        vectors, parser = (
            replace(recipe, source=reading).vectors(is_small=True),
            nlp.get_pipe(source.name),
        )
        added = add_new_words(parser, WordVectors.load(str(vectors), MOST_WORDS))
        # A contraction such as `au` is split before the network sees it, so it is not new.
        contractions = {rule["token"] for rule in parser.splitter.rules}
        found = [pair for pair in zip(*added, strict=True) if pair[0] not in contractions]
    nlp.meta["performance"] = {}  # the old model's
    nlp.to_disk(folder)
    srsly.write_json(folder / FINDINGS, {"words": found, "terms": terms})


def _labelled_by_teacher(
    recipe: Recipe, teacher: Language, start: Path
) -> tuple[Path, Path | None]:
    """The sentences to learn from, and those to report on, if there are any."""

    def make(folder: Path) -> None:
        student = recipe.source.copy()  # it is the old one whose doubts count
        student.tokenizer.from_bytes(load_to_learn(start).tokenizer.to_bytes())
        uncertainty.choose(student, recipe.corpus, recipe.words, folder)

    def labelled(name: str) -> Path:
        corpus = Corpus([folder / name], engine=recipe.corpus.engine)
        return replace(recipe, corpus=corpus, words=2 * recipe.words).labelled_by(teacher)

    folder = recipe.stages.run("choosing", (recipe.vector_inputs, recipe.words), make)
    has_held_out = (folder / uncertainty.HELD_OUT).stat().st_size
    return labelled(uncertainty.CHOSEN), labelled(uncertainty.HELD_OUT) if has_held_out else None


def _student(
    recipe: Recipe,
    start: Path,
    labelled: Path,
    general: Path | None,
    is_taught: bool,
    inputs: Any,
    folder: Path,
) -> None:
    nlp, name = load_to_learn(start), recipe.source.name
    settings, passes = (
        (TEACHING, TEACHING_PASSES) if is_taught else (SELF_TRAINING, SELF_TRAINING_PASSES)
    )
    share = 1 - REHEARSED_SHARE * bool(general)
    steps = steps_for(labelled, passes / share / settings["training.batcher.size"])
    configure(
        nlp,
        Request("", [labelled], [labelled], None),
        settings | {"training.max_steps": steps},
        [name],
    )
    nlp.config["corpora"]["train"]["soft_heads"] = is_taught
    if general:
        mix_in(nlp.config, general, REHEARSED_SHARE)
    new = nlp.get_pipe(name)
    if new.sentences:  # it found these sentences itself, and has nothing to learn from them
        new.cfg["disable"] = [*new.cfg["disable"], new.sentences.name]
    path, workers = recipe.stages.path("checkpoint", inputs), recipe.corpus.engine.local_workers
    run = Run(Checkpoint(path, path.name, path.exists()), workers, NEW_WORD_COUNT * is_taught)
    train_to_best(nlp, lambda: (0.0, {}), run)  # with no gold to choose by, the last weights win
    path.unlink(missing_ok=True)
    if is_taught:
        save_average(start, new, general, folder)
    else:  # from its own parses, the other weights would forget the old domain and gain nothing
        result = load_to_learn(start)
        word_embedding(result.get_pipe(name)).set_param("E", word_embedding(new).get_param("E"))
        result.to_disk(folder)
