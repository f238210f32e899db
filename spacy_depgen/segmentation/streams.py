"""Sentences run together in the styles that people write in, to teach where one starts."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import NamedTuple

SENTENCES_PER_STREAM = 4
ALONE, WITH_NEXT = 0.3, 0.35  # shares of the sentences; the rest get chance neighbours
# The shares of streams in lower case, and of the sentences in each style.
CHAT, CHAT_WITHOUT_STOP = 0.06, 0.7
WITHOUT_SPACE, FOOTNOTE, NUMBERED, STOP_APART = 0.02, 0.01, 0.01, 0.2
HEADLINE, LONGEST_HEADLINE, LONGEST_SMALL_WORD = 0.12, 12, 3
SPEECH = {".": 0.01, "!": 0.1, "?": 0.05}  # the shares that are quoted, by their last token
FOOTNOTES = (["3"], ["12"], ["2,5"], ["note", "1"], ["a"], ["source", "?"], ["not", "verified"])
# Where there is no case to tell, a quotation's speech tag and a title's marks need more examples.
WIDE_STOPS, TAG_AFTER, TAG_BEFORE, TITLE = ("。", "？", "！"), 0.015, 0.015, 0.015
SEVERAL_MARKS = 0.02  # as in ？！
QUOTES = ("“”", "“”", "「」")
ITEM_NUMBERS = (["1."], ["2", "."], ["(", "3", ")"], ["4", ")"], ["12", "."])


class Written(NamedTuple):
    text: str
    is_spaced: bool  # from the token before it


Stream = list[list[Written]]


def streams(pairs: Sequence[Stream], without_stop: float, generator: Random) -> Iterator[Stream]:
    """From sentences, each with the start of the one that follows it in its text.

    True neighbours show how a text goes on. Chance ones are new each time, so none is memorized.
    Some sentences stand alone, or the network would learn that every text holds a boundary.
    """
    for first in range(0, len(pairs), SENTENCES_PER_STREAM):
        group = pairs[first : first + SENTENCES_PER_STREAM]
        owns, draw = [own for own, _ in group], generator.random()
        longer = group if draw < ALONE + WITH_NEXT else [owns]
        for stream in [[own] for own in owns] if draw < ALONE else longer:
            if 1 < len(stream[0]) <= LONGEST_HEADLINE and generator.random() < HEADLINE:
                yield [_as_headline(stream[0], generator)]
            is_chat = generator.random() < CHAT
            share = CHAT_WITHOUT_STOP if is_chat else without_stop
            yield [_styled(list(own), is_chat, share, generator) for own in stream if own]


def _styled(
    tokens: list[Written], is_chat: bool, without_stop: float, generator: Random
) -> list[Written]:
    draw, has_stop = generator.random, len(tokens) > 1 and tokens[-1].text in ".。"
    if len(tokens) > 3 and tokens[-1].text in WIDE_STOPS:
        tokens = _with_inner_stop(tokens, generator)
    elif len(tokens) > 1 and draw() < SPEECH.get(tokens[-1].text, 0):
        tokens, has_stop = _as_speech(tokens, generator), False
    if is_chat:
        tokens = [Written(text.lower(), is_spaced) for text, is_spaced in tokens]
    if has_stop and draw() < without_stop:
        tokens.pop()
    elif has_stop and draw() < FOOTNOTE:
        note = [Written(text, i > 0) for i, text in enumerate(generator.choice(FOOTNOTES))]
        tokens += [Written("[", False), *note, Written("]", False)]
    if draw() < NUMBERED:
        number = generator.choice(ITEM_NUMBERS)
        tokens[:0] = [Written(text, i == 0) for i, text in enumerate(number)]
    elif draw() < WITHOUT_SPACE:
        tokens[0] = Written(tokens[0].text, False)
    if draw() < STOP_APART:  # as a tokenizer cuts an abbreviation that it does not know
        tokens = [part for token in tokens for part in _with_stop_apart(token)]
    return tokens


def _as_headline(tokens: list[Written], generator: Random) -> list[Written]:
    """A text of its own with no stop, in which capitals start no sentence."""
    small = generator.choice([0, LONGEST_SMALL_WORD])
    return [
        Written(text[0].upper() + text[1:] if is_spaced and len(text) > small else text, is_spaced)
        for text, is_spaced in tokens[: len(tokens) - (tokens[-1].text in ".。")]
    ]


def _as_speech(tokens: list[Written], generator: Random) -> list[Written]:
    """A quotation after a colon, whose closing mark ends the sentence. Any words introduce it."""
    opening, closing = generator.choice([('"', '"'), ("“", "”"), ("«", "»")])
    is_french = opening == "«"
    few = [token for token in tokens[: generator.randint(2, 4)] if token.text.isalpha()]
    colon = [Written(":", is_french or generator.random() < 0.5)] if few else []
    inside = Written(tokens[0].text, is_french), *tokens[1:]
    return [*few, *colon, Written(opening, True), *inside, Written(closing, is_french)]


def _with_inner_stop(tokens: list[Written], generator: Random) -> list[Written]:
    """Any few words stand in for a speech tag or a title, since it is their place that tells."""
    opening, closing, colon, stop, cry, left, right = (
        Written(mark, False)
        for mark in f"{generator.choice(QUOTES)}：。{generator.choice('！？')}《》"
    )
    draw, few = generator.random(), tokens[: generator.randint(2, 3)]
    if draw < TAG_AFTER:
        return [opening, *tokens[:-1], generator.choice([cry, tokens[-1]]), closing, *few, stop]
    if draw < TAG_AFTER + TAG_BEFORE:
        return [*few, colon, opening, *tokens, closing]
    if draw < TAG_AFTER + TAG_BEFORE + TITLE:
        place = generator.randrange(len(tokens) - 1)
        return [*tokens[:place], left, few[0], cry, *few[1:], right, *tokens[place:]]
    if draw > 1 - SEVERAL_MARKS:
        marks = generator.choices("！？", k=generator.randint(2, 3))
        return [*tokens[:-1], *(Written(mark, False) for mark in marks)]
    return tokens


def _with_stop_apart(token: Written) -> list[Written]:
    if token.text.endswith(".") and token.text[-2:-1].isalpha():
        return [Written(token.text[:-1], token.is_spaced), Written(".", False)]
    return [token]
