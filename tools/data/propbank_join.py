"""Add PropBank's senses and roles to a file of UD English EWT, as CoNLL-U Plus.

    python propbank_join.py OUTPUT EWT_FILE SKELETON_FOLDER OLD_EWT_FOLDER

PropBank's skeletons have no words, so sentences are matched by document and number. UD has since
cut some sentences into other words. Those are matched by characters with the words of UD 2.2.
"""

import re
from collections import Counter
from itertools import accumulate

from making import blocks, comment, files_in, joined, run, word_rows

HEADER = (
    "# global.columns = ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
    " UP:PRED UP:ARGHEADS UP:ARGSPANS\n"
)
FUNCTION_WORDS = {"aux", "case", "cc", "cop", "det", "mark"}


def read_skeletons(folder):
    """The rows of each sentence, by its sent_id in UD."""
    skeletons = {}
    for path in files_in(folder, "*.gold_skel"):
        document = f"{path.parents[1].name}-{path.name.removesuffix('.xml.gold_skel')}"
        for number, lines in enumerate(blocks(path), 1):
            skeletons[f"{document}-{number:04}"] = [line.split() for line in lines]
    return skeletons


def read_forms(folder):
    return {
        comment(lines, "sent_id"): [row[1] for row in word_rows(lines)]
        for path in files_in(folder, "*.conllu")
        for lines in blocks(path)
    }


def align(skeleton, forms, old_forms):
    """For each of the skeleton's words, the numbers of the words that it overlaps, or None."""
    if len(skeleton) == len(old_forms) and "".join(old_forms) == "".join(forms):
        owners = [number for number, form in enumerate(forms, 1) for _ in form]
        ends = accumulate(map(len, old_forms))
        return [owners[end - len(form) : end] for form, end in zip(old_forms, ends, strict=True)]
    if len(skeleton) == len(forms):  # only a spelling has changed
        return [[number] for number in range(1, len(forms) + 1)]
    return None


def spans(cells):
    """The label, first and last position of each bracket in a column like `(ARG0*`, `*`, `*)`."""
    for position, cell in enumerate(cells):
        if opening := re.match(r"\(([^*]+)", cell):
            label, first = opening[1], position
        if cell.endswith(")"):
            yield label, first, position


def head_of(first, last, rows):
    """Of the span's words whose head is outside it, the content word that governs most of it."""
    span, sizes = range(first, last + 1), Counter()
    for number in span:
        while (head := int(rows[number - 1][6])) in span:
            number = head
        sizes[number] += 1

    def rank(number):
        row = rows[number - 1]
        return row[3] == "PUNCT", row[7].split(":")[0] in FUNCTION_WORDS, -sizes[number], number

    return min(sizes, key=rank)


def role_columns(skeleton, places, rows):
    """The three columns of each predicate, by its word's number."""
    columns = {}
    predicates = [position for position, row in enumerate(skeleton) if row[7] != "-"]
    for column, position in enumerate(predicates, 8):
        heads, ranges = [], []
        for label, start, end in spans(row[column] for row in skeleton):
            first, last = places[start][0], places[end][-1]
            if label != "V":
                heads.append(f"{label}:{head_of(first, last, rows)}")
            if label != "V" or first != last:
                ranges.append(f"{label}:{first}-{last}")
        cells = skeleton[position][7], "|".join(heads) or "_", "|".join(ranges) or "_"
        columns[str(places[position][0])] = "\t".join(cells)
    return columns


def with_roles(lines, skeleton, old_forms):
    rows, columns = word_rows(lines), {}
    comments = [line for line in lines if line.startswith("#")]
    if not skeleton:
        comments.append("# propbank = missing")
    elif places := align(skeleton, [row[1] for row in rows], old_forms):
        columns = role_columns(skeleton, places, rows)
    else:
        comments.append("# propbank = unaligned")
    return comments + [
        line + "\t" + columns.get(line.split("\t")[0], "_\t_\t_")
        for line in lines
        if not line.startswith("#")
    ]


def make(output, treebank, skeleton_folder, old_folder):
    skeletons, old_forms = read_skeletons(skeleton_folder), read_forms(old_folder)
    sentences = ((comment(lines, "sent_id"), lines) for lines in blocks(treebank))
    return HEADER + joined(
        with_roles(lines, skeletons.get(key), old_forms.get(key, ())) for key, lines in sentences
    )


if __name__ == "__main__":
    run(make)
