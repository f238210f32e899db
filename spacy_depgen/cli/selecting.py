"""Options that pick rows by a name or a verb, and what to say when one picks none."""

import difflib
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

SUGGESTIONS, MOST_TALLIED = 5, 50_000
Result = TypeVar("Result")
Key = TypeVar("Key")


def listed(given: list[str] | None) -> frozenset[str]:
    """The values of an option that may be repeated, or hold several between commas."""
    return frozenset(x.strip().lower() for own in given or () for x in own.split(",") if x.strip())


def tallied(
    results: Iterable[tuple[Result, Counter[Key]]],
    totals: Counter[Key],
    is_vital: Callable[[Key], bool],
) -> Iterator[Result]:
    for result, counts in results:
        totals.update(counts)
        if len(totals) > MOST_TALLIED:  # the rare values of a large corpus are not worth suggesting
            for key, _ in totals.most_common()[MOST_TALLIED // 2 :]:
                if not is_vital(key):
                    del totals[key]
        yield result


def warn_of_no_match(
    option: str, name: str, seen: Counter[str], likely: Iterable[str] = ()
) -> None:
    """seen: all the values that there were. likely: those of them to suggest first."""
    by_key = {value.casefold(): value for value, _ in reversed(seen.most_common())}
    holding = (value for value, _ in seen.most_common() if name.casefold() in value.casefold())
    close = difflib.get_close_matches(name.casefold(), by_key, SUGGESTIONS, 0.7)
    near = [*filter(seen.__contains__, likely), *map(by_key.__getitem__, close), *holding]
    shown = ", ".join(f"'{value}'" for value in list(dict.fromkeys(near))[:SUGGESTIONS])
    warnings.warn(
        f"{option} '{name}' matches nothing." + f" Near it: {shown}." * bool(near), stacklevel=2
    )
