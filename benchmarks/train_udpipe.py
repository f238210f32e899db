"""Train UDPipe 1, the second peer of the speed benchmark.

    python benchmarks/train_udpipe.py TRAIN DEV OUTPUT.udpipe

The tagger and parser have UDPipe's defaults. The tokenizer is only timed, so it trains briefly.
"""

import sys
from pathlib import Path

from ufal.udpipe import InputFormat, ProcessingError, Sentence, Sentences, Trainer


def read(path):
    reader, sentences = InputFormat.newConlluInputFormat(), Sentences()
    reader.setText(Path(path).read_text(encoding="utf-8"))
    while reader.nextSentence(sentence := Sentence()):
        sentences.append(sentence)
    return sentences


if __name__ == "__main__":
    train, dev, output = sys.argv[1:]
    error = ProcessingError()
    parts = "epochs=5", Trainer.DEFAULT, Trainer.DEFAULT
    model = Trainer.train("morphodita_parsito", read(train), read(dev), *parts, error)
    if error.occurred():
        sys.exit(error.message)
    Path(output).write_bytes(model)
