"""Parse test files with a pipeline, print the scores, and keep them as JSON.

python tools/score.py OUTPUT MODEL TEST... [--gold-tags] [--raw] [--roles GRAPHS...] [--names FILE]

--raw scores the files' text as well, in the treebank's own paragraphs. --roles scores French or
Chinese roles against graphs of another scheme; see role_scores.py.
"""

import argparse
import json
from pathlib import Path

from role_scores import mapped_roles, token_score

import spacy_depgen
from spacy_depgen.formats.docs import is_unspaced
from spacy_depgen.formats.source import Source
from spacy_depgen.running import parsing
from spacy_depgen.scoring.counts import Counts
from spacy_depgen.scoring.files import Evaluation
from spacy_depgen.scoring.names import score_names

TREE_SCORES = ("uas", "las", "root", "uem", "lem", "elas")


def parsed(nlp, items, settings):
    found = [
        s for batch in parsing.batches(items) for s in parsing.parse_batch(nlp, batch, settings)
    ]
    for sentence in found:
        sentence.write_confidence()
    return found


def added_arcs(gold, found):
    """F1 on the graph's arcs that the tree lacks, and the recall of their subjects and objects."""
    every, core = Counts(), Counts()
    for pair in zip(gold, found, strict=True):
        trees = ({arc[:2] for arc in x.tree()} for x in pair)
        added = [
            {(h, d, label.split(":")[0]) for h, d, label in x.graph() if (h, d) not in tree}
            for x, tree in zip(pair, trees, strict=True)
        ]
        every.add(*added)
        core.add(*({arc for arc in own if arc[2] in ("nsubj", "obj")} for own in added))
    return {"added_f": every.f, "added_core_recall": core.recall}


def paragraphs(sentences):
    """As UD's own evaluations give the text. A file that marks none is one paragraph."""
    found = []
    for sentence in sentences:
        if not found or any(x.startswith(("# newpar", "# newdoc")) for x in sentence.comments):
            found.append([])
        found[-1].append(sentence.comment("text") or sentence.text)
    return found


def scores_of(nlp, path, gold_tags, raw, words=True):
    source = Source(path)
    gold, gap = list(source.sentences()), "" if is_unspaced(nlp.vocab) else " "
    inputs = {"words": gold} if words else {}
    if raw:
        inputs["raw"] = [gap.join(paragraph) for paragraph in paragraphs(gold)]
    for setting, items in inputs.items():
        found = parsed(nlp, items, parsing.Settings(gold_tags and setting == "words"))
        scores = Evaluation(gold, found, source.format).scores()
        if not any(sentence.has_tree for sentence in found):
            scores = {name: x for name, x in scores.items() if name not in TREE_SCORES}
        if setting == "words" and all(x.has_graph and x.has_tree for x in (gold[0], found[0])):
            scores |= added_arcs(gold, found)
        yield setting, {name: round(x, 2) for name, x in scores.items() if not isinstance(x, dict)}


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path)
    parser.add_argument("model")
    parser.add_argument("tests", nargs="+", type=Path)
    parser.add_argument("--gold-tags", action="store_true")
    parser.add_argument("--raw", action="store_true")
    parser.add_argument("--roles", nargs="+", type=Path)
    parser.add_argument("--names", type=Path)
    given = parser.parse_args()
    nlp = spacy_depgen.load(given.model)
    scores = {x.stem: dict(scores_of(nlp, x, given.gold_tags, given.raw)) for x in given.tests}
    if given.roles:
        scores["roles"] = {"words": {"roles": round(mapped_roles(nlp, given.roles), 2)}}
    if given.names:
        gold = list(Source(given.names).sentences())
        found = score_names(gold, parsed(nlp, gold, parsing.Settings()))
        scores["names"] = {"words": {"names": round(found["names_f"], 2)}}
    for path in given.roles if given.roles and nlp.lang == "zh" and given.raw else ():
        scores[path.stem] = {"raw": {"tokens": round(token_score(nlp, path), 2)}}
    given.output.parent.mkdir(exist_ok=True)
    given.output.write_text(json.dumps(scores, indent=1) + "\n")
    for name, settings in scores.items():
        for setting, own in settings.items():
            print(name, setting, *(f"{key} {value}" for key, value in own.items()), sep="  ")
