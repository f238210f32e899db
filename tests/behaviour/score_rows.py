"""Precision and recall of the rows that pipelines find in labelled sentences of real text.

    python tests/behaviour/score_rows.py ROWS.jsonl SCORES.json PIPELINE...

A line of ROWS has `lang`, `text` and `facts`, which lists every verb that has a subject and an
object, with `agent`, `patient`, `negated`, `actual` and `reported`. A null is not judged, and nor
are the verbs in `skip`. The scores are added to SCORES.
"""

import json
import re
import sys
from itertools import product
from pathlib import Path

from judging import facts_at, text_fits

import spacy_depgen

MARKER = re.compile("^(?:by |par |[被由把将])")
MARKS = "\"'“”‘’«»《》「」()（）,，.。;:： "


def is_same(participant, wanted):
    """An agent's preposition or a stray mark does not make a row wrong."""
    text = participant.span.text
    return text_fits(text if text in wanted else MARKER.sub("", text).strip(MARKS), wanted)


def counts(case, doc):
    """The numbers of rows that are right, found and wanted."""
    listed = [(own, facts_at(doc, own["verb"])) for own in case["facts"]]
    skipped = [fact for verb in case.get("skip", ()) for fact in facts_at(doc, verb)]
    judged = [x for x in doc._.facts if x not in skipped or any(x in at for _, at in listed)]
    rows = [(x, *pair) for x in judged for pair in product(x["agent"], x["patient"])]
    right = wanted = 0
    found = len(rows)
    for own, at in listed:
        for pair in product(own["agent"], own["patient"]):
            wanted += 1
            same = [row for row in rows if row[0] in at and all(map(is_same, row[1:], pair))]
            for fact, *_ in same[:1]:
                rows.remove(same[0])
                status = fact.negated, fact.modality == "actual", fact.source is not None
                labels = own["negated"], own["actual"], own["reported"]
                right += all(label in (None, x) for label, x in zip(labels, status, strict=True))
    return right, found, wanted


if __name__ == "__main__":
    cases, output = Path(sys.argv[1]).read_text("utf-8").splitlines(), Path(sys.argv[2])
    scores = json.loads(output.read_text("utf-8")) if output.exists() else {}
    for name in sys.argv[3:]:
        nlp = spacy_depgen.load(name)
        own = [case for case in map(json.loads, cases) if case["lang"] == nlp.lang]
        each = map(counts, own, nlp.pipe(case["text"] for case in own))
        right, found, wanted = map(sum, zip(*each, strict=True))
        shares = {"precision": 100 * right / found, "recall": 100 * right / wanted}
        scores[name] = {"rows": wanted} | {key: round(x, 1) for key, x in shares.items()}
        print(name, scores[name])
    output.write_text(json.dumps(scores, indent=1) + "\n")
