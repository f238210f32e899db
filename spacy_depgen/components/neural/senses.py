"""From a predicate's lemma and the number that the network chose, to its roleset."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ...formats.rolesets import Roleset
from ...graph.role_names import by_preposition, default_role
from ...storage import storable
from ._edge import roleset_of


def ending(sense: str) -> str:
    """What the network chooses: `.01` for `give.01`."""
    return "." + sense.rpartition(".")[2]


@storable("senses")
class Senses:
    """`by_lemma` has each lemma's senses, the likeliest first, and `names` the plain names of
    those roles whose label does not tell. Both are strings, which load fast."""

    def __init__(self, rolesets: Iterable[Roleset]) -> None:
        self.by_lemma: dict[str, str] = {}
        self.names: dict[str, str] = {}
        listed = defaultdict(list)
        for sense, lemmas, roles in rolesets:
            for lemma in dict.fromkeys(lemmas):
                listed[lemma].append(sense)
            named = [f"{x}={role}" for x, role in roles.items() if role != default_role(x)]
            self.names[sense] = " ".join(named)
        for lemma, senses in listed.items():
            self.by_lemma[lemma] = " ".join(sorted(senses, key=lambda x: "_" in x))

    def __getstate__(self) -> dict[str, Any]:
        return {name: "\n".join(map("\t".join, x.items())) for name, x in vars(self).items()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        for name, text in state.items():
            setattr(self, name, dict(line.split("\t") for line in text.split("\n") if line))

    def add(self, uses: Iterable[tuple[str, str]]) -> None:
        """uses: a lemma and its sense, as often as they occur."""
        for (lemma, sense), _ in reversed(Counter(uses).most_common()):
            if len(lemma.split()) == len(sense.split()) == 1:
                known = dict.fromkeys([sense, *self.by_lemma.get(lemma, "").split()])
                self.by_lemma[lemma] = " ".join(known)

    def role(self, sense: str | None, label: str, opening: Sequence[str] = ()) -> str:
        """opening: the argument's first two words, if its span is known."""
        roleset = roleset_of(self.names, sense)
        role = (roleset or {}).get(label.removeprefix("C-")) or default_role(label)
        return by_preposition(role, opening, roleset) if opening and roleset is not None else role
