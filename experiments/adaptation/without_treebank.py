"""What a teacher and lexical generalization each add to adaptation without a treebank.

    python without_treebank.py NAME MODEL TEACHER RAW [--rehearse TEXT] [--trees FILE...]
        [--roles FILE...] [--agreement] [--words N]

It writes results/NAME.md. --trees are scored by LAS from words, and --roles as in role_scores.py.
--agreement scores the agreement with the teacher on sentences that adapting never read.
"""

import argparse
import sys
from itertools import chain, islice
from pathlib import Path

import spacy_depgen
from spacy_depgen.adaptation.changes import agreement_scores
from spacy_depgen.adaptation.from_raw import Guidance, adapt_from_raw
from spacy_depgen.adaptation.source import RawSource
from spacy_depgen.adaptation.uncertainty import POOL
from spacy_depgen.formats import read
from spacy_depgen.running.corpus import Corpus
from spacy_depgen.running.engine import Engine
from spacy_depgen.running.labelling import Labeller
from spacy_depgen.running.sampling import sample_batches
from spacy_depgen.scoring import score_trees

sys.path += [str(Path(__file__).parents[1]), str(Path(__file__).parents[2] / "tools")]
from common import markdown_table, parse, write_tables
from role_scores import mapped_roles

TRAINING = Path(__file__).parents[2] / "training"
HELD_OUT_LINES = 1000


def held_out(model, teacher, corpus, words):
    """A larger sample begins with the one that was chosen from, so the rest of it is new."""
    sizes = round(POOL * words), round((POOL + 1) * words)
    seen, more = ([x for _, x in chain(*sample_batches(corpus, n))] for n in sizes)
    lines = islice(
        filter(lambda x, seen=frozenset(seen): x not in seen, dict.fromkeys(more)), HELD_OUT_LINES
    )
    return list(chain(*Labeller(teacher, model)(list(lines), corpus.settings)))


def pipelines(given, teacher, corpus):
    yield "Unadapted", spacy_depgen.load(given.model)
    rehearsed = given.rehearse and Corpus([given.rehearse], one_per_line=True, engine=corpus.engine)
    for title, guidance in {
        "Its own parses": Guidance(generalizes=False),
        "Its own parses, lexical generalization": Guidance(),
        "Teacher": Guidance(teacher, rehearsed, generalizes=False),
        "Teacher, lexical generalization": Guidance(teacher, rehearsed),
    }.items():
        output, work = TRAINING / f"{given.name}-adapted", TRAINING / f"{given.name}-stages"
        source = RawSource(spacy_depgen.load(given.model), [], [])
        adapt_from_raw(source, corpus, output, given.words, work, guidance)
        yield title, spacy_depgen.load(output)
    yield "The teacher itself", teacher


def main(given):
    corpus = Corpus([given.raw], one_per_line=True, engine=Engine(workers=given.workers))
    teacher, rows = spacy_depgen.load(given.teacher), []
    header = ["Pipeline", *(f"{x.name.partition('.')[0]} LAS" for x in given.trees)]
    header += [f"{x.name.partition('.')[0]} roles" for x in given.roles]
    if given.agreement:
        header += ["LAS against the teacher", "Roles against the teacher"]
        labelled = held_out(spacy_depgen.load(given.model), teacher, corpus, given.words)
    for title, nlp in pipelines(given, teacher, corpus):
        golds = (list(read(path)) for path in given.trees)
        rows.append([title, *(score_trees(gold, parse(nlp, gold))["las"] for gold in golds)])
        rows[-1] += [mapped_roles(nlp, [path]) for path in given.roles]
        if given.agreement:
            scores = agreement_scores(nlp, labelled)
            rows[-1] += [scores["las"], scores["roles_f"]]
        print(rows[-1], flush=True)
    write_tables(
        Path(__file__).parent / "results" / f"{given.name}.md", [markdown_table(header, rows)]
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("name", "model", "teacher", "raw"):
        parser.add_argument(name)
    parser.add_argument("--rehearse")
    parser.add_argument("--trees", nargs="+", type=Path, default=[])
    parser.add_argument("--roles", nargs="+", type=Path, default=[])
    parser.add_argument("--agreement", action="store_true")
    parser.add_argument("--words", type=int, default=300_000)
    parser.add_argument("--workers", type=int)
    main(parser.parse_args())
