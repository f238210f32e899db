from collections.abc import Collection

class System:
    moves: int
    settings: tuple
    def __init__(
        self,
        name: str,
        acyclic: bool = False,
        single_root: bool = False,
        reachable: bool = False,
        max_swaps: int = 3,
    ) -> None: ...

class Derivation:
    input_ended: bool
    arcs: set[tuple[int, int]]
    def __init__(self, system: System, n: int, arcs: Collection[tuple[int, int]]) -> None: ...
    def valid_moves(self) -> list[int]: ...
    def costs(self) -> dict[int, int]: ...
    def apply(self, move: int) -> None: ...
    def follow_oracle(self) -> set[tuple[int, int]]: ...
