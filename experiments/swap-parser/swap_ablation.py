"""Tables 1-4 of Artsymenia et al. (2016), and the coverage of their oracle.

python swap_ablation.py TRAIN DEV VALIDATION_FOLDER AUXILIARY_PIPELINE OUTPUT.md
"""

import sys
from pathlib import Path

from spacy_depgen.formats import read
from spacy_depgen.scoring import score_graphs
from spacy_depgen.transitions._systems import Derivation, System

sys.path.append(str(Path(__file__).parents[1]))
from common import markdown_table, parse, train, write_tables

DOMAINS = ("news", "text")
COLUMNS = ("lp", "lr", "lf", "nlf", "up", "ur", "uf", "nuf")
# Are chains rewritten, what do bootstrapped states weigh, and are auxiliary arcs read?
SYSTEMS = {
    "Base": (False, 0, False),
    "PP": (True, 0, False),
    "PP_BS": (True, 1, False),
    "PP_BS at weight 0.3": (True, 0.3, False),
    "PP_SEM": (True, 0, True),
    "PP_BS_SEM": (True, 1, True),
}


def coverage(sentences):
    rebuilt = total = 0
    for sentence in sentences:
        arcs = {arc[:2] for arc in sentence.graph()}
        rebuilt += len(
            Derivation(System("swap", max_swaps=10), len(sentence.words), arcs).follow_oracle()
        )
        total += len(arcs)
    return 100 * rebuilt / total


def main(training, dev, folder, auxiliary, output):
    gold = {domain: list(read(Path(folder) / f"{domain}.valid.conll")) for domain in DOMAINS}
    rows = {domain: [] for domain in DOMAINS}
    for name, (chains, weight, reads_arcs) in SYSTEMS.items():
        settings = {
            "chain_label": "eCoo" if chains else None,
            "bootstrap": 10 if weight else 0,
            "bootstrap_weight": float(weight),
        }
        nlp = train(
            "swap",
            training,
            dev,
            "zh",
            settings,
            gold_tags=True,
            auxiliary=auxiliary if reads_arcs else None,
        )
        for domain in DOMAINS:
            scores = score_graphs(
                gold[domain], parse(nlp, gold[domain], gold_tags=True), punctuation=False
            )
            rows[domain].append([name, *(scores[column] for column in COLUMNS)])
    parts = [markdown_table([domain, *map(str.upper, COLUMNS)], rows[domain]) for domain in DOMAINS]
    parts.append(
        markdown_table(["Oracle", *DOMAINS], [["Arcs rebuilt, %", *map(coverage, gold.values())]])
    )
    write_tables(output, parts)


if __name__ == "__main__":
    main(*sys.argv[1:])
