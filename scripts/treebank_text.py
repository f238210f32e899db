"""Write a treebank's raw text, ten sentences to a paragraph.

python scripts/treebank_text.py TREEBANK LANG OUTPUT
"""

import sys

from spacy import util
from spacy.vocab import Vocab

from spacy_depgen.formats import read, to_doc
from spacy_depgen.formats.files import open_output

if __name__ == "__main__":
    path, lang, output = sys.argv[1:]
    writing_system = util.get_lang_class(lang).Defaults.writing_system
    vocab, gap = Vocab(writing_system=writing_system), " " * writing_system["has_letters"]
    texts = [s.comment("text") or to_doc(s, vocab).text for s in read(path)]
    with open_output(output) as stream:
        for start in range(0, len(texts), 10):
            print(gap.join(texts[start : start + 10]), end="\n\n", file=stream)
