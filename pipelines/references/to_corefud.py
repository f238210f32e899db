"""Turn the two LitBanks and Democrat into CorefUD files without trees.

    python to_corefud.py ASSETS FOLDER

Of Democrat only the one story is taken, since its news and Wikipedia texts are kept for testing.
That story is left out of the French LitBank, which has it too.
"""

import re
import sys
import tarfile
from pathlib import Path

from spacy_depgen.formats.corefud import PARTIAL
from spacy_depgen.formats.files import open_output, read_lines

SACR = re.compile(r'\{(\w+)(?::\w+="[^"]*"(?:,\w+="[^"]*")*)? |(\})|(\s+)|([^\s{}]+)')
STORY_IN_DEMOCRAT, STORY_IN_LITBANK = "mademoisellefifi-1", "Mademoiselle_Fifi_nouveaux_contes-1"
CLINGS_LEFT = re.compile(r"[,.)”’…]+|[;:!?]+|n['’]t|['’](s|d|m|ll|ve|re)|-(t-)?\w+")
CLINGS_RIGHT = re.compile(r"[(“‘]|\w+['’]")


def spaced(rows):
    """From (form, brackets) to (form, brackets, whether a space follows)."""
    following = [form for form, _ in rows[1:]] + [""]
    return [
        (form, brackets, not (CLINGS_LEFT.fullmatch(after) or CLINGS_RIGHT.fullmatch(form)))
        for (form, brackets), after in zip(rows, following, strict=True)
    ]


def conll_documents(lines, column):
    """The name and sentences of each, from a file whose last cell is as in CoNLL-2012."""
    for name, body in re.findall(r"#begin document \((.*?)\).*\n((?s:.*?))#end", "\n".join(lines)):
        blocks = ([x.split("\t") for x in block.splitlines() if x] for block in body.split("\n\n"))
        yield name, [(False, spaced(tokens_of(own, column))) for own in blocks if own]


def tokens_of(rows, column):
    """A contraction such as "du" gets the brackets of its words."""
    tokens, inside = [], 0
    for cells in rows:
        if inside:
            tokens[-1][1] += f"|{cells[-1]}"
            inside -= 1
        else:
            first, _, last = cells[0].partition("-")
            inside = int(last) - int(first) + 1 if first.isdigit() and last else 0
            tokens.append([cells[column], cells[-1]])
    return [(form, brackets_of(cell)) for form, cell in tokens]


def brackets_of(cell):
    """CorefUD joins them without bars, so those that only close must come first."""
    own = re.findall(r"\(\d+\)?|\d+\)", cell)
    return "".join(sorted(own, key=lambda x: (x[0] == "(", x[-1] != ")")))


def sacr_paragraphs(text):
    for line in (x for x in text.splitlines() if x.strip() and not x.startswith("#")):
        rows, stack, opening = [], [], ""
        for entity, closing, _, form in SACR.findall(line):
            if entity:
                stack.append(entity)
                opening += f"({entity}"
            elif closing and rows and stack:
                entity = stack.pop()
                is_one_word = rows[-1][1].endswith(f"({entity}")
                rows[-1][1] += ")" if is_one_word else f"{entity})"
            elif form:
                rows.append([form, opening])
                opening = ""
        yield True, spaced(rows)


def members(path):
    with tarfile.open(path) as archive:
        for member in sorted(filter(tarfile.TarInfo.isfile, archive), key=lambda x: x.name):
            yield Path(member.name).stem, archive.extractfile(member).read().decode()


def write(documents, path, is_partial):
    with open_output(path) as stream:
        for name, sentences in documents:
            stream.write(f"# newdoc id = {name}\n" + f"# {PARTIAL} = yes\n" * is_partial)
            for starts_paragraph, rows in (x for x in sentences if x[1]):
                stream.write("# newpar\n" * starts_paragraph)
                for number, (form, brackets, has_space) in enumerate(rows, 1):
                    misc = [f"Entity={brackets}"] * bool(brackets) + ["SpaceAfter=No"] * (
                        not has_space
                    )
                    print(number, form, *"_" * 7, "|".join(misc) or "_", sep="\t", file=stream)
                stream.write("\n")


if __name__ == "__main__":
    assets, folder = map(Path, sys.argv[1:])
    novels = members(assets / "en_litbank/coref-conll.tar.xz")
    english = (x for _, text in novels for x in conll_documents(text.splitlines(), 3))
    write(english, folder / "en-litbank.conllu", True)
    novels = (x for x in members(assets / "fr_litbank/sacr.tar.xz") if x[0] != STORY_IN_LITBANK)
    write(
        ((name, sacr_paragraphs(text)) for name, text in novels), folder / "fr-litbank.conllu", True
    )
    democrat = conll_documents(read_lines(assets / "fr_democrat/dem1921_sg.dev.conll"), 1)
    write(
        (x for x in democrat if x[0].endswith(STORY_IN_DEMOCRAT)), folder / "fr-story.conllu", False
    )
