"""Cut raw text into model-labelled words, from which the segmenter learns beside the treebank.

    python teach_words.py TRAIN DEV OUTPUT --lists FILE... --raw FILE... --characters N

The treebank is Wikipedia's, where two characters that no list joins are often a name. From it
alone, the segmenter makes up such words in everyday text too. The teacher is a BiLSTM over frozen
BERT layers and the word lists. Each raw file gives up to N characters.
"""

import argparse
from itertools import accumulate, pairwise
from random import Random

import torch
from spacy.util import minibatch
from transformers import AutoModel, AutoTokenizer

from spacy_depgen import formats
from spacy_depgen.formats.files import read_lines
from spacy_depgen.formats.sentence import MISSING, NO_SPACE, Multiword, Sentence, Word
from spacy_depgen.segmentation.tokenizers.word_lists import read_word_list

ENCODER, LAYERS = "google-bert/bert-base-chinese", (3, 6)
CONTINUES, STARTS_TOKEN, STARTS_INNER_WORD = range(3)
LISTED_LENGTHS, LONGEST_TEXT, EPOCHS, WIDTH = (2, 3, 4), 300, 8, 128


class Features:
    def __init__(self, list_paths):
        self.tokenizer = AutoTokenizer.from_pretrained(ENCODER)
        encoder = AutoModel.from_pretrained(ENCODER, num_hidden_layers=LAYERS[-1]).eval()
        self.encoder = torch.ao.quantization.quantize_dynamic(encoder, {torch.nn.Linear})
        self.lists = [{entry.word for entry in read_word_list(path)} for path in list_paths]

    @torch.no_grad()
    def __call__(self, texts):
        """A row for each character of texts that are equally long."""
        pieces = (["[CLS]", *(x.lower() for x in text), "[SEP]"] for text in texts)
        ids = torch.tensor(list(map(self.tokenizer.convert_tokens_to_ids, pieces)))
        states = self.encoder(ids, output_hidden_states=True).hidden_states
        listed = torch.tensor([self.listed(text) for text in texts], dtype=torch.float32)
        return torch.cat([*(states[layer][:, 1:-1] for layer in LAYERS), 3 * listed], dim=2)

    def listed(self, text):
        """Whether a listed word of each length starts at each character, or ends before it."""
        return [
            [
                0 <= start <= len(text) - size and text[start : start + size] in words
                for words in self.lists
                for size in LISTED_LENGTHS
                for start in (place, place - size)
            ]
            for place in range(len(text))
        ]


class Teacher(torch.nn.Module):
    def __init__(self, inputs):
        super().__init__()
        self.dropout = torch.nn.Dropout(0.2)
        self.narrow = torch.nn.Linear(inputs, 2 * WIDTH)
        self.lstm = torch.nn.LSTM(2 * WIDTH, WIDTH, batch_first=True, bidirectional=True)
        self.output = torch.nn.Linear(2 * WIDTH, 3)

    def forward(self, features):
        narrow = self.dropout(self.narrow(self.dropout(features)).relu())
        return self.output(self.dropout(self.lstm(narrow)[0] + narrow))


def by_length(texts, characters):
    """Batches of equally long texts, which need no padding."""
    groups = {}
    for text in texts:
        groups.setdefault(len(text), []).append(text)
    return [x for size, own in groups.items() for x in minibatch(own, characters // size + 1)]


def gold_cuts(path):
    """Each sentence's characters, with the class of each."""
    found = {}
    for sentence in formats.read(path):
        inner = {i for x in sentence.multiwords for i in range(x.first + 1, x.last + 1)}
        forms = ["".join(word.form.split()) for word in sentence.words]
        found["".join(forms)] = [
            CONTINUES if place else STARTS_INNER_WORD if number in inner else STARTS_TOKEN
            for number, form in enumerate(forms, 1)
            for place in range(len(form))
        ]
    return {text: cuts for text, cuts in found.items() if len(text) <= LONGEST_TEXT}


def trained(features, gold):
    batches = [
        (features(texts), torch.tensor([gold[text] for text in texts]))
        for texts in by_length(gold, 500)
    ]
    teacher = Teacher(batches[0][0].shape[2])
    optimizer = torch.optim.AdamW(teacher.parameters(), weight_decay=0.05)
    schedule = torch.optim.lr_scheduler.OneCycleLR(optimizer, 0.002, EPOCHS * len(batches))
    for epoch in range(EPOCHS):
        for rows, wanted in Random(epoch).sample(batches, len(batches)):
            optimizer.zero_grad()
            torch.nn.functional.cross_entropy(teacher(rows).transpose(1, 2), wanted).backward()
            optimizer.step()
            schedule.step()
    return teacher.eval()


@torch.no_grad()
def predicted(teacher, features, texts):
    found = {}
    for batch in by_length(set(texts), 1500):
        found.update(zip(batch, teacher(features(batch)).argmax(dim=2).tolist(), strict=True))
    return found


def spans(cuts, classes):
    return list(
        pairwise([i for i, cut in enumerate(cuts) if not i or cut in classes] + [len(cuts)])
    )


def word_f1(gold, found):
    wanted, own = (
        {(text, x) for text in gold for x in spans(cuts[text], (STARTS_TOKEN, STARTS_INNER_WORD))}
        for cuts in (gold, found)
    )
    return 200 * len(wanted & own) / (len(wanted) + len(own))


def as_sentence(text, cuts):
    words, multiwords = [], []
    for start, end in spans(cuts, [STARTS_TOKEN]):
        parts = [
            text[start + i : start + j] for i, j in spans(cuts[start:end], [STARTS_INNER_WORD])
        ]
        if len(parts) > 1:
            cells = [text[start:end], *[MISSING] * 7, NO_SPACE]
            multiwords.append(Multiword(len(words) + 1, len(words) + len(parts), cells))
        words += [Word(form, misc=MISSING if len(parts) > 1 else NO_SPACE) for form in parts]
    return Sentence(words, multiwords=multiwords)


def first_texts(path, characters):
    """Without spaces, which the teacher never saw."""
    lines = (line.strip() for line in read_lines(path))
    texts = list(dict.fromkeys(x for x in lines if len(x.split()) == 1 and len(x) <= LONGEST_TEXT))
    return [
        x for x, end in zip(texts, accumulate(map(len, texts)), strict=True) if end <= characters
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("train", "dev", "output"):
        parser.add_argument(name)
    parser.add_argument("--lists", nargs="+", required=True)
    parser.add_argument("--raw", nargs="+", required=True)
    parser.add_argument("--characters", type=int, required=True)
    given = parser.parse_args()
    torch.manual_seed(0)
    features, dev = Features(given.lists), gold_cuts(given.dev)
    teacher = trained(features, gold_cuts(given.train))
    print(f"dev words {word_f1(dev, predicted(teacher, features, dev)):.2f}", flush=True)
    texts = [text for path in given.raw for text in first_texts(path, given.characters)]
    cuts = predicted(teacher, features, texts)
    formats.write((as_sentence(text, cuts[text]) for text in texts), given.output)
