"""Build a file of raw_open/: a shuffled sample of its sources, without evaluation sentences.

    python raw_text.py LANGUAGE/KIND.txt.xz SOURCE... TREEBANK...

A source is a file or a folder. The sentences of each .conllu or .conll file are left out.
"""

import lzma
import random
import re
from collections import defaultdict

import raw_readers as readers
from making import blocks, comment, files_in, run, to_simplified, word_rows

# The reader, the files that it takes from a folder, and the most words or Chinese characters.
KINDS = {
    "en/dialogue_sgd": (readers.dialogue, "dialogues_*.json", 600_000),
    "en/dialogue_taskmaster": (readers.dialogue, "*.json", 100_000),
    "en/novels": (readers.novel, "*.xml", 1_600_000),
    "en/tatoeba": (readers.english_tatoeba, "*.txt", 650_000),
    "en/wikinews": (readers.wiki, "wiki_*", 3_500_000),
    "en/wikipedia": (readers.wiki, "wiki_*", 3_500_000),
    "fr/assemblee": (readers.plain, "*.txt", 1_600_000),
    "fr/novels": (readers.novel, "*.xml", 4_000_000),
    "fr/tatoeba": (readers.plain, "*.txt", 650_000),
    "fr/theatre": (readers.plain, "*.txt", 850_000),
    "fr/wikipedia_vikidia": (readers.french_wiki, "*.txt", 2_000_000),
    "fr/wikisource": (readers.plain, "*.txt", 900_000),
    "zh/chat_cc0": (readers.plain, "*.txt", 120_000),
    "zh/dialogue_apache": (readers.dialogue, "*.json", 650_000),
    "zh/laws": (readers.statute, "*.md", 1_800_000),
    "zh/luxun": (readers.lu_xun, "*.md", 200_000),
    "zh/tatoeba": (readers.chinese_tatoeba, "*.txt", 210_000),
    "zh/wikipedia": (readers.wiki, "wiki_*", 4_400_000),
}
CONVERSIONS = {"zh/chat_cc0": "tw2s", "zh/tatoeba": "t2s", "zh/wikipedia": "t2s"}
# These have a sentence on each line. The other kinds keep their sources' lines.
SENTENCES = dict.fromkeys(
    ["fr/novels", "fr/wikipedia_vikidia"], r".+?(?:(?<!\b[A-Z])[.!?…](?= [A-ZÀÉ«—])|$)"
) | dict.fromkeys(["zh/laws", "zh/luxun", "zh/wikipedia"], r".+?(?:[。！？]+[”」’）]*|$)")


def letters(text):
    return re.sub(r"[\W_]+", "", text.casefold())


def sentences_of(treebank):
    for lines in blocks(treebank):
        # In a file of graphs, a word has a row for each of its heads.
        forms = {row[0]: row[1] for row in word_rows(lines)}
        yield comment(lines, "text") or "".join(forms.values())


class HeldOut:
    """Finds a whole sentence, or a long piece of one, whatever its case and punctuation."""

    def __init__(self, sentences, chinese):
        self.shortest, longest = (8, 16) if chinese else (20, 50)
        self.whole, self.pieces = set(map(letters, sentences)), defaultdict(list)
        for text in self.whole:
            for start in range(0, max(len(text) - longest, 0) + 1, longest):
                if len(piece := text[start : start + longest]) >= self.shortest:
                    self.pieces[piece[: self.shortest]].append(piece)

    def occurs_in(self, text):
        return text in self.whole or any(
            text.startswith(piece, start)
            for start in range(len(text))
            for piece in self.pieces.get(text[start : start + self.shortest], ())
        )


def lines_of(kind, sources):
    read, pattern, _ = KINDS[kind]
    for source in sources:
        for path in files_in(source, pattern) if source.is_dir() else [source]:
            for paragraph in read(path):
                yield from re.findall(SENTENCES.get(kind, ".+"), " ".join(paragraph.split()))


def make(output, *inputs):
    kind = f"{output.parent.name}/{output.name.removesuffix('.txt.xz')}"
    chinese, wanted = kind.startswith("zh"), KINDS[kind][2]
    treebanks = [x for x in inputs if x.suffix in (".conllu", ".conll")]
    held_out = HeldOut((x for path in treebanks for x in sentences_of(path)), chinese)
    convert = to_simplified(CONVERSIONS[kind]) if kind in CONVERSIONS else str
    lines, kept = list(lines_of(kind, [x for x in inputs if x not in treebanks])), {}
    random.Random(0).shuffle(lines)
    for line in map(convert, lines):
        key = letters(line)
        if key and key not in kept and not held_out.occurs_in(key):
            kept[key] = line.strip() + "\n"
            wanted -= len(re.findall(r"[一-鿿]" if chinese else r"\S+", line))
            if wanted <= 0:
                break
    return lzma.compress("".join(kept.values()).encode())


if __name__ == "__main__":
    run(make)
