"""Write Lefff as a dictionary, with its common words also as they are typed without accents.

python dictionary.py LEFFF RAW_TEXT_FOLDER OUTPUT
"""

import re
import sys
import unicodedata
from collections import Counter

from spacy_depgen.formats.dictionaries import read_rows
from spacy_depgen.formats.files import open_output, read_lines
from spacy_depgen.formats.paths import files_in

FEWEST_USES = 3


def unaccented(form):
    return "".join(x for x in unicodedata.normalize("NFD", form) if not unicodedata.combining(x))


def entries(lefff, raw):
    rows, uses = list(read_rows(lefff)), Counter()
    for path in (x for x in files_in([raw]) if not x.name.startswith("LICENSE")):
        uses.update(word for line in read_lines(path) for word in re.findall(r"\w+", line.lower()))
    listed = {row[0].lower() for row in rows}
    yield from rows
    for form, *rest in rows:
        if uses[form] >= FEWEST_USES and unaccented(form) not in listed:
            yield unaccented(form), *rest


if __name__ == "__main__":
    with open_output(sys.argv[3]) as stream:
        stream.write("form\tlemma\ttag\tfeatures\n")
        stream.writelines("\t".join(entry) + "\n" for entry in entries(*sys.argv[1:3]))
