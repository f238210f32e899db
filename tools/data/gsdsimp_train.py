"""Write Chinese GSDSimp's training file from a third party's copy, which is a spaCy DocBin.

python gsdsimp_train.py OUTPUT DOCBIN
"""

from making import joined, run
from spacy.tokens import DocBin
from spacy.vocab import Vocab


def row(word, start):
    root = word.head == word
    return [
        str(word.i - start + 1),
        word.text,
        word.lemma_,
        word.pos_,
        "_",  # the copy has overwritten XPOS
        str(word.morph) or "_",
        "0" if root else str(word.head.i - start + 1),
        "root" if root else word.dep_,
        "_",
        "_" if word.whitespace_ else "SpaceAfter=No",
    ]


def make(output, docbin):
    sentences = (x for doc in DocBin().from_disk(docbin).get_docs(Vocab()) for x in doc.sents)
    return joined(
        [
            f"# sent_id = train-s{number}",
            f"# text = {sentence.text}",
            *("\t".join(row(word, sentence.start)) for word in sentence),
        ]
        for number, sentence in enumerate(sentences, 1)
    )


if __name__ == "__main__":
    run(make)
