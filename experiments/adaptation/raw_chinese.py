"""What adapting `zh` from raw text changes on textbooks, and on its own treebank.

python raw_chinese.py BEFORE AFTER SEMEVAL_FILE TREEBANK OUTPUT.md
"""

import sys
from pathlib import Path

import spacy_depgen
from spacy_depgen.formats import read
from spacy_depgen.scoring import score_trees

sys.path += [str(Path(__file__).parents[1]), str(Path(__file__).parents[2] / "tools")]
from common import markdown_table, parse, write_tables
from role_scores import mapped_roles, token_score


def main(before, after, textbooks, treebank, output):
    gold, rows = list(read(treebank)), []
    for title, name in (("`zh`", before), ("adapted", after)):
        nlp = spacy_depgen.load(name)
        las = score_trees(gold, parse(nlp, gold))["las"]
        rows.append([title, token_score(nlp, textbooks), mapped_roles(nlp, [textbooks]), las])
    header = ["Pipeline", "Textbook tokens F1", "Textbook roles F1", "GSDSimp LAS"]
    write_tables(output, [markdown_table(header, rows)])


if __name__ == "__main__":
    main(*sys.argv[1:])
