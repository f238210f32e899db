"""What adapting has done, for the user to judge."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from spacy.language import Language

from ..formats.corpus import SOURCE, read_part
from ..lexical.numbering import folded
from ..lexical.vectors import WordVectors
from ..neural.embeddings.stored_vectors import MAX_WORDS
from ..scoring.significance import compare
from .source import Source

NEW_WORDS, NEIGHBOURS = 15, 4
MAX_ROWS = 10  # with more sources than this, only their total is shown


def report(
    source: Source, adapted: Language, names: list[str], vectors: Path, labelled: Path
) -> str:
    """names: of the raw text's sources."""
    counts: dict[str, Counter] = defaultdict(Counter)
    for sentence in read_part([labelled]):
        number = int(sentence.comment(SOURCE) or 1)
        name = names[number - 1] if len(names) <= MAX_ROWS else "all the raw text"
        counts[name].update(word.form for word in sentence.words)
    counts = {name: _folded(counts[name]) for name in sorted(counts)}
    total = sum(counts.values(), Counter())
    table = WordVectors.load(str(vectors), MAX_WORDS)
    known = {folded(word.form) for sentence in source.train_sentences for word in sentence.words}
    # A linear parser has no vectors, and knows the words that it has trained on.
    learned = table.keys if source.is_neural else [word for word in total if total[word] > 1]
    parts = (
        _coverage(counts, known, known.union(learned)),
        _new_words(total, known, table),
        _dev_scores(source, adapted),
    )
    return "\n\n".join("\n".join(lines) for lines in parts)


def _folded(forms: Counter) -> Counter:
    words: Counter = Counter()
    for form, count in forms.items():
        words[folded(form)] += count
    return words


def _coverage(counts: dict[str, Counter], before: set[str], after: set[str]) -> Iterator[str]:
    yield "Coverage: the share of running words that the parser knows"
    for name, words in counts.items():
        old, new = (
            sum(words[w] for w in known & words.keys()) / words.total() for known in (before, after)
        )
        size = f"{words.total():,} words model-labelled"
        yield f"  {old:6.1%} before  {new:6.1%} after  {name} ({size})"


def _new_words(counts: Counter, known: set[str], table: WordVectors) -> Iterator[str]:
    yield "The commonest new words, with their nearest neighbours in the treebank"
    rows = {word: row for row, word in enumerate(table.keys)}
    candidates = (
        w for w, _ in counts.most_common() if w not in known and w in rows and w.isalpha()
    )
    new = [word for word, _ in zip(candidates, range(NEW_WORDS), strict=False)]
    words = [*new, *sorted(known & rows.keys())]
    lexicon = WordVectors(words, table.data[[rows[w] for w in words]]).thesaurus(NEIGHBOURS, known)
    for word in new:
        neighbours = [name for entry in lexicon.get(word).values() for name, _ in entry]
        yield f"  {word} ({counts[word]:,}): {', '.join(neighbours)}"


def _dev_scores(source: Source, adapted: Language) -> Iterator[str]:
    before, after, p = compare(source.dev_arcs(source.nlp), source.dev_arcs(adapted))
    score = "LF" if source.makes_graphs else "LAS"
    yield f"Source dev {score}: {before:.2f} before, {after:.2f} after (p = {p:.4f})"
    if not source.dev:
        yield "  That is a tenth of --train. If the old model trained on it, name its --dev."
