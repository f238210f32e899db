"""Reading and writing treebanks a sentence at a time."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from ..errors import DepgenError
from .columns import conll, conll2009, iob, plus, sdp
from .columns.conformance import NUMBER, for_conllu, for_conllx
from .files import open_output
from .sentence import Sentence
from .source import Source, known_format


def read(
    path: str | Path, *, encoding: str | None = None, format: str | None = None
) -> Iterator[Sentence]:
    """Read a treebank, a sentence at a time.

    Args:
        path: A plain or compressed file, a DocBin, or "-" for standard input.
        encoding: Needed only if it is neither UTF-8 nor UTF-16.
        format: "conllu", "conllup", "conllx", "conll2009", "semeval16", "sdp2014", "sdp2015" or
            "iob". By default it is told from the content.

    Returns:
        The sentences. A malformed one raises `DepgenError`, with its line.

    Examples:
        >>> next(read("assets/samples/fr.conllu")).words[0].form
        'Le'
    """
    return Source(path, encoding, format).sentences()


def render(sentence: Sentence, format: str, completed: bool = True) -> str:
    """Its number is left as NUMBER, since sentences may be rendered apart and in any order.

    completed: add what CoNLL-U requires even to a sentence that was read from CoNLL-U.
    """
    if format.startswith("sdp"):
        lines = sdp.sdp_lines(sentence, NUMBER, has_frames=format == "sdp2015")
    elif format == "iob":
        lines = iob.lines(sentence)
    elif format == "conll2009":
        lines = conll2009.lines(sentence)
    elif format.startswith("conllu"):
        is_as_read = not completed and sentence.format == format
        lines = conll.conllu_lines(sentence if is_as_read else for_conllu(sentence))
        lines = plus.plus_lines(lines, sentence.extra_columns) if format == "conllup" else lines
    else:
        lines = (conll.conllx_lines if format == "conllx" else conll.semeval_lines)(
            for_conllx(sentence)
        )
    return "\n".join(lines) + "\n\n"


def write(sentences: Iterable[Sentence], path: str | Path | None, format: str = "conllu") -> None:
    """Write a treebank. Sentences that were read in the same format are written as they came.

    Args:
        sentences: From `read` or `from_doc`.
        path: A file, which appears whole or not at all, or None for standard output.
        format: As for `read`.

    Examples:
        >>> write(read("assets/samples/fr.conllu"), "copy.conll", "conllx")
    """
    format = known_format(format)
    write_rendered((render(sentence, format, False) for sentence in sentences), path, format)


def write_rendered(sentences: Iterable[str], path: str | Path | None, format: str) -> None:
    with open_output(path) as stream:
        header = None
        for number, text in enumerate(sentences, 1):
            if format == "sdp2015" and number == 1:
                stream.write(sdp.HEADER_2015 + "\n")
            if format == "conllup" and number == 1:
                header = text.partition("\n")[0] + "\n"
            elif header and not text.startswith(header):
                raise DepgenError("The inputs have different columns. Write --format conllu.")
            elif header:
                text = text.removeprefix(header)
            stream.write(text.replace(NUMBER, str(number)))
